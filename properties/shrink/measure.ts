import { sizeBytes } from "../../spec/keys.ts";
import { plainValue, runningValue } from "../keys/values.ts";
import { sumOf } from "../numbers.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { tableOf } from "../operations/table.ts";
import { configIndex, type Description, keyTypeUnder } from "../subject/description.ts";
import type { Step, Trace } from "../trace.ts";
import { keysIn, valuesIn } from "./arguments.ts";

/** What makes one trace simpler than another, most important first. Each change must lower it, so reducing ends. */
export type Measure = readonly number[];

/** Part by part, since a comparison seldom needs the later ones. */
export function* measureOf(description: Description, trace: Trace): Generator<number> {
  yield* rankOf(description, trace);
  const keys = keysIn(description, trace);
  const values = valuesIn(description, trace);
  yield sumOf(keys, sizeBytes) +
    sumOf(values, sizeBytes) +
    sumOf(trace.steps, (step) => extrasOf(description, step));
  const keyType = keyTypeUnder(description, trace.config);
  const plainKeys = keyType.ofSizes(keys.map(sizeBytes));
  yield Number(keys.some((key, rank) => key !== plainKeys?.[rank]));
  for (const spell of [plainValue, runningValue])
    yield Number(values.some((value, i) => value !== spell(i, value.length)));
  yield sumOf(keys, keyType.magnitude ?? (() => 0));
}

/** The part of the measure that is worth a search: a shorter trace, or as short a one under a smaller config. */
export function rankOf(description: Description, trace: Trace): Measure {
  return [lengthOf(trace), configIndex(description, trace.config)];
}

/** What can be taken from a step, other than the sizes of its keys and values. */
function extrasOf(description: Description, step: Step): number {
  const { args, plainer } = tableOf(description).of(step);
  const magnitudes = args.reduce((sum, kind, i) => sum + (kind.magnitude?.(step.args[i]) ?? 0), 0);
  return magnitudes + (step.tree ?? 0) + Number(step.fault !== undefined) + Number(plainer !== undefined);
}

export function isLess(a: Iterable<number>, b: Measure): boolean {
  let i = 0;
  for (const part of a) {
    const other = b[i++] as number;
    if (part !== other) return part < other;
  }
  return false;
}
