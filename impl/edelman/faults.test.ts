import { describe, expect, test } from "vitest";
import { upTo, violations } from "./fixtures/checks.ts";
import { PracticalMap } from "./map.ts";

const FAULT = new Error("injected");

/** Options whose hook of one kind throws when `fuse.left` of its calls have passed. */
function rigged(order, kind) {
  const fuse = { left: -1 };
  const tick = (at) => {
    if (at === kind && fuse.left-- === 0) throw FAULT;
  };
  const compare = (a, b) => {
    tick("compare");
    return a - b;
  };
  return { fuse, options: { order, compare, allocate: () => tick("allocate") } };
}

const loaders = {
  inserted: (map, key) => map.set(key, `${key}`),
  unfinalized: (map, key) => map.bulkAdd(key, `${key}`),
};

/** The stored keys are 2, 4, ... 2 * size, so these reach every key and every gap. */
const changesOf = (size) => [
  ...upTo(2 * size + 1).flatMap((key) => [(map) => map.set(key, "new"), (map) => map.delete(key)]),
  (map) => map.bulkAdd(2 * size + 1, "new"),
  (map) => map.clone(),
];

const stateOf = (map) => JSON.stringify([map.size, map.snapshot()]);

describe.each(["allocate", "compare"])("when %s throws at each possible point", (kind) => {
  test.each([
    [3, "inserted", [0, 1, 2, 6, 14]],
    [3, "unfinalized", [2, 3, 8, 9, 26, 27]],
    [4, "unfinalized", [3, 4, 15, 16, 17]],
    [7, "inserted", [6, 30]],
    [7, "unfinalized", [7, 8, 49]],
  ])("a tree of order %i, %s, is unchanged and goes on", (order, loader, sizes) => {
    const { fuse, options } = rigged(order, kind);
    let faults = 0;
    for (const size of sizes) {
      const start = new PracticalMap(null, options);
      for (const key of upTo(size)) loaders[loader](start, 2 * key);
      const before = stateOf(start);
      for (const change of changesOf(size)) {
        const [map, undisturbed] = [start.clone(), start.clone()];
        change(undisturbed);
        for (let point = 0; throwsAt(point, fuse, () => change(map)); point++) {
          expect(stateOf(map)).toBe(before);
          faults++;
        }
        expect(stateOf(map)).toBe(stateOf(undisturbed));
        expect(violations(map, order)).toEqual([]);
      }
    }
    expect(faults).toBeGreaterThan(20);
  });
});

function throwsAt(point, fuse, action) {
  fuse.left = point;
  try {
    action();
    return false;
  } catch (error) {
    if (error !== FAULT) throw error;
    return true;
  } finally {
    fuse.left = -1;
  }
}

test("an iterator whose comparator threw can be asked again", () => {
  const { fuse, options } = rigged(3, "compare");
  const map = PracticalMap.fromSorted(upTo(26).entries(), options);
  const keys = map.keys();
  keys.next();
  map.delete(1);
  expect(throwsAt(1, fuse, () => keys.next())).toBe(true);
  expect([...keys]).toEqual(upTo(25).slice(1));
});
