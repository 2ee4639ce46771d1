import { isDeepStrictEqual } from "node:util";
import { hiddenDifference, plural, show } from "../../spec/messages.ts";
import { namesCursor } from "../operations/cursors.ts";
import { builtIns } from "../operations/table.ts";
import { settle, type Task } from "../task.ts";
import type { Step } from "../trace.ts";

/** An iteration this much longer than the oracle's is taken to be endless. */
const MAX_EXTRA_ITEMS = 10_000;

export const ENDLESS = Symbol("endless");

/** Some iterators hand out one pair again and again. */
const kept = (item: unknown): unknown => (Array.isArray(item) ? item.slice() : item);

/** Reads an iteration into a list, unless it goes on far past the expected one. A right answer is not copied. */
export function collect(
  items: Iterable<unknown>,
  expected: readonly unknown[],
): readonly unknown[] | typeof ENDLESS {
  let agreed = 0;
  let differing: unknown[] | undefined;
  for (const item of items) {
    if (!differing && agreed < expected.length && sameAnswer(item, expected[agreed])) agreed++;
    else {
      differing ??= expected.slice(0, agreed);
      if (differing.push(kept(item)) > expected.length + MAX_EXTRA_ITEMS) return ENDLESS;
    }
  }
  return differing ?? (agreed < expected.length ? expected.slice(0, agreed) : expected);
}

export function* collectAsync(items: AsyncIterable<unknown>, expected: readonly unknown[]): Task<unknown> {
  const collected: unknown[] = [];
  for (const iterator = items[Symbol.asyncIterator](); ; ) {
    const next = (yield* settle(iterator.next())) as IteratorResult<unknown>;
    if (next.done) return collected;
    if (collected.push(kept(next.value)) > expected.length + MAX_EXTRA_ITEMS) return ENDLESS;
  }
}

export function sameAnswer(actual: unknown, expected: unknown): boolean {
  if (actual === expected) return true;
  if (!Array.isArray(actual) || !Array.isArray(expected)) return isDeepStrictEqual(actual, expected);
  if (actual.length !== expected.length) return false;
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i] && !sameAnswer(actual[i], expected[i])) return false;
  }
  return true;
}

export function showCall({ name, args, tree }: Step): string {
  const operation = builtIns.get(name);
  const [, method = ""] = name.split(".");
  const list = (items: readonly unknown[]): string => `(${items.map(show).join(", ")})`;
  let call = operation?.isProperty ? name : name + list(args);
  if (operation && namesCursor(operation) && typeof args[0] === "number")
    call = method ? `cursor${args[0]}.${method}${list(args.slice(1))}` : `cursor${args[0]} = cursor()`;
  return tree ? `clone ${tree}'s ${call}` : call;
}

export const showStep = (step: Step): string =>
  showCall(step) + (step.fault ? ` under ${step.fault} faults` : "");

export function wrongAnswer(step: Step, actual: unknown, expected: unknown): string {
  if (Array.isArray(actual) && Array.isArray(expected) && Math.max(actual.length, expected.length) > 8) {
    let i = 0;
    while (i < expected.length && i < actual.length && sameAnswer(actual[i], expected[i])) i++;
    return `${showCall(step)} ${differenceAt(i, actual, expected)}`;
  }
  return `${showCall(step)} gave ${show(actual)}; the oracle gives ${show(expected)}${hiddenDifference(actual, expected)}`;
}

/** Two long lists that agree before this index. */
function differenceAt(i: number, actual: readonly unknown[], expected: readonly unknown[]): string {
  const items = plural(actual.length, "item");
  if (i === actual.length)
    return `gave ${i === 0 ? "nothing" : `only ${items}`}; the oracle gives ${plural(expected.length, "item")}, and the first that is missing is ${show(expected[i])}`;
  if (i === expected.length)
    return `gave ${items}; the oracle gives ${i === 0 ? "none" : `only ${i}`}, and the first extra one is ${show(actual[i])}`;
  const lengths = actual.length === expected.length ? "" : ` (${items} in place of ${expected.length})`;
  return `gave ${show(actual[i])} at index ${i}, where the oracle gives ${show(expected[i])}${lengths}${hiddenDifference(actual[i], expected[i])}`;
}
