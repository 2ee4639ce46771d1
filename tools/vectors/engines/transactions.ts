import { deleteEach, deleteRuns, fill, numerals, STORED } from "./numerals.ts";
import type { Recorder, Script } from "./recorder.ts";

/** They grow the tree, replace its values with others of the same size, empty some leaves, and empty it. */
const CHANGES: readonly ((tree: Recorder) => void)[] = [
  (tree) => fill(tree),
  (tree) => fill(tree, numerals(12, 70, 6), "b"),
  deleteRuns,
  (tree) => deleteEach(tree, STORED),
];

function callAndList(tree: Recorder, name: string): void {
  tree.call(name);
  tree.call("entries");
}

export const transactionScripts: readonly Script[] = [
  {
    name: "transaction/abort",
    about:
      "Each change is made and aborted, then made and committed. An abort straight after a commit undoes nothing.",
    write(tree) {
      for (const change of CHANGES) {
        change(tree);
        callAndList(tree, "abort");
        change(tree);
        callAndList(tree, "commit");
        callAndList(tree, "abort");
      }
    },
  },
  {
    name: "transaction/reopen",
    about: "Each change is there after reopening, which commits it.",
    write(tree) {
      for (const change of CHANGES) {
        change(tree);
        callAndList(tree, "reopen");
      }
    },
  },
  {
    name: "transaction/walk-over-emptied-leaves",
    about: "Runs of committed keys are deleted, and a cursor walks backwards before the next commit.",
    write(tree) {
      fill(tree);
      tree.call("commit");
      deleteRuns(tree);
      tree.call("cursor", 1);
      if (tree.call("cursor.last", 1)) while (tree.call("cursor.prev", 1));
    },
  },
  {
    name: "clone/independent",
    about: "A tree, its clone and the clone's clone each change, and no other sees it.",
    write(tree) {
      fill(tree);
      const twin = tree.clone();
      const third = twin.clone();
      deleteRuns(tree);
      fill(twin, numerals(21, 41));
      fill(third, numerals(12, 70, 6), "b");
      for (const each of [tree, twin, third]) each.call("entries");
    },
  },
  {
    name: "clone/own-transactions",
    about: "A clone has the uncommitted changes too, and commits and aborts on its own.",
    write(tree) {
      fill(tree);
      tree.call("commit");
      deleteEach(tree, numerals(12, 22, 2));
      const twin = tree.clone();
      callAndList(tree, "abort");
      callAndList(twin, "commit");
      fill(twin, numerals(12, 70, 6), "b");
      tree.call("entries");
      callAndList(twin, "abort");
    },
  },
];
