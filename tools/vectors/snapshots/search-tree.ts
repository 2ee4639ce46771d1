import type { Entry, Node, Routing } from "../../../spec/contract.ts";
import { contents } from "../../../spec/search-tree/contents.ts";
import { parentLinks, siblingLinks, subtreeCounts } from "../../../spec/search-tree/links.ts";
import { inheritedBounds, keyOrder, separatorIsLargest } from "../../../spec/search-tree/order.ts";
import { arity, reachedOnce, wellFormed } from "../../../spec/search-tree/shape.ts";
import { type Example, inner, invalid, leaf, type Setting, valid } from "./example.ts";

const under = (routing: Routing, ...examples: Example[]): Setting => {
  return { spec: "search-tree", routing, config: {}, examples };
};

/** A tree with ids, links and counts, all of them right unless the second leaf is given other fields. */
const linked = (fields: Partial<Node>): Node => ({
  id: 0,
  parent: null,
  count: 3,
  keys: [2],
  children: [
    { id: 1, parent: 0, prev: null, next: 2, count: 1, keys: [1] },
    { id: 2, parent: 0, prev: 1, next: null, count: 2, keys: [2, 3], ...fields },
  ],
});

const two: Node = { keys: ["a", "b"], values: ["1", "2"] };
const holding = (example: Example, ...entries: Entry[]): Example => ({ ...example, entries });

export const searchTreeSettings: readonly Setting[] = [
  under(
    "classic",
    valid("no-root", "An empty tree may have no root.", null),
    valid("empty-root", "An empty tree may be an empty leaf.", leaf()),
    valid(
      "uneven",
      "Uneven depth and null children are allowed.",
      inner([0], leaf(-1), inner([5], null, leaf(6))),
    ),
    valid("utf-8-order", "U+FF21 sorts below U+1F600 in UTF-8.", leaf("Z", "a", "é", "Ａ", "😀")),
    invalid(keyOrder, "utf-16-order", "The keys ascend only in UTF-16.", leaf("😀", "Ａ")),
    invalid(keyOrder, "repeated-key", "A key stands twice in a node.", leaf(1, 2, 2)),
    invalid(wellFormed, "mixed-keys", "One key is a string among numbers.", leaf(1, "2")),
    invalid(wellFormed, "missing-value", "There are fewer values than keys.", {
      keys: [1, 2],
      values: ["a"],
    }),
    invalid(arity, "missing-child", "Two keys need three children.", inner([2, 4], leaf(1), leaf(3))),
    invalid(
      inheritedBounds,
      "copied-key",
      "An inner entry is also in a leaf.",
      inner([2], leaf(1, 2), leaf(3)),
    ),
    invalid(
      inheritedBounds,
      "beyond-grandparent",
      "A key respects its parent's separator and not the root's.",
      inner([5], inner([2], leaf(1), leaf(6)), inner([8], leaf(7), leaf(9))),
    ),
    holding(valid("contents", "The tree holds the given entries.", two), ["a", "1"], ["b", "2"]),
    holding(invalid(contents, "stale-value", "A value is out of date.", two), ["a", "1"], ["b", "3"]),
    holding(invalid(contents, "extra-entry", "A deleted entry is still there.", two), ["a", "1"]),
    holding(invalid(contents, "lost-entry", "An entry is missing.", two), ["a", "1"], ["b", "2"], ["c", "3"]),
  ),
  under(
    "equal-left",
    valid("equal-left", "A key equal to a separator lies left of it.", inner([2], leaf(1, 2), leaf(3))),
    valid("loose-separator", "A separator need not be a stored key.", inner(["b"], leaf("ax"), leaf("by"))),
    invalid(
      inheritedBounds,
      "equal-on-right",
      "A key equal to a separator lies right of it.",
      inner([2], leaf(1), leaf(2, 3)),
    ),
  ),
  under(
    "equal-right",
    valid("equal-right", "A key equal to a separator lies right of it.", inner([2], leaf(1), leaf(2, 3))),
    invalid(
      inheritedBounds,
      "equal-on-left",
      "A key equal to a separator lies left of it.",
      inner([2], leaf(1, 2), leaf(3)),
    ),
    valid("links-and-counts", "Ids, links and counts are all right.", linked({})),
    invalid(reachedOnce, "shared-id", "Two nodes have one id.", linked({ id: 1 })),
    invalid(parentLinks, "stale-parent", "A leaf names another node as its parent.", linked({ parent: 1 })),
    invalid(siblingLinks, "cut-link", "A leaf does not link back to its neighbour.", linked({ prev: null })),
    invalid(subtreeCounts, "stale-count", "A leaf counts one entry too few.", linked({ count: 1 })),
  ),
  under(
    "max-key",
    valid("max-key", "Each separator is its child's largest key.", inner([2, 4], leaf(1, 2), leaf(3, 4))),
    invalid(arity, "missing-separator", "The last child has no separator.", inner([2], leaf(1, 2), leaf(3))),
    invalid(
      separatorIsLargest,
      "stale-separator",
      "A separator outlived the key that it copied.",
      inner([2, 4], leaf(1), leaf(3, 4)),
    ),
  ),
];
