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

export function measureOf(description: Description, trace: Trace): Measure {
  const keys = keysIn(description, trace);
  const values = valuesIn(description, trace);
  const plainKeys = keyTypeUnder(description, trace.config).ofSizes(keys.map(sizeBytes));
  return [
    ...rankOf(description, trace),
    sumOf(keys, sizeBytes) +
      sumOf(values, sizeBytes) +
      sumOf(trace.steps, (step) => extrasOf(description, step)),
    Number(keys.some((key, rank) => key !== plainKeys?.[rank])),
    ...[plainValue, runningValue].map((spell) =>
      Number(values.some((value, i) => value !== spell(i, value.length))),
    ),
    sumOf(keys, keyTypeUnder(description, trace.config).magnitude ?? (() => 0)),
  ];
}

/** The part of the measure that is worth a search: a shorter trace, or as short a one under a smaller config. */
export function rankOf(description: Description, trace: Trace): Measure {
  return [lengthOf(trace), configIndex(description, trace.config)];
}

/** What can be taken from a step, other than the sizes of its keys and values. */
function extrasOf(description: Description, step: Step): number {
  const { args, plainer } = tableOf(description).of(step);
  const magnitudes = sumOf([...args.entries()], ([i, kind]) => kind.magnitude?.(step.args[i]) ?? 0);
  return magnitudes + (step.tree ?? 0) + Number(step.fault !== undefined) + Number(plainer !== undefined);
}

export function isLess(a: Measure, b: Measure): boolean {
  const first = a.findIndex((part, i) => part !== b[i]);
  return first >= 0 && (a[first] as number) < (b[first] as number);
}
