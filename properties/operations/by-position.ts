import type { Key } from "../../spec/contract.ts";
import { index, key } from "./argument-kinds.ts";
import { method } from "./operation.ts";

export const at = method({
  name: "at",
  args: [index],
  effect: "reads",
  run: (tree, args) => tree.at(args[0] as number),
});

export const rank = method({
  name: "rank",
  args: [key],
  effect: "reads",
  run: (tree, args) => tree.rank(args[0] as Key),
});

export const size = method({
  name: "size",
  args: [],
  effect: "reads",
  isProperty: true,
  run(tree) {
    const size: unknown = tree.size;
    return typeof size === "function" ? size.call(tree) : size;
  },
});
