import { describe, expect, it } from "vitest";
import { parseSketch } from "../../impl/drozdek/fixtures/sketch.ts";
import { appliesTo, violationsOf } from "../check.ts";
import { profiles, rules } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";

const view = (text) => viewTree(parseSketch(text), "classic");

/** A step is "+key" or "-key". */
function stepState(blockSize, before, step, after) {
  const [name, entriesAdded] = step[0] === "+" ? ["set", 1] : ["delete", -1];
  const taken = { name, args: [step.slice(1)], before: view(before), entriesAdded };
  return { config: { blockSize, pointerSize: 0 }, tree: view(after), step: taken };
}

const complaints = (id, state) => violationsOf([rules[id]], state).map(({ message }) => message);

describe("rules of one snapshot", () => {
  const check = (id, root, blockSize) =>
    complaints(`atomic-split/${id}`, {
      config: { blockSize, pointerSize: 2 },
      tree: viewTree(root, "classic"),
    });

  it("charges n keys with n + 1 pointers", () => {
    expect(check("capacity", { keys: ["a", "b", "cc"] }, 12)).toEqual([]);
    expect(check("capacity", { keys: ["a", "b", "cc"] }, 11)).toEqual([
      "the root holds 12 bytes; a block is 11",
    ]);
  });

  it("charges a long key in full unless it is marked as cut", () => {
    const keys = ["aaaaaaaaa", "bbb"];
    expect(check("capacity", { keys, overflowed: [true, false] }, 12)).toEqual([]);
    expect(check("capacity", { keys }, 12)).toHaveLength(1);
  });

  it("wants exactly the long keys cut", () => {
    const keys = ["aaaa", "bbb"];
    expect(check("overflow-keys", { keys, overflowed: [true, false] }, 12)).toEqual([]);
    expect(check("overflow-keys", { keys, overflowed: [false, true] }, 12)).toHaveLength(2);
  });

  it("allows a null child but no empty node", () => {
    expect(check("no-empty-node", parseSketch("(. a [b])"), 12)).toEqual([]);
    expect(check("no-empty-node", parseSketch("([] a [b])"), 12)).toEqual(["leaf 0 holds no key"]);
  });
});

// biome-ignore format: one case a line
it.each([
  ["atomic-split/only-when-full", 3, "[a b]", "+c", "[a b c]", "([a] b [c])"],
  ["atomic-bottom-up/promotion", 8, "[aaa b ccc]", "+dd", "([aaa] b [ccc dd])", "([aaa b] ccc [dd])"],
  ["atomic-bottom-up/promotion", 8, "[aa b cc dd]", "+ee", "([aa b] cc [dd ee])", "([aa] b [cc dd ee])"],
  // The leaf splits well in both; its parent does not in the second.
  ["atomic-bottom-up/promotion", 6, "(. aa . b . cc [dd ee ff])", "+gg", "((. aa .) b (. cc [dd] ee [ff gg]))", "((. aa . b .) cc ([dd] ee [ff gg]))"],
  ["atomic-bottom-up/quarter", 7, "[a b c d e f g]", "+h", "([a b] c [d e f g h])", "([a] b [c d e f g h])"],
  ["atomic-combined/quarter", 4, "[a b c d]", "+e", "([a b] c [d e])", "([a b c] d [e])"],
  ["atomic-combined/promotion", 6, "[a bb ccc]", "+ddd", "([a] bb [ccc ddd])", "(. a ([bb] ccc [ddd]))"],
  ["atomic-hybrid/promotion", 4, "[a bb]", "+cc", "(. a [bb cc])", "([a] bb [cc])"],
  // The first split is right in both; that of the overfull half is not in the second.
  ["atomic-hybrid/promotion", 6, "[a bb ccc]", "+ddd", "(. a (. bb [ccc ddd]))", "(. a ([bb] ccc [ddd]))"],
  ["atomic-hybrid/parent-first", 2, "([a] b [c d])", "+e", "([a] b [c] d [e])", "([a] b ([c] d [e]))"],
  ["atomic-bottom-up/equal-depth", 2, "([a] b [c d])", "+e", "([a] b [c] d [e])", "([a] b ([c] d [e]))"],
  ["atomic-bottom-up/equal-depth", 2, "([a] b [c] d [e f])", "-b", "(. a [c] d [e f])", "(. a ([c] d [e f]))"],
])("%s, block %i: from %s by %s, accepts %s and refuses %s", (id, blockSize, before, step, good, bad) => {
  expect(appliesTo(rules[id], stepState(blockSize, before, step, good))).toBe(true);
  expect(complaints(id, stepState(blockSize, before, step, good))).toEqual([]);
  expect(complaints(id, stepState(blockSize, before, step, bad))).toHaveLength(1);
});

