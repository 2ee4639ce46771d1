import { type Mutant, patch } from "../mutant.ts";

export const benderStaticFaults: readonly Mutant[] = [
  {
    name: "pivot-ignores-length",
    tree: "atomic-static",
    fault: "The first key of each group is its pivot, however long.",
    breaks: [
      "atomic-static/greedy-pivots",
      "atomic-static/root-size-short-keys",
      "atomic-static/root-size-long-keys",
    ],
    patches: [
      patch(
        "bender/static-tree",
        "lengths.shortest(from, start + Math.ceil(((group + 1) * count) / f))",
        "from",
      ),
    ],
  },
  {
    name: "cost-longest-pivot",
    tree: "atomic-static",
    spec: "atomic-cost",
    fault: "The longest key of each group is its pivot. It is held to the cost rules only.",
    breaks: ["atomic-cost/proven", "atomic-cost/tight"],
    patches: [
      patch(
        "bender/key-lengths",
        "new RangeMinimum(lengths,",
        "new RangeMinimum(lengths.map((bytes) => 2 ** 31 - bytes),",
      ),
    ],
  },
  {
    name: "cost-ignores-length",
    tree: "atomic-static",
    spec: "atomic-cost",
    fault:
      "The middle key of each group is its pivot. It is held to the cost rules only, and needs the adversary.",
    breaks: ["atomic-cost/proven", "atomic-cost/tight"],
    patches: [
      patch(
        "bender/static-tree",
        "lengths.shortest(from, start + Math.ceil(((group + 1) * count) / f))",
        "start + Math.floor(((group + 0.5) * count) / f)",
      ),
    ],
  },
  {
    name: "last-candidate-skipped",
    tree: "atomic-static",
    fault: "The search for a group's shortest key stops one key early.",
    breaks: ["atomic-static/greedy-pivots"],
    patches: [
      patch(
        "bender/static-tree",
        "start + Math.ceil(((group + 1) * count) / f))",
        "Math.max(from + 1, start + Math.floor(((group + 1) * count) / f) - 1))",
      ),
    ],
  },
  {
    name: "groups-of-one-key",
    tree: "atomic-static",
    fault: "A group's number is taken for its rank, so the tree is a chain.",
    breaks: ["atomic-static/child-size", "atomic-cost/proven"],
    patches: [
      patch(
        "bender/static-tree",
        "lengths.shortest(from, start + Math.ceil(((group + 1) * count) / f))",
        "start + Math.min(group, count - 2)",
      ),
    ],
  },
  {
    name: "fanout-rounded-up",
    tree: "atomic-static",
    fault: "The number of groups is rounded up.",
    breaks: ["atomic-static/fanout"],
    patches: [patch("bender/static-tree", "Math.max(3, Math.floor(", "Math.max(3, Math.ceil(")],
  },
  {
    name: "full-leaf-split",
    tree: "atomic-static",
    fault: "Keys that fill a block exactly are not made a leaf.",
    breaks: ["atomic-static/base-case"],
    patches: [patch("bender/layout", "totalBytes <= blockSize", "totalBytes < blockSize")],
  },
  {
    name: "leaves-not-coalesced",
    tree: "atomic-static",
    fault: "Each leaf starts a block of its own.",
    breaks: ["atomic-static/scan", "atomic-static/linear-space"],
    patches: [
      patch(
        "bender/layout",
        "const offset = leaves.append(sizeBytes);",
        "const offset = leaves.append(Math.ceil(sizeBytes / blockSize) * blockSize);",
      ),
    ],
  },
  {
    name: "inner-nodes-overlap",
    tree: "atomic-static",
    fault: "An inner node is given a byte for each pivot, not the pivots' sizes.",
    breaks: ["atomic-cost/placement"],
    patches: [
      patch(
        "bender/layout",
        "inner.appendUnbroken(sizeBytes, blockSize)",
        "inner.appendUnbroken(pivots.length, blockSize)",
      ),
    ],
  },
  {
    name: "minimum-skips-one-group",
    tree: "min-third-pivot",
    fault: "A range minimum over exactly three groups of 32 skips the middle one.",
    breaks: ["min-third-pivot/pivot"],
    patches: [patch("bender/range-minimum", "lastGroup - firstGroup > 1", "lastGroup - firstGroup > 2")],
  },
  {
    name: "leaf-of-two",
    tree: "min-third-pivot",
    fault: "The recursion stops at two keys.",
    breaks: ["min-third-pivot/binary"],
    patches: [patch("bender/min-third-pivot", "end - start === 1", "end - start <= 2")],
  },
  {
    name: "median-pivot",
    tree: "atomic-fixed-topology",
    fault: "The middle key is the pivot, however long.",
    breaks: [
      "atomic-fixed-topology/pivots",
      "atomic-fixed-topology/root-size-long-keys",
      "atomic-fixed-topology/root-size-short-keys",
    ],
    patches: [
      patch(
        "bender/min-third-pivot",
        "lengths.shortest(start + outerThird, end - outerThird)",
        "(start + end) >> 1",
      ),
    ],
  },
  {
    name: "third-is-one-key",
    tree: "atomic-fixed-topology",
    fault: "The pivot is the second key of a range, not one of its middle third.",
    breaks: ["atomic-fixed-topology/child-size", "atomic-fixed-topology/proven"],
    patches: [
      patch(
        "bender/min-third-pivot",
        "lengths.shortest(start + outerThird, end - outerThird)",
        "start + Math.sign(outerThird)",
      ),
    ],
  },
  {
    name: "leaf-fits-by-count",
    tree: "atomic-fixed-topology",
    fault: "A leaf is taken to fit a block if it has no more keys than the block has bytes.",
    breaks: ["atomic-fixed-topology/base-case"],
    patches: [patch("bender/layout", "totalBytes <= blockSize", "end - start <= blockSize")],
  },
  {
    name: "small-leaves-padded",
    tree: "atomic-fixed-topology",
    fault: "Each leaf is padded to whole blocks.",
    breaks: ["atomic-fixed-topology/scan", "atomic-fixed-topology/linear-space"],
    patches: [
      patch(
        "bender/layout",
        "const offset = leaves.append(sizeBytes);",
        "const offset = leaves.append(Math.ceil(sizeBytes / blockSize) * blockSize);",
      ),
    ],
  },
  {
    name: "shortest-of-all-keys",
    tree: "atomic-cache-oblivious",
    fault: "The binary tree's pivot is the first shortest key of the whole range.",
    breaks: ["min-third-pivot/height", "atomic-cache-oblivious/search-cost"],
    patches: [
      patch(
        "bender/min-third-pivot",
        "const pivot = minThirdPivot(lengths, start, end);",
        "const pivot = lengths.shortest(start, end);",
      ),
      patch("bender/key-lengths", "? middle : first", "? first : first"),
    ],
  },
  {
    name: "keys-aligned",
    tree: "atomic-cache-oblivious",
    fault: "Each key is padded to an even size.",
    breaks: ["atomic-cache-oblivious/packed"],
    patches: [
      patch(
        "bender/cache-oblivious",
        "region.append(lengths.lengthOf(rank))",
        "region.append((lengths.lengthOf(rank) + 1) & ~1)",
      ),
    ],
  },
  {
    name: "layout-in-key-order",
    tree: "atomic-cache-oblivious",
    fault: "The keys are laid out in key order: every answer is right, and large searches cost too much.",
    breaks: ["atomic-cache-oblivious/tight"],
    patches: [
      patch(
        "bender/cache-oblivious",
        "refinedOrder(levelsOfDetail(lengths), lengths.count)",
        "refinedOrder([], lengths.count)",
      ),
    ],
  },
  {
    name: "layout-in-preorder",
    tree: "atomic-cache-oblivious",
    fault: "The keys are laid out in preorder, so a search leaves its block at every step to the right.",
    breaks: ["atomic-cache-oblivious/near-aware"],
    patches: [
      patch(
        "bender/cache-oblivious",
        "refinedOrder(levelsOfDetail(lengths),",
        "refinedOrder(levelsOfDetail(lengths).slice(-1),",
      ),
    ],
  },
  {
    name: "last-pointer-free",
    tree: "atomic-optimal",
    fault: "The pointer to a node's last child takes no room.",
    breaks: ["atomic-optimal/fits-block"],
    patches: [patch("bender/optimal-program", "let k = pointerSize;", "let k = 0;")],
  },
  {
    name: "last-byte-unused",
    tree: "atomic-optimal",
    fault: "The program never lets a key take the last byte of a node, unless it is the first key.",
    breaks: ["atomic-optimal/least-cost"],
    patches: [
      patch(
        "bender/optimal-program",
        "let k = taken;",
        "let k = taken === this.#roomBytes ? taken : taken + 1;",
      ),
      patch(
        "bender/optimal-program",
        "if (roomLeft < 0)",
        "if (roomLeft < (room === this.#roomBytes ? 0 : 1))",
      ),
    ],
  },
  {
    name: "best-pivot-never-updated",
    tree: "atomic-optimal",
    fault: "A comparison is the wrong way round, so each node keeps only its first key.",
    breaks: ["atomic-optimal/least-cost", "atomic-optimal/proven"],
    patches: [patch("bender/optimal-program", "cost < best.cost", "cost > best.cost")],
  },
];
