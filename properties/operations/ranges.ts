import type { Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { bound } from "./argument-kinds.ts";
import type { Declaration, Operation } from "./operation.ts";
import { method } from "./operation.ts";

export const listing = method({ name: "entries", args: [], effect: "reads", run: (tree) => tree.entries() });

/** Two keys, the low one first. */
const interval = {
  args: [bound, bound],
  precondition: (args) =>
    compareKeys(args[0] as Key, args[1] as Key) > 0 ? "its low key is above its high key" : undefined,
  arrange: (args) => (args as Key[]).sort(compareKeys),
} satisfies Partial<Declaration>;

export const range: Operation = {
  ...interval,
  name: "range",
  effect: "reads",
  run: (tree, args) => tree.range?.(args[0] as Key, args[1] as Key),
  expect: (oracle, args) => oracle.contentsBetween(args[0] as Key, args[1] as Key),
};

export const deleteRange = method({
  ...interval,
  name: "deleteRange",
  optIn: "deleteRange",
  effect: "writes",
  run: (tree, args) => tree.deleteRange(args[0] as Key, args[1] as Key),
});
