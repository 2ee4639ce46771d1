import type { Key } from "../../spec/contract.ts";
import { key, value } from "./argument-kinds.ts";
import { method } from "./operation.ts";

/** The one operation that every tree has. */
export const get = method({
  name: "get",
  args: [key],
  effect: "reads",
  run: (tree, args) => tree.get(args[0] as Key),
});

export const set = method({
  name: "set",
  args: [key, value],
  effect: "adds",
  ignoresAnswer: true,
  run: (tree, args) => tree.set(args[0] as Key, args[1] as string),
});

export const insert = method({
  name: "insert",
  args: [key, value],
  effect: "adds",
  plainer: set,
  run: (tree, args) => tree.insert(args[0] as Key, args[1] as string),
});

export const remove = method({
  name: "delete",
  args: [key],
  effect: "removes",
  run: (tree, args) => tree.delete(args[0] as Key),
});
