import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { add } from "./add.ts";
import { bulkAdd } from "./bulk.ts";
import { sketch, upTo, violations } from "./fixtures/checks.ts";
import { PracticalMap } from "./map.ts";
import { PracticalSet } from "./set.ts";
import { idleState } from "./state.ts";

describe("Figure 1", () => {
  function figure1b() {
    const set = new PracticalSet(null, { order: 3 });
    for (const key of [1, 2, 3]) set.bulkAdd(key);
    return set;
  }

  test("a: two keys fill the tree", () => {
    expect(sketch(PracticalSet.fromSorted([1, 2], { order: 3 }).snapshot())).toBe("[1 2]");
  });

  test("b: a third raises it, and leaves a leaf below the minimum", () => {
    const { unfinalized, ...unmarked } = figure1b().snapshot();
    expect([sketch(unmarked), unfinalized]).toEqual(["([1 2] 3 [])", true]);
    expect(violations(figure1b(), 3)).toEqual([]);
    expect(violations({ snapshot: () => unmarked }, 3)).toMatchObject([{ rule: "practical/min-keys" }]);
  });

  test("c: finalize balances the right edge", () => {
    const set = figure1b();
    set.finalize();
    expect(sketch(set.snapshot())).toBe("([1] 2 [3])");
  });

  test("d: or a fourth key fills the empty leaf", () => {
    const set = figure1b();
    set.bulkAdd(4);
    expect(sketch(set.snapshot())).toBe("([1 2] 3 [4])");
  });
});

describe("Figure 3: a full tree of order 3 with three levels", () => {
  const allBut = (key) => upTo(27).filter((other) => other !== key);

  test("adding 9 splits the path to it", () => {
    const set = PracticalSet.fromSorted(allBut(9), { order: 3 }).add(9);
    expect(sketch(set.snapshot())).toBe(
      "((([1 2] 3 [4 5]) 6 ([7] 8 [9])) 10 (([11 12] 13 [14 15] 16 [17 18]) 19 ([20 21] 22 [23 24] 25 [26 27])))",
    );
  });

  test.each(upTo(27))("adding %i takes a leaf and three branches, all before any change", (key) => {
    const reserved = [];
    let watched = null;
    const allocate = (kind) => watched && reserved.push([kind, sketch(watched.snapshot())]);
    const set = PracticalSet.fromSorted(allBut(key), { order: 3, allocate });
    const before = sketch(set.snapshot());
    watched = set;
    set.add(key);
    expect(reserved).toEqual(["leaf", "branch", "branch", "branch"].map((kind) => [kind, before]));
    expect(sketch(set.snapshot())).toMatch(/^\(\(\(\[/);
    expect([...set]).toEqual(upTo(27));
    expect(violations(set, 3)).toEqual([]);
  });
});

describe("at most two descents", () => {
  test("an insertion makes exactly the comparisons of a search, whatever it splits", () => {
    let comparisons = 0;
    const compare = (a, b) => {
      comparisons++;
      return a - b;
    };
    const cost = (action) => {
      comparisons = 0;
      action();
      return comparisons;
    };
    const set = new PracticalSet(null, { order: 3, compare });
    for (const key of fc.sample(fc.nat(5000), { numRuns: 1000, seed: 1 })) {
      const searching = cost(() => set.has(key));
      expect(cost(() => set.add(key))).toBe(searching);
    }
  });

  test.each([0, 121, 242])("splitting five levels at gap %i reads no node off the path", (gap) => {
    const tree = idleState({ order: 3 }, false);
    for (const key of upTo(242)) bulkAdd(tree, key, undefined);
    const { proxy: unreadable, revoke } = Proxy.revocable({}, {});
    revoke();
    for (let node = tree.root; node.children; ) {
      const turn = Number(node[0] <= gap) + Number(node[1] <= gap);
      node.children = node.children.map((child, slot) => (slot === turn ? child : unreadable));
      node = node.children[turn];
    }
    expect(add(tree, gap + 0.5, undefined, false)).toBe(true);
    expect(tree.height).toBe(5);
  });
});

describe("orders", () => {
  test("every order from 3 to 256 keeps the rules while it grows and drains", () => {
    for (const order of upTo(256).slice(2)) {
      const size = 4 * order + 40;
      // 7919 is a prime above every size, so this is a permutation.
      const keys = upTo(size).map((i) => (i * 7919) % size);
      const map = new PracticalMap(
        keys.map((key) => [key, `${key}`]),
        { order },
      );
      for (const part of [0, 1, 2, 3]) {
        expect(violations(map, order)).toEqual([]);
        const expected = upTo(size).flatMap((i) => ((i - 1) % 4 >= part ? [[i - 1, `${i - 1}`]] : []));
        expect(JSON.stringify([...map])).toBe(JSON.stringify(expected));
        for (const key of keys) if (key % 4 === part) map.delete(key);
      }
      expect(map.snapshot()).toBeNull();
    }
  });

  test.each([65, 100, 256])("sorted runs at order %i, whose nodes give back room and regain it", (order) => {
    const evens = upTo(3000).map((key) => 2 * key);
    for (const run of [evens, evens.toReversed()]) {
      const keys = [...run, ...run.map((key) => key - 1)];
      const map = new PracticalMap(
        keys.map((key) => [key, `${key}`]),
        { order },
      );
      expect(violations(map, order)).toEqual([]);
      expect([...map.values()].join()).toBe(upTo(6000).join());
    }
  });

  test.each([2, 257, 3.5, Number.NaN, "4"])("order %o is refused", (order) => {
    expect(() => new PracticalMap(null, { order })).toThrow("order must be a whole number from 3 to 256");
  });
});
