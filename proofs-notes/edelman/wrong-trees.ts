// For each rule that the evidence applies, a tree that it must reject.

import { add } from "../../impl/edelman/add.ts";
import { snapshotOf } from "../../impl/edelman/copy.ts";
import { PracticalMap } from "../../impl/edelman/map.ts";
import { remove } from "../../impl/edelman/remove.ts";
import { search } from "../../impl/edelman/search.ts";
import { idleState, type TreeState } from "../../impl/edelman/state.ts";
import { subjects } from "../../impl/subjects.ts";
import type { Subject } from "../../spec/contract.ts";
import { type Wrong, wrong } from "../ledger/evidence.ts";
import type { SubjectOrName } from "../ledger/verifier-cases.ts";

type State = TreeState<number, string>;

/** Insertion as in our tree, and this removal. */
function removingBy(removal: (tree: State, key: number) => boolean): Subject<number> {
  return {
    name: "wrong-practical",
    keys: "integer",
    spec: "practical",
    routing: "classic",
    configs: subjects.practical.configs,
    create(config) {
      const tree = idleState<number, string>({ order: config.order as number }, true);
      const values = new Map<number, string>();
      return {
        get: (key) => values.get(key),
        set(key, value) {
          values.set(key, value);
          add(tree, key, value, true);
        },
        delete: (key) => values.delete(key) && removal(tree, key),
        snapshot: () => snapshotOf(tree),
      };
    },
  };
}

const allocatingLast: Subject<number> = {
  ...removingBy(remove),
  faults: ["allocate"],
  create(config, faultPoint) {
    const tree = new PracticalMap<number, string>(null, { order: config.order as number });
    return {
      get: (key) => tree.get(key),
      set(key, value) {
        tree.set(key, value);
        faultPoint?.("allocate");
      },
      snapshot: () => tree.snapshot(),
    };
  },
};

export const wrongTrees: Readonly<Record<string, Wrong<SubjectOrName>>> = {
  "ordered-map/answer": wrong("a cursor that takes the wrong child of a key", "mutant/cursor-at-separator"),
  "ordered-map/fail-fast": wrong("a tree that allocates after it has stored the key", allocatingLast),
  "practical/max-keys": wrong(
    "a tree that merges with a sibling that could lend",
    "mutant/merge-with-spare-key",
  ),
  "practical/finalizes": wrong("a tree that stays marked as unfinalized", "mutant/finalize-keeps-flag"),
  "practical/min-keys": wrong(
    "a tree whose minimum is one key too low",
    removingBy((tree, key) => {
      const lax = { ...tree, minKeys: tree.minKeys - 1 };
      const removed = remove(lax, key);
      Object.assign(tree, lax, { minKeys: tree.minKeys });
      return removed;
    }),
  ),
  "search-tree/contents": wrong(
    "a removal that leaves a key in the root if that is a branch",
    removingBy((tree, key) => (tree.root?.children && search(tree.root, key) >= 0) || remove(tree, key)),
  ),
};
