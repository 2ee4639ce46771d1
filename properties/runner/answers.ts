import { isDeepStrictEqual } from "node:util";
import type { SortedArray } from "../../oracle/sorted-array.ts";
import type { Key, Operation, Tree } from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { settle, type Task } from "./task.ts";

/** An iteration this much longer than the oracle's is taken to be endless. */
const MAX_EXTRA_ITEMS = 10_000;

export const ENDLESS = Symbol("endless");

/** Makes a step's call, on a subject's tree or on the oracle. The tree is known to have the method. */
export function call(tree: Tree, { name, args }: Step): unknown {
  const key = args[0] as Key;
  switch (name) {
    case "get":
      return tree.get(key);
    case "set":
      return tree.set?.(key, args[1] as string);
    case "insert":
      return tree.insert?.(key, args[1] as string);
    case "delete":
      return tree.delete?.(key);
    case "entries":
      return tree.entries?.();
    case "range":
      return tree.range?.(key, args[1] as Key);
    case "at":
      return tree.at?.(args[0] as number);
    case "rank":
      return tree.rank?.(key);
    default:
      return tree.size;
  }
}

/** Lists are copied, so that an operation which sorts its argument cannot change the trace. */
export function copyOf(args: readonly unknown[]): unknown[] {
  return args.map((arg) => (Array.isArray(arg) ? copyOf(arg) : arg));
}

export function* expectation(operation: Operation, oracle: SortedArray, step: Step): Task<unknown> {
  try {
    const expected = yield* settle(operation.expect(oracle, ...copyOf(step.args)));
    return isIterator(expected) ? [...expected] : expected;
  } catch (error) {
    throw new UsageError(
      `the subject's \`operations.${step.name}.expect\` threw on ${show(step.args)}: ${messageOf(error)}`,
    );
  }
}

export function isIterator(value: unknown): value is IterableIterator<unknown> {
  return isIterable(value) && typeof (value as Partial<Iterator<unknown>>).next === "function";
}

export function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return (
    typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

/** Reads an iteration into an array, unless it goes on far past the expected length. */
export function* collect(
  items: Iterable<unknown> | AsyncIterable<unknown>,
  expectedLength: number,
): Task<unknown> {
  const collected: unknown[] = [];
  // Some iterators hand out one pair again and again.
  const add = (item: unknown): boolean =>
    collected.push(Array.isArray(item) ? item.slice() : item) > expectedLength + MAX_EXTRA_ITEMS;
  if (Symbol.iterator in items) {
    for (const item of items) if (add(item)) return ENDLESS;
    return collected;
  }
  const iterator = items[Symbol.asyncIterator]();
  for (;;) {
    const next = (yield* settle(iterator.next())) as IteratorResult<unknown>;
    if (next.done) return collected;
    if (add(next.value)) return ENDLESS;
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
  const call = name === "size" ? name : `${name}(${args.map(show).join(", ")})`;
  return tree ? `clone ${tree}'s ${call}` : call;
}

export function wrongAnswer(step: Step, actual: unknown, expected: unknown): string {
  if (Array.isArray(actual) && Array.isArray(expected) && Math.max(actual.length, expected.length) > 8) {
    let i = 0;
    while (i < expected.length && i < actual.length && sameAnswer(actual[i], expected[i])) i++;
    const lengths = `${actual.length} items, and the oracle ${expected.length}`;
    return `${showCall(step)} gave ${lengths}; item ${i} is ${show(actual[i])}, and the oracle's is ${show(expected[i])}`;
  }
  return `${showCall(step)} gave ${show(actual)}; the oracle gives ${show(expected)}`;
}
