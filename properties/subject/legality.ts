import type { Config } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import { keyTypes } from "../keys/key-types.ts";
import { mapArguments } from "../operations/arguments.ts";
import { isBuild, isClone, isCreate } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { Step, Trace } from "../trace.ts";
import { configIndex, type Description, operationsOf, sizesUnder } from "./description.ts";
import { fits, isInRange, type Sizes } from "./sizes.ts";

/** Why a trace asks something that the contract does not allow, so that its failure would mean nothing. */
export function illegality(description: Description, trace: Trace): string | undefined {
  const offered = new Set(operationsOf(description));
  let sizes = sizesUnder(description, trace.config);
  let trees = 0;
  if (trace.steps.length === 0 && !description.creates)
    return "it has no `build`, and the subject no `create`";
  for (const [i, step] of trace.steps.entries()) {
    if (isCreate(step)) {
      if (configIndex(description, step.args[0] as Config) < 0) return `step ${i + 1} has no usable config`;
      sizes = sizesUnder(description, step.args[0] as Config);
      trees = 0;
      continue;
    }
    if (trees === 0 && !isBuild(step) && !description.creates) return `step ${i + 1} needs a \`build\` first`;
    if (trees > 0 && isBuild(step)) return `step ${i + 1}: \`build\` can only start a tree`;
    trees ||= 1;
    if (!offered.has(step.name)) return `step ${i + 1}: the subject has no ${show(step.name)}`;
    if ((step.tree ?? 0) >= trees) return `step ${i + 1}: there is no clone ${step.tree}`;
    const operation = tableOf(description).of(step);
    const fault = badArguments(description, operation, step) ?? badSizes(description, sizes, operation, step);
    if (fault) return `step ${i + 1} (${step.name}): ${fault}`;
    if (isClone(step)) trees++;
  }
  return undefined;
}

function badArguments(
  { keys, faults }: Description,
  operation: Declaration,
  { args, fault }: Step,
): string | undefined {
  const kinds = operation.args;
  if (args.length !== kinds.length || kinds.some((kind, i) => !kind.is(args[i], keyTypes[keys])))
    return `it takes (${kinds.map(({ label }) => label).join(", ")}), with ${keys} keys`;
  if (fault && !faults.includes(fault)) return `the subject has no fault ${show(fault)}`;
  return operation.precondition?.(args);
}

function badSizes(
  { refusesOversize }: Description,
  sizes: Sizes,
  operation: Declaration,
  step: Step,
): string | undefined {
  const isAllowed = (keyBytes: number, valueBytes: number): boolean =>
    refusesOversize && operation.effect === "adds"
      ? keyBytes >= sizes.minKeyBytes && valueBytes >= sizes.minValueBytes
      : fits(sizes, keyBytes, valueBytes);
  let allFit = true;
  mapArguments(step, operation.args, {
    key(key) {
      allFit &&= isInRange(sizes, key) && isAllowed(sizeBytes(key), sizes.minValueBytes);
      return key;
    },
    value(value, key) {
      allFit &&= isAllowed(key === undefined ? sizes.minKeyBytes : sizeBytes(key), sizeBytes(value));
      return value;
    },
  });
  return allFit ? undefined : "a key or value is outside the config's limits";
}
