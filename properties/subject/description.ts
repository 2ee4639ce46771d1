import type { Config, Entry, Key, Routing } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import type { Rule } from "../../spec/rule.ts";
import { mapArguments, type Signature, type Step, signatures, type Trace } from "../trace.ts";
import { fits, type Sizes } from "./sizes.ts";

/** All that is known of a subject, as plain data that can cross between processes. */
export interface Description {
  readonly name: string;
  readonly keys: "string" | "integer";
  readonly alphabet: "ascii" | "unicode";
  readonly routing: Routing | undefined;
  readonly creates: boolean;
  readonly builds: boolean;
  readonly hasSnapshot: boolean;
  /** The contract's methods that the tree has, `size` among them and `snapshot` not. */
  readonly methods: readonly string[];
  readonly operations: Readonly<Record<string, Signature>>;
  readonly faults: readonly string[];
  readonly refusesOversize: boolean;
  readonly situations: readonly string[];
  readonly rules: readonly RuleDescription[];
  /** Smallest first. */
  readonly configs: readonly { readonly config: Config; readonly sizes: Sizes }[];
  /** For each config, how many of its rules' scenarios the subject can be given. */
  readonly scenarioCounts: readonly number[];
}

export interface RuleDescription extends Pick<Rule, "id" | "statement" | "source" | "claim"> {
  /** Whether it reads snapshots. */
  readonly structural: boolean;
}

export function configIndex(description: Description, config: Config): number {
  const text = JSON.stringify(config);
  return description.configs.findIndex((known) => JSON.stringify(known.config) === text);
}

export function sizesUnder(description: Description, config: Config): Sizes {
  const known = description.configs[configIndex(description, config)];
  if (!known) throw new RangeError(`the subject was not opened with config ${JSON.stringify(config)}`);
  return known.sizes;
}

export function signatureOf({ operations }: Description, name: string): Signature {
  return (Object.hasOwn(operations, name) ? operations[name] : signatures[name]) ?? [];
}

/** The names of the steps that a trace can hold for this subject, as a report lists them. */
export function operationsOf(description: Description): string[] {
  return [
    ...(description.builds ? ["build"] : []),
    ...description.methods,
    ...Object.keys(description.operations),
  ];
}

/** Why a trace asks something that the contract does not allow, so that its failure would mean nothing. */
export function illegality(description: Description, trace: Trace): string | undefined {
  const offered = new Set([...operationsOf(description), "create"]);
  let sizes = sizesUnder(description, trace.config);
  let trees = 0;
  if (trace.steps.length === 0 && !description.creates)
    return "it has no `build`, and the subject no `create`";
  for (const [i, step] of trace.steps.entries()) {
    if (step.name === "create") {
      if (configIndex(description, step.args[0] as Config) < 0) return `step ${i + 1} has no usable config`;
      sizes = sizesUnder(description, step.args[0] as Config);
      trees = 0;
      continue;
    }
    if (trees === 0 && step.name !== "build" && !description.creates)
      return `step ${i + 1} needs a \`build\` first`;
    if (trees > 0 && step.name === "build") return `step ${i + 1}: \`build\` can only start a tree`;
    trees ||= 1;
    if (!offered.has(step.name)) return `step ${i + 1}: the subject has no ${show(step.name)}`;
    if ((step.tree ?? 0) >= trees) return `step ${i + 1}: there is no clone ${step.tree}`;
    const fault = badArguments(description, step) ?? badSizes(description, sizes, step);
    if (fault) return `step ${i + 1} (${step.name}): ${fault}`;
    if (step.name === "clone") trees++;
  }
  return undefined;
}

function isOfKind(keys: Description["keys"], kind: string, arg: unknown): boolean {
  if (kind === "key") return keys === "integer" ? Number.isSafeInteger(arg) : typeof arg === "string";
  if (kind === "value") return typeof arg === "string";
  if (kind === "count") return Number.isSafeInteger(arg) && (arg as number) >= 0;
  if (!Array.isArray(arg)) return false;
  if (kind === "entry") return isOfKind(keys, "key", arg[0]) && isOfKind(keys, "value", arg[1]);
  return arg.every((item) => isOfKind(keys, kind === "keys" ? "key" : "entry", item));
}

function badArguments(description: Description, { name, args, fault }: Step): string | undefined {
  const signature = signatureOf(description, name);
  if (
    args.length !== signature.length ||
    signature.some((kind, i) => !isOfKind(description.keys, kind, args[i]))
  ) {
    return `it takes (${signature.join(", ")}), with ${description.keys} keys`;
  }
  if (fault && !description.faults.includes(fault)) return `the subject has no fault ${show(fault)}`;
  if (name === "range" && compareKeys(args[0] as Key, args[1] as Key) > 0)
    return "its low key is above its high key";
  if (name !== "build") return undefined;
  const entries = args[0] as Entry[];
  const ascends = entries.every(([key], i) => i === 0 || compareKeys((entries[i - 1] as Entry)[0], key) < 0);
  return ascends ? undefined : "its keys do not strictly ascend";
}

function badSizes(description: Description, sizes: Sizes, step: Step): string | undefined {
  const mayBeOversize = description.refusesOversize && (step.name === "set" || step.name === "insert");
  const isAllowed = (keyBytes: number, valueBytes: number): boolean =>
    mayBeOversize
      ? keyBytes >= sizes.minKeyBytes && valueBytes >= sizes.minValueBytes
      : fits(sizes, keyBytes, valueBytes);
  let allFit = true;
  mapArguments(step, signatureOf(description, step.name), {
    key(key) {
      allFit &&= isAllowed(sizeBytes(key), sizes.minValueBytes);
      return key;
    },
    value(value, key) {
      allFit &&= isAllowed(key === undefined ? sizes.minKeyBytes : sizeBytes(key), sizeBytes(value));
      return value;
    },
  });
  return allFit ? undefined : "a key or value is outside the config's limits";
}
