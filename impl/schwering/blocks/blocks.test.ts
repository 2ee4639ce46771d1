import fc from "fast-check";
import { expect, test } from "vitest";
import { planted, shapeOf, violations } from "../fixtures/shapes.ts";
import { BoundedEntryTree } from "../tree.ts";
import { configForBlockSize } from "./format.ts";

const smallest = configForBlockSize(68);
const hex = (block) => Buffer.from(block).toString("hex");

test("the bytes are those of the documented layout", () => {
  const blocks = planted(["a b", "c d"], smallest).toBlocks();
  const value = "76".repeat(8);
  const expected = [
    "00 00 0002 ffffffff ffffffff ffffffff  0001 0008 62 00000001 00000002  0001 0008 64 00000002 00000002",
    `01 00 0002 00000000 ffffffff 00000002  0001 0008 61 ${value}  0001 0008 62 ${value}`,
    `01 00 0002 00000000 00000001 ffffffff  0001 0008 63 ${value}  0001 0008 64 ${value}`,
  ];
  expect(blocks.map(hex)).toEqual(expected.map((text) => text.replaceAll(" ", "").padEnd(2 * 68, "0")));
});

test("a node that is full by the size rules fills its block to the last byte", () => {
  const [root, leaf] = planted(["a b c d", "e f", "g h", "i j"], smallest).toBlocks();
  expect([root.at(-1), leaf.at(-1)]).toEqual([2, "v".charCodeAt(0)]);
  expect(() => planted("a b c d e", smallest).toBlocks()).toThrow(RangeError);
});

test("a tree comes back from its blocks, and goes on as the original does", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(..."\0abcé€\ufeff"), maxLength });
  const entries = fc.array(fc.tuple(text(3), text(2)), { maxLength: 120, size: "max" });
  const property = fc.property(
    fc.integer({ min: 100, max: 140 }),
    fc.boolean(),
    entries,
    (bytes, relaxed, all) => {
      const tree = BoundedEntryTree.forBlockSize(bytes, { relaxed });
      for (const entry of all) tree.set(...entry);
      const blocks = tree.toBlocks();
      expect(blocks.every((block) => block.length === bytes)).toBe(true);
      const twin = BoundedEntryTree.fromBlocks(blocks);
      for (const copy of [tree, twin]) {
        for (const [i, [key]] of all.entries()) i % 2 ? copy.delete(key) : copy.set(key, "longer!!");
      }
      expect(violations(twin, configForBlockSize(bytes, relaxed), [...tree.entries()])).toEqual([]);
      expect(shapeOf(twin.snapshot())).toEqual(shapeOf(tree.snapshot()));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

function treeOrError(blocks) {
  try {
    return BoundedEntryTree.fromBlocks(blocks);
  } catch (error) {
    return error;
  }
}

test("a changed byte is refused, or gives another valid tree", () => {
  const blocks = planted(["b d", "f h j"], smallest).toBlocks();
  const accepted = [];
  for (const block of blocks) {
    for (const [offset, byte] of block.entries()) {
      for (const bit of [1, 128]) {
        block[offset] = byte ^ bit;
        const read = treeOrError(blocks);
        if (read instanceof Error) expect(read.message).toMatch(/^block \d is corrupt: /);
        else accepted.push(violations(read, smallest));
      }
      block[offset] = byte;
    }
  }
  // There is no checksum: the low bit may change in the 40 bytes of values, and in the 3 keys that are no separator.
  expect(accepted).toEqual(new Array(43).fill([]));
});

// biome-ignore format: one case a line
test.each([
  ["a shallow first child", ["e f", ["g h", "i j"]], "different heights"],
  ["a shallow middle child", [["a b", "c d"], "e f", ["g h", "i j"]], "different heights"],
  ["a root with one child", ["a b"], "cannot have 1 children"],
  ["an underfull leaf", ["a", "b c"], "too full or too empty"],
  ["leaves that overlap", ["a c", "b d"], "out of order"],
])("blocks that hold %s are refused", (_, shape, cause) => {
  const tree = planted(shape, smallest);
  expect(() => BoundedEntryTree.fromBlocks(tree.toBlocks())).toThrow(cause);
});

test("missing, extra and short blocks are refused", () => {
  const blocks = planted(["a b", "c d"], smallest).toBlocks();
  const read = (given) => () => BoundedEntryTree.fromBlocks(given);
  expect(read([])).toThrow("an array of one Uint8Array or more");
  expect(read(blocks.slice(0, 2))).toThrow("cannot have 2 children");
  expect(read(blocks.slice(1))).toThrow("not the root of all the other blocks");
  expect(read(blocks.with(2, blocks[2].subarray(1)))).toThrow(
    "block 2 is corrupt: it is not a Uint8Array of 68",
  );
});

test("block sizes outside the format, and text that UTF-8 cannot store, are refused", () => {
  for (const bytes of [67, 100.5, 2 ** 18 + 1]) {
    expect(() => BoundedEntryTree.forBlockSize(bytes)).toThrow("a block must have 68 to 262144 bytes");
  }
  const tree = BoundedEntryTree.forBlockSize(128);
  tree.set("\ud800", "");
  expect(() => tree.toBlocks()).toThrow("lone surrogate");
});

test("the largest entry of the largest block fits its length fields", () => {
  const tree = BoundedEntryTree.forBlockSize(2 ** 18);
  tree.set("", "v".repeat(65_528));
  expect(() => tree.set("", "v".repeat(65_529))).toThrow("too large");
  expect(BoundedEntryTree.fromBlocks(tree.toBlocks()).get("")).toHaveLength(65_528);
});
