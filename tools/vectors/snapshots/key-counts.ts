import { equalDepth, maxKeys, minKeys, rootDegree } from "../../../spec/b-tree.ts";
import type { Node } from "../../../spec/contract.ts";
import * as practical from "../../../spec/edelman/practical.ts";
import { inner, invalid, leaf, type Setting, valid } from "./example.ts";

const unfinalized = (root: Node): Node & { unfinalized: true } => ({ ...root, unfinalized: true });

export const keyCountSettings: readonly Setting[] = [
  {
    spec: "b-tree",
    routing: "classic",
    config: { minKeys: 2, maxKeys: 4 },
    examples: [
      valid("small-root", "The root has no minimum.", leaf(1)),
      valid("at-the-limits", "One leaf is at each limit.", inner([3], leaf(1, 2), leaf(4, 5, 6, 7))),
      invalid(minKeys, "underfull", "A leaf is one key short.", inner([2], leaf(1), leaf(3, 4))),
      invalid(maxKeys, "overfull", "The root has one key too many.", leaf(1, 2, 3, 4, 5)),
      invalid(rootDegree, "only-child", "An emptied root was not dropped.", inner([], leaf(1, 2))),
      invalid(equalDepth, "null-child", "A path ends above the leaves.", inner([3], leaf(1, 2), null)),
      invalid(
        equalDepth,
        "uneven",
        "One leaf is a level above the others.",
        inner([3], leaf(1, 2), inner([6, 9], leaf(4, 5), leaf(7, 8), leaf(10, 11))),
      ),
    ],
  },
  {
    spec: "practical",
    routing: "classic",
    config: { order: 7 },
    examples: [
      valid(
        "a-third-full",
        "Two keys do, where the textbook asks three.",
        inner([3], leaf(1, 2), leaf(4, 5)),
      ),
      valid(
        "bulk-edge",
        "During bulk add, the last leaf may be short after a full one.",
        unfinalized(inner([7], leaf(1, 2, 3, 4, 5, 6), leaf(8))),
      ),
      invalid(practical.maxKeys, "overfull", "A node has `order` keys.", leaf(1, 2, 3, 4, 5, 6, 7)),
      invalid(
        practical.minKeys,
        "short-edge",
        "The last leaf is short in a finalized tree.",
        inner([7], leaf(1, 2, 3, 4, 5, 6), leaf(8)),
      ),
      invalid(
        practical.unfinalizedEdge,
        "early-split",
        "Bulk add began a leaf before the last was full.",
        unfinalized(inner([6], leaf(1, 2, 3, 4, 5), leaf(7))),
      ),
    ],
  },
];