describe("the exceptions", () => {
  it("lets a bottom-up split leave the middle half only when nothing there fits", () => {
    const [before, last] = ["[a b c d e f g h iiiii jjjjjjj]", "kkkkkkkkkk"];
    const after = `([a b c d e f g h] iiiii [jjjjjjj ${last}])`;
    expect(complaints("atomic-bottom-up/quarter", stepState(21, before, `+${last}`, after))).toEqual([]);
    expect(complaints("atomic-bottom-up/quarter", stepState(22, before, `+${last}`, after))).toHaveLength(1);
    const tight = stepState(10, "[a b c d ee ffff]", "+ggggg", "([a b c d] ee [ffff ggggg])");
    expect(complaints("atomic-bottom-up/promotion", tight)).toEqual([]);
    expect(complaints("atomic-combined/promotion", tight)).toEqual([
      'the root (before the step) split at "ee", at index 4 of key sizes [1, 1, 1, 1, 2, 4, 5]; the rule allows indexes [2, 3]',
    ]);
  });

  it("does not free a split because one of the permitted keys would not fit", () => {
    // Of the middle keys, "dd" leaves too much on the right, and "ee" does not.
    const split = (after) =>
      complaints("atomic-bottom-up/promotion", stepState(14, "[a b c dd ee ff gggg]", "+hhhhhhh", after));
    expect(split("([a b c dd] ee [ff gggg hhhhhhh])")).toEqual([]);
    expect(split("([a b c dd ee] ff [gggg hhhhhhh])")).toHaveLength(1);
  });

  it("lets a split move from a shortest key that does not fit to the nearest that does, or to the middle", () => {
    // "d" and "i" are the shortest, and only "i" fits. The nearest to "d" is "eee", and the middle keys follow it.
    const keys = "aa bb cc d eee ff gg hh i jj kk".split(" ");
    const last = "llllllll";
    const allowed = [...keys.keys()].slice(4).filter((index) => {
      const after = `([${keys.slice(0, index).join(" ")}] ${keys[index]} [${[...keys.slice(index + 1), last].join(" ")}])`;
      const state = stepState(21, `[${keys.join(" ")}]`, `+${last}`, after);
      return complaints("atomic-bottom-up/promotion", state).length === 0;
    });
    expect(allowed.map((index) => keys[index])).toEqual(["eee", "ff", "gg", "i"]);
  });

  it("lets a leaf split downward under a full parent", () => {
    const state = stepState(2, "([1] 2 [3] 4 [5 6])", "+7", "([1] 2 [3] 4 ([5] 6 [7]))");
    expect(complaints("atomic-hybrid/parent-first", state)).toEqual([]);
  });

  it("promises no equal depth after a rebuild, or once it is lost", () => {
    const rule = rules["atomic-bottom-up/equal-depth"];
    expect(appliesTo(rule, stepState(2, "([a b] c [d e])", "-c", "(. a ([b] d [e]))"))).toBe(false);
    expect(appliesTo(rule, stepState(2, "(. a ([b] d [e]))", "+f", "(. a ([b] d [e f]))"))).toBe(false);
  });
});

it("checks a step in a tree 20,000 levels deep", () => {
  const key = (i) => String(i).padStart(5, "0");
  const chainEndingIn = (bottom) => {
    let root = bottom;
    for (let level = 19_999; level > 0; level--)
      root = { keys: [key(2 * level), key(2 * level + 1)], children: [null, null, root] };
    return viewTree(root, "classic");
  };
  const step = {
    name: "set",
    args: ["ccccc"],
    before: chainEndingIn(parseSketch("[aaaaa bbbbb]")),
    entriesAdded: 1,
  };
  const broken = (bottom) =>
    violationsOf(profiles["atomic-hybrid"], {
      config: { blockSize: 10, pointerSize: 0 },
      tree: chainEndingIn(parseSketch(bottom)),
      step,
    }).map(({ rule }) => rule);
  expect(broken("([aaaaa] bbbbb [ccccc])")).toEqual([]);
  expect(broken("[aaaaa bbbbb ccccc]")).toEqual(["atomic-split/capacity"]);
});
