import { describe, expect, it } from "vitest";
import { compareKeys } from "../../spec/keys.ts";
import { FixedSlotBTree } from "./fixed-slot-b-tree.ts";
import { sketch } from "./fixtures/sketch.ts";
import { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "./trees.ts";

const entriesOf = (text) => text.split(" ").map((key) => [key, ""]);
const keysOf = (entries) => Array.from(entries, ([key]) => key);

/** Inserts each key, or deletes it after a minus sign. */
function grow(Tree, blockSize, steps, policy) {
  const tree = new Tree({ blockSize, pointerSize: 0, policy });
  for (const step of steps.split(" ")) step[0] === "-" ? tree.delete(step.slice(1)) : tree.set(step, "");
  return tree;
}
const shapeAfter = (...args) => sketch(grow(...args).snapshot());
const staticShape = (blockSize, keys, pointerSize = 0) =>
  sketch(new AtomicHybridTree({ blockSize, pointerSize }, entriesOf(keys)).snapshot());

describe("the static build", () => {
  it("gives section 2's first example", () => {
    expect(staticShape(7, "a b c dd ee f gg h ii jj k l")).toBe("([a b c dd ee] f [gg] h [ii jj k l])");
  });

  it("gives section 2's second example, with its two empty leaves", () => {
    const keys = [1, 2, 3, 4, 5, 6].map((n) => `K${n}________`).join(" ");
    expect(staticShape(50, keys).replaceAll("_", "")).toBe("([K1] K2 . K3 . K4 [K5 K6])");
  });

  it("leaves the longest separator below when they do not all fit", () => {
    expect(staticShape(13, "a bbbbbb cccccc d e f g h i")).toBe("([a] bbbbbb [cccccc] d [e] f [g h i])");
  });

  it("counts pointers in the fan-out", () => {
    expect(staticShape(9, "a b c d e f g h", 1)).toBe("([a b] c [d] e [f g h])");
  });

  it("refuses keys that do not ascend", () => {
    expect(() => staticShape(7, "a c c")).toThrow(/ascend; the one at index 2/);
  });
});

describe("insertion", () => {
  it.each([
    ["3.1: the new, shortest key is in the first fourth", "bb cc dd ee a", "([a bb] cc [dd ee])"],
    ["3.2: an old shortest key is in the first fourth", "a bb cc dd ee", "([a bb] cc [dd ee])"],
    ["3.3: the new, shortest key is in the middle half", "aaa ccc dd b", "([aaa] b [ccc dd])"],
    ["3.4: an old shortest key is in the middle half", "aaa b ccc dd", "([aaa] b [ccc dd])"],
  ])("bottom-up, Figure %s", (_, steps, shape) => {
    expect(shapeAfter(AtomicBottomUpTree, 8, steps)).toBe(shape);
  });

  it("moves a bottom-up split until both halves fit", () => {
    expect(shapeAfter(AtomicBottomUpTree, 10, "a b c d ee ffff ggggg")).toBe("([a b c d] ee [ffff ggggg])");
  });

  it("sends the hybrid's key up while the parent has room, and then splits downward", () => {
    expect(shapeAfter(AtomicHybridTree, 2, "1 2 3 4 5")).toBe("([1] 2 [3] 4 [5])");
    expect(shapeAfter(AtomicHybridTree, 2, "1 2 3 4 5 6 7")).toBe("([1] 2 [3] 4 ([5] 6 [7]))");
  });

  it("splits a hybrid half that is still overfull, where the combined tree splits evenly", () => {
    expect(shapeAfter(AtomicHybridTree, 6, "a bb ccc ddd")).toBe("(. a . bb [ccc ddd])");
    expect(shapeAfter(AtomicCombinedTree, 6, "a bb ccc ddd")).toBe("([a bb] ccc [ddd])");
  });

  it.each([-1, 3, 0.5, undefined])("changes nothing when a policy returns %s", (answer) => {
    const tree = grow(AtomicBottomUpTree, 4, "aa bb", () => answer);
    expect(() => tree.set("a long key", "")).toThrow(/policy must return an index from 0 to 2/);
    expect([sketch(tree.snapshot()), tree.size, tree.overflowKeys]).toEqual(["[aa bb]", 2, 0]);
  });

  it("changes nothing when a policy throws at the second split of a cascade", () => {
    let splitsLeft = 3;
    const tree = grow(AtomicBottomUpTree, 2, "1 2 3 4 5 6", () => (splitsLeft-- > 0 ? 1 : JSON.parse("")));
    expect(() => tree.set("7", "")).toThrow(SyntaxError);
    expect(sketch(tree.snapshot())).toBe("([1] 2 [3] 4 [5 6])");
  });
});

describe("deletion", () => {
  it.each([
    ["removes an emptied leaf", "1 2 3 -3", "([1] 2 .)"],
    ["lets a removed leaf grow again", "1 2 3 -3 4", "([1] 2 [4])"],
    ["rebuilds at the root for its only key", "1 2 3 -2", "[1 3]"],
    ["rebuilds at the parent for another node's only key", "1 2 3 4 5 6 7 -6", "([1 2] 3 ([4] 5 [7]))"],
    ["takes the left leaf's last key", "1 2 3 4 5 -4", "([1] 2 . 3 [5])"],
    ["takes the right leaf's first key", "1 2 3 4 5 -3 -4", "([1] 2 . 5 .)"],
    ["rebuilds when no leaf has a key to give", "1 2 3 4 5 6 7 -3 -4", "([1] 2 ([5] 6 [7]))"],
  ])("%s", (_, steps, shape) => {
    expect(shapeAfter(AtomicHybridTree, 2, steps)).toBe(shape);
  });

  it("takes a neighbour only if it fits", () => {
    const steps = "aa b cc dd ee f gg";
    expect(shapeAfter(AtomicHybridTree, 4, steps)).toBe("([aa] b [cc] dd [ee] f [gg])");
    expect(shapeAfter(AtomicHybridTree, 4, `${steps} c -b`)).toBe("([aa] c [cc] dd [ee] f [gg])");
    expect(shapeAfter(AtomicHybridTree, 4, `${steps} -b`)).toBe("([aa cc] dd ([ee] f [gg]))");
  });
});

describe("long keys", () => {
  const options = { blockSize: 20, pointerSize: 2 };

  it("keeps the order of keys that share the whole stored prefix", () => {
    const tails = ["", "z", "a", "\0", "\uffff", "😀", "é"];
    const keys = ["abc", "abcd", "abc😀", "abcdefgh"].flatMap((stem) =>
      tails.flatMap((tail) => [stem + tail, `${stem}${tail} and a long tail`]),
    );
    const tree = new AtomicBottomUpTree(options);
    for (const key of keys) tree.set(key, key);
    expect(keysOf(tree)).toEqual([...new Set(keys)].sort(compareKeys));
    expect(keys.map((key) => tree.get(key))).toEqual(keys);
    for (const key of keys) tree.delete(key);
    expect([tree.size, tree.overflowKeys]).toEqual([0, 0]);
  });

  it("fetches a tail only when the prefix does not decide", () => {
    const tree = new AtomicBottomUpTree(options).set("abcd-long-key", "");
    expect([tree.has("abce-long-key"), tree.overflowReads]).toEqual([false, 0]);
    expect([tree.has("abcd-long-kez"), tree.overflowReads]).toEqual([false, 1]);
  });

  it("are refused by a block with no room for an address", () => {
    const tree = new AtomicBottomUpTree({ blockSize: 16, pointerSize: 4 }).set("ab", "");
    expect(() => tree.set("abc", "")).toThrow(/needs a blockSize of 22/);
    expect(keysOf(tree)).toEqual(["ab"]);
  });
});

describe("the map", () => {
  it("counts the nodes of each search path, and those that a rebuild reads", () => {
    const tree = grow(AtomicHybridTree, 2, "1 2 3");
    const accessesOf = (action) => -tree.nodeAccesses + (action() ? tree.nodeAccesses : Number.NaN);
    expect(accessesOf(() => !tree.insert("2", ""))).toBe(1);
    expect(accessesOf(() => tree.insert("4", ""))).toBe(2);
    expect(accessesOf(() => tree.delete("2"))).toBe(1 + 3);
  });

  it("goes on from the last key when it changes during a scan", () => {
    const tree = grow(AtomicHybridTree, 4, "a-long b-long c-long d-long e-long");
    const seen = [];
    for (const [key] of tree) {
      seen.push(key);
      tree.delete(key);
      if (key === "b-long") tree.set("bb", "").set("a", "").delete("c-long");
    }
    expect(seen).toEqual(["a-long", "b-long", "bb", "d-long", "e-long"]);
  });

  it("names what is wrong with its input", () => {
    expect(() => new AtomicHybridTree({ blockSize: 13, pointerSize: 4 })).toThrow(/blockSize .* at least 14/);
    expect(() => new AtomicHybridTree({ blockSize: 13 })).toThrow(/pointerSize .* got undefined/);
    expect(() => grow(AtomicHybridTree, 4, "a", "thirds")).toThrow(/policy must be a function/);
    expect(() => grow(AtomicHybridTree, 4, "a").set(1, "")).toThrow(/must be a string; got number/);
  });

  it("needs no call stack for a tree thousands of levels deep", async () => {
    const keys = Array.from({ length: 8000 }, (_, i) => String(i).padStart(4, "0"));
    const tree = grow(AtomicHybridTree, 8, keys.join(" "));
    expect(tree.shape().height).toBe(2001);
    const useIt = () => {
      const twin = tree.clone().set("9999", "");
      twin.delete("0001");
      twin.delete("0002");
      twin.delete("0003");
      return [
        keysOf(tree).length,
        keysOf(tree.range("7990", "8")).length,
        tree.snapshot().keys,
        twin.shape(),
      ];
    };
    // The first call compiles the functions, which takes more stack than running them.
    useIt();
    const [scanned, ranged, rootKeys, rebuilt] = await withFramesLeft(500, useIt);
    const recurse = (levels) => (levels === 0 ? 0 : 1 + recurse(levels - 1));
    recurse(1);
    await expect(withFramesLeft(500, () => recurse(2001))).rejects.toThrow(RangeError);
    expect([scanned, ranged, rootKeys]).toEqual([8000, 10, ["0001", "0003"]]);
    expect(rebuilt.height).toBeLessThan(25);
  });
});

/** Fills the call stack, backs off by some frames, and runs the action there. */
function withFramesLeft(frames, action) {
  const outcomes = [];
  const dive = () => {
    let fromBottom = 0;
    try {
      fromBottom = dive() + 1;
    } catch {}
    // A promise keeps the action's own overflow from the catch above.
    if (fromBottom === frames) outcomes.push(new Promise((resolve) => resolve(action())));
    return fromBottom;
  };
  dive();
  return outcomes[0];
}

describe("the fixed-slot B-tree", () => {
  const options = { blockSize: 100, pointerSize: 8, maxKeyBytes: 10 };

  it("has section 6's order, and charges a short key a whole slot", () => {
    const tree = new FixedSlotBTree(options);
    for (const key of "abcdec") tree.insert(key, "");
    expect([tree.order, sketch(tree.snapshot())]).toEqual([5, "([a b] c [d e])"]);
    expect([tree.shape().entryBytes, tree.nodeAccesses]).toEqual([5 * 18, 5]);
  });

  it("refuses a key longer than a slot, and a block too small to split", () => {
    expect(() => new FixedSlotBTree(options).insert("x".repeat(11), "")).toThrow(/11 bytes/);
    expect(() => new FixedSlotBTree({ ...options, blockSize: 53 })).toThrow(/at least 54/);
  });
});
