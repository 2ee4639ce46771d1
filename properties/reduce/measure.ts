import { sizeBytes } from "../../spec/keys.ts";
import { keysOfSizes, LETTERS } from "../alphabet.ts";
import { configIndex, type Description } from "../subject/description.ts";
import { lengthOf, type Step, type Trace } from "../trace.ts";
import { keysIn, valuesIn } from "./terms.ts";

/** What makes one trace simpler than another, most important first. Each change must lower it, so reducing ends. */
export type Measure = readonly number[];

export function measureOf(description: Description, trace: Trace): Measure {
  const keys = keysIn(description, trace);
  const values = valuesIn(description, trace);
  const plainKeys = keysOfSizes(keys.map(sizeBytes), description.keys);
  return [
    ...rankOf(description, trace),
    sum(keys, sizeBytes) + sum(values, sizeBytes) + sum(trace.steps, trimmings),
    Number(keys.some((key, rank) => key !== plainKeys?.[rank])),
    Number(values.some((value, i) => value !== LETTERS.charAt(i % LETTERS.length).repeat(value.length))),
    sum(keys, (key) => (typeof key === "number" ? Math.abs(key) : 0)),
    sum(trace.steps, ({ name, args }) =>
      sum(args, (arg) => (name === "at" || typeof arg !== "number" ? 0 : Math.abs(arg))),
    ),
  ];
}

/** The part of the measure that is worth a search: a shorter trace, or as short a one under a smaller config. */
export function rankOf(description: Description, trace: Trace): Measure {
  return [lengthOf(trace), configIndex(description, trace.config)];
}

function trimmings({ name, args, tree, fault }: Step): number {
  const items = sum(args, (arg) => (Array.isArray(arg) ? arg.length : 0));
  return (
    items +
    (tree ?? 0) +
    Number(fault !== undefined) +
    Number(name === "insert") +
    (name === "at" ? (args[0] as number) : 0)
  );
}

export function isLess(a: Measure, b: Measure): boolean {
  const first = a.findIndex((part, i) => part !== b[i]);
  return first >= 0 && (a[first] as number) < (b[first] as number);
}

function sum<T>(items: readonly T[], size: (item: T) => number): number {
  return items.reduce((total, item) => total + size(item), 0);
}
