import type { Key } from "../../spec/contract.ts";
import { key } from "./argument-kinds.ts";
import { method, type Operation } from "./operation.ts";

const nearest = (name: "floor" | "ceiling"): Operation =>
  method({
    name,
    optIn: name,
    args: [key],
    effect: "reads",
    run: (tree, args) => tree[name](args[0] as Key),
  });

const pop = (name: "popFirst" | "popLast"): Operation =>
  method({ name, optIn: name, args: [], effect: "writes", run: (tree) => tree[name]() });

export const floor = nearest("floor");
export const ceiling = nearest("ceiling");
export const popFirst = pop("popFirst");
export const popLast = pop("popLast");
