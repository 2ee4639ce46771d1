import { describe, expect, test } from "vitest";
import { explore, replay } from "../../api/verifier.ts";
import { subjects } from "../../impl/subjects.ts";
import { SortedArray } from "../../oracle/sorted-array.ts";
import { MissesSeparator, SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

const unlimited = { maxStates: 1e6 };

/**
 * Counts states with none of the explorer's code. It tries every key of a fixed set that is dense enough,
 * and names a state by its snapshot with each key replaced by its rank and size.
 */
function bruteForce(create, entries, maxKeys) {
  const nameOf = (tree) => {
    const keysOf = (node) => (node ? [...node.keys, ...(node.children ?? []).flatMap(keysOf)] : []);
    const order = [...new Set(keysOf(tree.snapshot()))].sort((a, b) => (a < b ? -1 : 1));
    const shape = (node) =>
      node && [
        node.keys.map((key) => [order.indexOf(key), key.length]),
        node.values?.map((value) => value.length),
        node.children?.map(shape),
      ];
    return JSON.stringify(shape(tree.snapshot()));
  };
  const exactly = (tree) => JSON.stringify(tree.snapshot(), ["keys", "values", "children"]);
  const grown = (path) => {
    const tree = create();
    for (const move of path) move(tree);
    return tree;
  };
  const moves = entries.flatMap(([key, value]) => [
    (tree) => tree.set(key, value),
    (tree) => tree.delete(key),
  ]);
  const seen = new Set([exactly(create())]);
  const names = new Set([nameOf(create())]);
  for (const paths = [[]]; paths.length > 0; ) {
    const path = paths.shift();
    for (const move of moves) {
      const tree = grown([...path, move]);
      if ([...tree.entries()].length > maxKeys || seen.has(exactly(tree))) continue;
      seen.add(exactly(tree));
      names.add(nameOf(tree));
      paths.push([...path, move]);
    }
  }
  return names.size;
}

describe("the number of states equals a brute force over concrete keys", () => {
  const integers = (count) => Array.from({ length: count }, (_, key) => [key, "v"]);
  const sized = (letters, sizes) =>
    [...letters].flatMap((letter) => sizes.map(([key, value]) => [letter.repeat(key), "v".repeat(value)]));
  const mixed = [
    [1, 2],
    [2, 1],
  ];

  test.each([
    ["stale separators", subjectOf(SmallTree), {}, 3, undefined, integers(7), 9],
    [
      "two sizes",
      subjects["bounded-entry"],
      { capacity: 12, addressSize: 1 },
      5,
      mixed,
      sized("abcde", mixed),
      63,
    ],
    [
      "classic routing",
      { ...subjects.practical, operations: {}, methods: [], build: undefined },
      { order: 3 },
      8,
      undefined,
      integers(9),
      20,
    ],
  ])("%s", async (_, subject, config, maxKeys, entrySizes, entries, pinned) => {
    const { verdict, stats } = await explore(subject, { ...unlimited, config, maxKeys, entrySizes });
    expect([verdict, stats.complete, stats.states]).toEqual([
      "pass",
      true,
      bruteForce(() => subject.create(config), entries, maxKeys),
    ]);
    expect(stats.states).toBe(pinned);
  });
});

test("a static tree is built from every sequence of sizes", async () => {
  const { stats } = await explore(subjects["atomic-static"], {
    ...unlimited,
    maxKeys: 4,
    keySizes: [1, 3],
    valueSizes: [0],
  });
  expect([stats.complete, stats.states]).toEqual([true, 1 + 2 + 4 + 8 + 16]);
});

test("the first failure is a shortest one, and replays", async () => {
  const report = await explore(subjectOf(MissesSeparator), { ...unlimited, maxKeys: 5 });
  expect(report.counterexample).toMatchObject({
    minimality: "shortest",
    lowerBound: 4,
    bounds: { maxKeys: 5 },
  });
  expect((await replay(report, subjectOf(MissesSeparator))).verdict).toBe("fail");
  expect((await explore(subjectOf(MissesSeparator), { ...unlimited, maxKeys: 2 })).verdict).toBe("pass");
});

test("a search that is cut short is no pass, and gives the depth that it covered", async () => {
  const report = await explore(subjectOf(SmallTree), { maxKeys: 20, maxStates: 30 });
  expect(report).toMatchObject({ verdict: "inconclusive", stats: { complete: false } });
  expect(report.reason).toContain(`up to ${report.stats.depth} steps`);
  expect((await explore(subjectOf(SmallTree), { maxSteps: report.stats.depth, maxStates: 30 })).verdict).toBe(
    "pass",
  );
  expect(
    (await explore(subjectOf(SmallTree), { maxSteps: report.stats.depth + 1, maxStates: 30 })).verdict,
  ).toBe("inconclusive");
});

test("finds the shortest trace to a situation, built in or the subject's own", async () => {
  const subject = subjectOf(SmallTree, {
    situations: { "four-leaves": ({ tree }) => tree.leaves.length === 4 },
  });
  const stepsTo = async (reach, maxKeys) =>
    (await explore(subject, { ...unlimited, reach, maxKeys })).reached?.ops.length;
  expect([await stepsTo("shrink"), await stepsTo("four-leaves"), await stepsTo("grow", 2)]).toEqual([
    4,
    5,
    undefined,
  ]);
  await expect(stepsTo("nothing")).rejects.toThrow("no situation is named");
});

describe("without snapshots", () => {
  const bare = { spec: "ordered-map", routing: undefined };
  const unseen = (Tree) => Object.assign(new Tree(), { snapshot: undefined });

  test("the object graph is the state, and not the oracle's contents", async () => {
    const { searches, verdict } = await explore(
      subjectOf(SmallTree, { ...bare, create: () => unseen(SmallTree) }),
      { ...unlimited, maxKeys: 3 },
    );
    expect([verdict, searches[0].identity]).toEqual(["pass", "object graph"]);
    expect(searches[0].states).toBeGreaterThan(4);
  });

  test("state in a closure is searched as sequences, which no bound on keys exhausts", async () => {
    const create = () => {
      const stored = new Map();
      let deletes = 0;
      return {
        get: (key) => stored.get(key),
        set: (key, value) => stored.set(key, value),
        delete: (key) => stored.delete(key) && ++deletes < 2,
      };
    };
    const subject = { name: "closure", keys: "integer", create };
    expect(await explore(subject, { maxKeys: 1, maxStates: 10 })).toMatchObject({
      verdict: "inconclusive",
      searches: [{ identity: "sequence" }],
    });
    expect((await explore(subject, { ...unlimited, maxKeys: 1 })).counterexample.ops).toHaveLength(4);
  });
});

describe("a broken assumption is no pass", () => {
  test("state outside the snapshot", async () => {
    class Tires extends SmallTree {
      deletes = 0;
      delete(key) {
        return super.delete(key) && ++this.deletes < 5;
      }
    }
    expect((await explore(subjectOf(Tires), { maxKeys: 2, maxStates: 2000 })).verdict).toBe("fail");
  });

  test("a shape that depends on the concrete keys", async () => {
    class Parity extends SmallTree {
      set(key, value) {
        this.maxKeys = key % 2 === 0 ? 2 : 3;
        super.set(key, value);
      }
    }
    const report = await explore(subjectOf(Parity), { maxKeys: 3, maxStates: 300 });
    expect([report.verdict, report.stats.complete, report.searches[0].doubts.length > 0]).toEqual([
      "inconclusive",
      false,
      true,
    ]);
  });

  test("a clone that shares nodes does not disturb a search of one tree", async () => {
    class Shares extends SmallTree {
      clone() {
        return Object.assign(new Shares(), this);
      }
    }
    const [shared, sound] = [
      await explore(subjectOf(Shares), { ...unlimited, maxKeys: 3 }),
      await explore(subjectOf(SmallTree), { ...unlimited, maxKeys: 3 }),
    ];
    expect([shared.verdict, shared.stats.states]).toEqual(["pass", sound.stats.states]);
  });
});

test("sizes past the limits are refused", async () => {
  await expect(explore(subjects["bounded-entry"], { maxKeys: 2, entrySizes: [[2, 2]] })).rejects.toThrow(
    "2:2 is outside",
  );
});

test("a subject that allows the empty key is searched with keys of one byte and more", async () => {
  const subject = { name: "map", limits: { minKeyBytes: 0 }, create: () => new SortedArray() };
  const { verdict, searches } = await explore(subject, { maxKeys: 2, ...unlimited });
  expect([verdict, searches[0].bounds.entrySizes[0][0]]).toEqual(["pass", 1]);
});
