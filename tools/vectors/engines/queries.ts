import { keyOfBytes } from "../../../spec/keys.ts";
import { deleteEach, deleteRuns, fill, numerals, PROBES, STORED } from "./numerals.ts";
import type { Recorder, Script } from "./recorder.ts";

/** Below all, stored, in a gap, stored, and above all. */
const BOUNDS = ["11", "14", "17", "20", "23"];

function scanBetween(tree: Recorder, low?: string, high?: string): void {
  const openings = (bound?: string): (true | undefined)[] => (bound ? [undefined, true] : [undefined]);
  for (const reverse of [undefined, true])
    for (const lowOpen of openings(low))
      for (const highOpen of openings(high))
        if (low !== high || !lowOpen || !highOpen)
          tree.call("scan", { low, high, lowOpen, highOpen, reverse });
}

/** In ascending order, as hex. */
const BYTE_KEYS = "00 0000 0001 01 61 6100 610000 610061 610062 6161 7f 7fff 80 8000 c3a9 fe ff ff00 ffff"
  .split(" ")
  .map((hex) => keyOfBytes(Buffer.from(hex, "hex")));

function fillWithBytes(tree: Recorder): void {
  // Every seventh, round and round, so that the keys arrive out of order.
  for (const i of BYTE_KEYS.keys()) tree.call("set", BYTE_KEYS[(7 * i) % BYTE_KEYS.length], i.toString(36));
}

export const queryScripts: readonly Script[] = [
  {
    name: "scan/bounds",
    about: "Each bound is missing, closed or open, on a key, in a gap or past an end; in both directions.",
    write(tree) {
      scanBetween(tree);
      fill(tree, numerals(12, 22, 2));
      for (const low of [undefined, ...BOUNDS])
        for (const high of [undefined, ...BOUNDS])
          if (!low || !high || low <= high) scanBetween(tree, low, high);
    },
  },
  {
    name: "scan/crossed",
    about: "Bounds that cross, or that meet with both open, give nothing.",
    write(tree) {
      fill(tree, numerals(12, 22, 2));
      for (const low of BOUNDS) {
        for (const high of BOUNDS) if (low > high) scanBetween(tree, low, high);
        tree.call("scan", { low, high: low, lowOpen: true, highOpen: true });
      }
    },
  },
  {
    name: "scan/after-deletes",
    about: "Scans cross the places where long runs of keys were deleted.",
    write(tree) {
      fill(tree);
      deleteRuns(tree);
      scanBetween(tree);
      for (const key of ["15", "41", "65"]) {
        scanBetween(tree, key);
        scanBetween(tree, undefined, key);
      }
    },
  },
  ...["floor", "ceiling"].map((name) => ({
    name: `${name}/every-gap`,
    about: "It is asked of every key and every gap, and again after long runs of keys were deleted.",
    write(tree: Recorder) {
      tree.call(name, "11");
      fill(tree);
      for (const key of PROBES) tree.call(name, key);
      deleteRuns(tree);
      for (const key of PROBES) tree.call(name, key);
    },
  })),
  ...["popFirst", "popLast"].map((name) => ({
    name: `${name}/until-empty`,
    about: "It drains the tree, and then gives nothing.",
    write(tree: Recorder) {
      fill(tree);
      while (tree.call(name));
      tree.call("entries");
    },
  })),
  {
    name: "deleteRange/every-kind",
    about:
      "Ranges of no key, of one, of a few, of a prefix, of a suffix and of all; ending on keys and in gaps.",
    write(tree) {
      tree.call("deleteRange", "11", "71");
      fill(tree);
      for (const range of "13-13 14-14 14-14 18-24 26-28 33-51 10-30 64-99 10-99".split(" ")) {
        tree.call("deleteRange", ...range.split("-"));
        tree.call("entries");
      }
      fill(tree, STORED.slice(0, 3));
      tree.call("entries");
    },
  },
  {
    name: "bytes/order",
    about: "Keys sort as unsigned bytes, a zero byte ends nothing, and a prefix comes first.",
    keys: "bytes",
    write(tree) {
      fillWithBytes(tree);
      tree.call("entries");
      deleteEach(
        tree,
        BYTE_KEYS.filter((_, i) => i % 2 === 1),
      );
      for (const key of BYTE_KEYS) tree.call("get", key);
    },
  },
  {
    name: "bytes/bounds",
    about: "No key is the least or the greatest, so none can stand for a missing bound.",
    keys: "bytes",
    write(tree) {
      fillWithBytes(tree);
      scanBetween(tree);
      for (const low of BYTE_KEYS) tree.call("scan", { low, lowOpen: true });
    },
  },
];
