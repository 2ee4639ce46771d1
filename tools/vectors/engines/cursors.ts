import { deleteEach, deleteRuns, fill, numerals, PROBES, STORED } from "./numerals.ts";
import type { Recorder, Script } from "./recorder.ts";

function walkBothWays(tree: Recorder): void {
  if (tree.call("cursor.first", 1)) while (tree.call("cursor.next", 1));
  if (tree.call("cursor.last", 1)) while (tree.call("cursor.prev", 1));
}

/** Two cursors stand on one key while the tree changes, and then go opposite ways. */
function holdAcross(tree: Recorder, key: string, change: () => void): void {
  tree.call("cursor.seek", 1, key);
  tree.call("cursor.seek", 2, key);
  change();
  tree.call("cursor.next", 1);
  tree.call("cursor.prev", 2);
}

function fillAndOpen(tree: Recorder, ...cursors: number[]): void {
  fill(tree);
  for (const cursor of cursors) tree.call("cursor", cursor);
}

const plus = (key: string, amount: number): string => String(Number(key) + amount);

export const cursorScripts: readonly Script[] = [
  {
    name: "cursor/walks",
    about:
      "From each end to the other: when empty, when full, after runs of keys were deleted, and when emptied.",
    write(tree) {
      tree.call("cursor", 1);
      walkBothWays(tree);
      fill(tree);
      walkBothWays(tree);
      deleteRuns(tree);
      walkBothWays(tree);
      deleteEach(tree, STORED);
      walkBothWays(tree);
      tree.call("cursor.close", 1);
    },
  },
  {
    name: "cursor/seeks",
    about: "A seek to every key and every gap, with a step back and a turn after each.",
    write(tree) {
      fillAndOpen(tree, 1);
      for (const key of PROBES)
        if (tree.call("cursor.seek", 1, key) && tree.call("cursor.prev", 1)) tree.call("cursor.next", 1);
    },
  },
  {
    name: "cursor/two-at-once",
    about: "Two cursors pass each other, and one goes on after the other is closed.",
    write(tree) {
      fillAndOpen(tree, 1, 2);
      tree.call("cursor.first", 1);
      tree.call("cursor.last", 2);
      for (const _ of STORED.slice(10)) {
        tree.call("cursor.next", 1);
        tree.call("cursor.prev", 2);
      }
      tree.call("cursor.close", 1);
      while (tree.call("cursor.prev", 2));
    },
  },
  {
    name: "cursor/delete",
    about: "A cursor deletes the entry that it found, and seeks again after each delete.",
    write(tree) {
      fillAndOpen(tree, 1);
      while (tree.call("cursor.seek", 1, "31")) tree.call("cursor.delete", 1);
      tree.call("entries");
    },
  },
  {
    name: "stable-cursor/inserts",
    about: "Cursors are held while keys arrive on both sides of them, so that their leaves split.",
    cursors: "stable",
    write(tree) {
      fillAndOpen(tree, 1, 2);
      for (const key of numerals(14, 68, 6))
        holdAcross(tree, key, () =>
          fill(tree, [plus(key, -1), `${plus(key, -1)}5`, `${key}5`, plus(key, 1)], ""),
        );
    },
  },
  {
    name: "stable-cursor/deletes",
    about: "Cursors are held while their own entry and its neighbours go, so that their leaves merge.",
    cursors: "stable",
    write(tree) {
      fillAndOpen(tree, 1, 2);
      for (const key of numerals(16, 66, 10))
        holdAcross(tree, key, () => deleteEach(tree, [key, plus(key, 2), plus(key, -2), plus(key, -4)]));
    },
  },
  {
    name: "stable-cursor/own-key-returns",
    about:
      "A cursor's own key is deleted and added again. It is then neither the next key nor the one before.",
    cursors: "stable",
    write(tree) {
      fillAndOpen(tree, 1, 2);
      for (const key of STORED.slice(0, 6))
        holdAcross(tree, key, () => {
          tree.call("delete", key);
          fill(tree, [key], "b");
        });
    },
  },
  {
    name: "stable-cursor/delete-while-walking",
    about: "A cursor deletes every second entry on its way up, and the rest on its way down.",
    cursors: "stable",
    write(tree) {
      fillAndOpen(tree, 1);
      tree.call("cursor.first", 1);
      do tree.call("cursor.delete", 1);
      while (tree.call("cursor.next", 1) && tree.call("cursor.next", 1));
      tree.call("cursor.last", 1);
      do tree.call("cursor.delete", 1);
      while (tree.call("cursor.prev", 1));
      tree.call("entries");
    },
  },
];
