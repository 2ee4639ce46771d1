import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { plainValue } from "../keys/values.ts";
import type { ArgumentMap } from "../operations/arguments.ts";
import { keysOf, mapArguments } from "../operations/arguments.ts";
import { kindsOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import { keyTypeUnder } from "../subject/description.ts";
import type { Trace } from "../trace.ts";

// The keys and values of a whole trace.

export function mapTrace(description: Description, { config, steps }: Trace, map: ArgumentMap): Trace {
  return { config, steps: steps.map((step) => mapArguments(step, kindsOf(description, step), map)) };
}

/** Distinct, ascending. */
export function keysIn(description: Description, { steps }: Trace): Key[] {
  const keys = new Set<Key>();
  for (const step of steps) for (const key of keysOf(step, kindsOf(description, step))) keys.add(key);
  return [...keys].sort(compareKeys);
}

export function valuesIn(description: Description, trace: Trace): string[] {
  const values: string[] = [];
  mapTrace(description, trace, { value: (value) => String(values.push(value)) });
  return values;
}

export function withKeys(
  description: Description,
  trace: Trace,
  old: readonly Key[],
  fresh: readonly Key[],
): Trace {
  const renamed = new Map(old.map((key, rank) => [key, fresh[rank] as Key]));
  return mapTrace(description, trace, { key: (key) => renamed.get(key) ?? key });
}

/** The plainest keys in the same order, each of the size that `resize` gives it. */
export function withPlainKeys(
  description: Description,
  trace: Trace,
  resize: (key: Key) => number = sizeBytes,
): Trace | undefined {
  const keys = keysIn(description, trace);
  const plain = keyTypeUnder(description, trace.config).ofSizes(keys.map((key) => resize(key)));
  return plain && withKeys(description, trace, keys, plain);
}

/** The values become "a", "b", "c", each repeated to the size that `resize` gives it. */
export function withPlainValues(
  description: Description,
  trace: Trace,
  resize: (bytes: number) => number = (bytes) => bytes,
  spell = plainValue,
): Trace {
  let serial = 0;
  return mapTrace(description, trace, {
    value: (value) => spell(serial++, resize(sizeBytes(value))),
  });
}
