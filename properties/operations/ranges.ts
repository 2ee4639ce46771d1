import type { Entry, Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { bound } from "./argument-kinds.ts";
import type { Declaration } from "./operation.ts";
import { method } from "./operation.ts";

export const listing = method({ name: "entries", args: [], effect: "reads", run: (tree) => tree.entries() });

/** Two keys, the low one first. */
const interval = {
  args: [bound, bound],
  precondition: (args) =>
    compareKeys(args[0] as Key, args[1] as Key) > 0 ? "its low key is above its high key" : undefined,
  arrange: (args) => (args as Key[]).sort(compareKeys),
} satisfies Partial<Declaration>;

export const range = method({
  ...interval,
  name: "range",
  effect: "reads",
  run: (tree, args) => tree.range(args[0] as Key, args[1] as Key),
  isAnswer: (items, oracle, args) =>
    isStretch(items, oracle.contents, oracle.rank(args[0] as Key), args[1] as Key),
});

export const deleteRange = method({
  ...interval,
  name: "deleteRange",
  optIn: "deleteRange",
  effect: "writes",
  run: (tree, args) => tree.deleteRange(args[0] as Key, args[1] as Key),
});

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
