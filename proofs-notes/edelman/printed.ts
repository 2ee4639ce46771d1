import { snapshotOf } from "../../impl/edelman/copy.ts";
import { openGap, putEntry, valueAt } from "../../impl/edelman/node.ts";
import { search } from "../../impl/edelman/search.ts";
import { allocateNode, idleState } from "../../impl/edelman/state.ts";
import type { Subject } from "../../spec/contract.ts";

/**
 * Section 2.2 sends a "non-empty" leaf down the `insert` path, where it means a non-full one.
 * A full leaf is not empty either, so to the letter nothing reaches `grow`, and the root stays a leaf.
 */
const printedInsert: Subject<number> = {
  name: "edelman-printed-insert",
  keys: "integer",
  spec: "practical",
  routing: "classic",
  configs: [{ order: 3 }],
  create(config) {
    const tree = idleState<number, string>({ order: config.order as number }, true);
    const leaf = allocateNode(tree, false);
    tree.root = leaf;
    return {
      get(key) {
        const found = search(leaf, key);
        return found < 0 ? undefined : valueAt(leaf, found);
      },
      set(key, value) {
        const found = search(leaf, key);
        if (found < 0) openGap(leaf, ~found, 1);
        putEntry(leaf, found < 0 ? ~found : found, key, value);
        tree.size = leaf.count;
      },
      snapshot: () => snapshotOf(tree),
    };
  },
};

export const edelmanPrinted = { [printedInsert.name]: printedInsert };
