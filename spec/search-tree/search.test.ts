import fc from "fast-check";
import { expect, test } from "vitest";
import { viewTree } from "../tree-view.ts";
import { isFoundFromRoot, searchForAll } from "./search.ts";

const key = fc.nat(5);
const ascending = fc.uniqueArray(key, { maxLength: 4 }).map((keys) => keys.sort());
const marked = (node) =>
  fc
    .tuple(node, fc.nat(12))
    .map(([each, mark]) => ({ ...each, deleted: each.keys.map((_, i) => i === mark) }));
const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 2 },
    marked(fc.record({ keys: ascending })),
    marked(
      fc.record({
        keys: fc.array(key, { maxLength: 2 }),
        children: fc.array(fc.option(tie("node")), { maxLength: 3 }),
      }),
    ),
  ),
}));

test.each(["classic", "equal-left", "equal-right", "max-key"])(
  "under %s routing, the search for all keys at once loses one exactly when a plain search does",
  (routing) => {
    const outcomes = { found: 0, lost: 0 };
    const agree = (root, sought) => {
      const tree = viewTree(root, routing);
      const lost = searchForAll(
        tree,
        sought.map((each) => [each, ""]),
      );
      expect(lost === undefined).toBe(sought.every((each) => isFoundFromRoot(tree, each)));
      if (lost) expect(isFoundFromRoot(tree, lost.key)).toBe(false);
      if (tree.height > 1 && sought.length > 0) outcomes[lost ? "lost" : "found"]++;
    };
    fc.assert(fc.property(node, ascending, agree), { seed: 1, numRuns: 3000 });
    expect(Math.min(outcomes.found, outcomes.lost)).toBeGreaterThan(10);
  },
);
