import { type Mutant, patch } from "../mutant.ts";

export const benderDynamicFaults: readonly Mutant[] = [
  {
    name: "rebuild-one-update-late",
    tree: "atomic-dynamic",
    fault: "A subtree whose updates are exactly at the limit is not rebuilt.",
    breaks: ["atomic-dynamic/rebuilt-in-time"],
    patches: [
      patch("bender/dynamic/tree", "node.updates >= node.builtCount", "node.updates > node.builtCount"),
    ],
  },
  {
    name: "deletes-not-counted",
    tree: "atomic-dynamic",
    fault: "Only inserts count towards a rebuild.",
    breaks: [
      "atomic-dynamic/updates-counted",
      "atomic-dynamic/good-after-updates",
      "atomic-dynamic/child-size-after-updates",
    ],
    patches: [patch("bender/dynamic/tree", "Math.abs(countChange)", "Math.max(0, countChange)")],
  },
  {
    name: "deleted-bytes-forgotten",
    tree: "atomic-dynamic",
    fault: "Only the latest delete counts towards the bytes lost, so the cost of a search decays slowly.",
    breaks: ["atomic-cost/tight"],
    patches: [patch("bender/dynamic/tree", "node.deletedBytes +=", "node.deletedBytes =")],
  },
  {
    name: "mark-survives-reinsert",
    tree: "atomic-dynamic",
    fault: "A representative stays marked as deleted when its key comes back.",
    breaks: ["atomic-dynamic/deleted-marks"],
    patches: [
      patch(
        "bender/dynamic/tree",
        "node.deleted[slot] = item === undefined;",
        "node.deleted[slot] ||= item === undefined;",
      ),
    ],
  },
  {
    name: "leaf-of-two-never-splits",
    tree: "atomic-dynamic",
    fault: "A leaf of two keys is taken to fit, however long they are.",
    breaks: ["atomic-dynamic/base-case"],
    patches: [patch("bender/dynamic/build", "count === 1", "count <= 2")],
  },
  {
    name: "fanout-rounded-to-nearest",
    tree: "atomic-dynamic",
    fault: "The number of children is rounded to the nearest, not down.",
    breaks: ["atomic-dynamic/fanout"],
    patches: [patch("bender/dynamic/windows", "Math.max(2, Math.floor(", "Math.max(2, Math.round(")],
  },
  {
    name: "representative-ignores-length",
    tree: "atomic-dynamic",
    fault: "The first key of the window is the representative, however long.",
    breaks: [
      "atomic-dynamic/good-when-chosen",
      "atomic-dynamic/root-size-short-keys",
      "atomic-dynamic/root-size-long-keys",
      "atomic-dynamic/root-size-after-updates",
    ],
    patches: [
      patch(
        "bender/dynamic/tree",
        "lengths.shortest(subtree.start + window.start, subtree.start + window.end)",
        "subtree.start + window.start",
      ),
    ],
  },
  {
    name: "cost-rebuild-ignores-length",
    tree: "atomic-dynamic",
    spec: "atomic-cost",
    fault:
      "The first build is right, and rebuilds take the first key of each window. It is held to the cost rules only.",
    breaks: ["atomic-cost/tight"],
    patches: [
      patch(
        "bender/dynamic/tree",
        "return lengths.shortest(",
        "return this.#root ? subtree.start + window.start : lengths.shortest(",
      ),
    ],
  },
  {
    name: "window-ignores-beta",
    tree: "atomic-dynamic",
    fault: "A representative may come from anywhere in its group.",
    breaks: ["atomic-dynamic/child-size"],
    patches: [
      patch(
        "bender/dynamic/windows",
        "Math.ceil(count / (beta * fanout))",
        "Math.max(1, Math.floor(count / fanout))",
      ),
    ],
  },
  {
    name: "right-chunk-not-merged",
    tree: "atomic-dynamic",
    fault: "A chunk that is too empty merges only with the one on its left.",
    breaks: ["atomic-dynamic/chunks"],
    patches: [patch("bender/dynamic/chunks", "this.#mergeIfTooEmpty(rightmost, rightmost.next);", "")],
  },
  {
    name: "every-leaf-a-chunk",
    tree: "atomic-dynamic",
    fault: "Every leaf is taken for large, and has a chunk to itself.",
    breaks: ["atomic-dynamic/chunks", "atomic-dynamic/scan", "atomic-dynamic/linear-space"],
    patches: [
      patch(
        "bender/dynamic/chunks",
        "2 * leaf.totalBytes > this.#disk.blockSize",
        "2 * leaf.totalBytes >= 0",
      ),
    ],
  },
  {
    name: "clone-chunks-unlinked",
    tree: "atomic-dynamic",
    fault: "A clone's chunks have no links to the left, which no snapshot shows.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "bender/dynamic/copy",
        "chunk.previous.next = chunk;",
        "{ chunk.previous.next = chunk; chunk.previous = undefined; }",
      ),
    ],
  },
  {
    name: "four-blocks-stored-inline",
    tree: "atomic-dynamic",
    fault: "A key of exactly four blocks is stored inside its node.",
    breaks: ["atomic-dynamic/indirection"],
    patches: [
      patch("bender/dynamic/disk", "sizeBytes >= INDIRECT_FROM_BLOCKS", "sizeBytes > INDIRECT_FROM_BLOCKS"),
    ],
  },
];
