// The small trees on which the ledger checks Edelman's statements.

import { isDeepStrictEqual } from "node:util";
import { add } from "../../impl/edelman/add.ts";
import { bulkAdd, finalize } from "../../impl/edelman/bulk.ts";
import { type PracticalSnapshot, snapshotOf } from "../../impl/edelman/copy.ts";
import { PracticalSet } from "../../impl/edelman/set.ts";
import { idleState } from "../../impl/edelman/state.ts";
import { maximumKeys, minimumKeys, standardMinimumKeys } from "../../spec/edelman/bounds.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { wholeNumbers } from "../numbers.ts";

export const upTo = (count: number): number[] => wholeNumbers(1, count);

export interface Load {
  readonly order: number;
  readonly size: number;
}

/** A tree of the keys 1 to `size`, and a new key just above `gap`. */
export interface Insertion extends Load {
  readonly gap: number;
}

/** Fewest keys first. */
export function loads(orders: readonly number[], maxSize: number): Load[] {
  return upTo(maxSize).flatMap((size) => orders.map((order) => ({ order, size })));
}

export function everyGap({ order, size }: Load): Insertion[] {
  return [0, ...upTo(size)].map((gap) => ({ order, size, gap }));
}

/** The keys of each node, in preorder, after adding 1 to `size` at order 3. */
export function figure1(size: number, finalized: boolean, method: "bulkAdd" | "add"): string {
  const set = new PracticalSet<number>(null, { order: 3 });
  for (const key of upTo(size)) set[method](key);
  if (finalized) set.finalize();
  return JSON.stringify(viewTree(set.snapshot(), "classic").nodes.map(({ keys }) => keys));
}

/** Whether Equations 1 and 2 give the same tree. */
export function ignoresMinimum({ order, size }: Load, loading: "insertion" | "bulk"): boolean {
  const [standard, lazy] = [standardMinimumKeys(order), minimumKeys(order)].map((minKeys) => {
    const tree = { ...idleState<number, undefined>({ order }, false), minKeys };
    for (const i of upTo(size)) {
      if (loading === "bulk") bulkAdd(tree, i, undefined);
      else add(tree, (i * 37) % 101, undefined, false);
    }
    finalize(tree);
    return snapshotOf(tree);
  });
  return isDeepStrictEqual(standard, lazy);
}

/** What one insertion into a bulk-loaded tree does. Heights count from 0 at the leaves. */
export function observe({ order, size, gap }: Insertion) {
  const key = gap + 0.5;
  const calls = { allocate: 0, compare: 0 };
  const set = PracticalSet.fromSorted(upTo(size), {
    order,
    allocate: () => calls.allocate++,
    compare(a, b) {
      calls.compare++;
      return a - b;
    },
  });
  const before = pathTo(set.snapshot(), key);
  const callsOf = (action: () => void) => {
    Object.assign(calls, { allocate: 0, compare: 0 });
    action();
    return { ...calls };
  };
  const searching = callsOf(() => set.has(key));
  const adding = callsOf(() => set.add(key));
  const rootsAdded = viewTree(set.snapshot(), "classic").height - before.length;
  return {
    treeHeight: before.length - 1,
    /** -1 if the whole path is full. */
    holeHeight: before.toReversed().findIndex(({ keys }) => keys.length < maximumKeys(order)),
    newNodes: adding.allocate,
    rootsAdded,
    comparisons: { adding: adding.compare, searching: searching.compare },
  };
}

function pathTo(root: PracticalSnapshot<number, undefined> | null, key: number) {
  const path: PracticalSnapshot<number, undefined>[] = [];
  for (let node = root; node; node = node.children?.[node.keys.filter((k) => k < key).length] ?? null) {
    path.push(node);
  }
  return path;
}

type Insert = (set: PracticalSet<number>, key: number) => boolean;

/** Fails the first allocation of an insertion, then the second, and so on until the insertion succeeds. */
export function survivesEveryFailure({ order, size, gap }: Insertion, insert: Insert): boolean {
  let allowed = Infinity;
  const allocate = () => {
    if (allowed-- === 0) throw new RangeError("out of memory");
  };
  const set = PracticalSet.fromSorted(upTo(size), { order, allocate });
  const before = set.snapshot();
  for (let point = 0; ; point++) {
    allowed = point;
    try {
      return insert(set, gap + 0.5);
    } catch {
      if (allowed >= 0 || set.size !== size || !isDeepStrictEqual(set.snapshot(), before)) return false;
    }
  }
}
