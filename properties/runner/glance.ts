import type { Entry, Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import type { Step } from "../trace.ts";
import { call, isIterable, sameAnswer } from "./answers.ts";
import type { Pair } from "./judge.ts";
import { isThenable } from "./task.ts";

/** Not right at a glance: an answer that is still to come, or nothing if the query must be asked again. */
type Unsettled = { readonly result: unknown } | undefined;

/**
 * The explorer asks hundreds of queries in each state, so one that is plainly right is passed here, with nothing
 * copied. `judgeCall` is the definition, and decides all the others.
 */
export function glance({ tree, oracle }: Pair, query: Step): "right" | Unsettled {
  try {
    const result = call(tree, query);
    if (isThenable(result)) return { result };
    if (query.name !== "range")
      return isIterable(result) || !sameAnswer(result, call(oracle, query)) ? { result } : "right";
    if (!isIterable(result) || !(Symbol.iterator in result)) return { result };
    const [low, high] = query.args as [Key, Key];
    return isStretch(result, oracle.contents, oracle.rank(low), high) ? "right" : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the items are the entries from `start` on, up to the key `high`. */
function isStretch(
  items: Iterable<unknown>,
  entries: readonly Readonly<Entry>[],
  start: number,
  high: Key,
): boolean {
  let next = start;
  for (const item of items) {
    const entry = entries[next++];
    if (!entry || !Array.isArray(item) || item.length !== 2 || item[0] !== entry[0] || item[1] !== entry[1])
      return false;
  }
  const isWithin = (rank: number): boolean =>
    rank < entries.length && compareKeys((entries[rank] as Entry)[0], high) <= 0;
  return !isWithin(next) && (next === start || isWithin(next - 1));
}
