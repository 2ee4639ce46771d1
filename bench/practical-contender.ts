// One contender of practical.ts, in a process of its own. Prints its figures as JSON.

import { createRequire } from "node:module";
import { PracticalMap } from "btree-spec";

export interface Trial {
  readonly contender: "sorted-btree" | "practical" | "practical, same comparator";
  readonly keyType: "integer" | "string";
  readonly keyCount: number;
  readonly keysPerNode: number;
  readonly ascending: boolean;
}

/** Nanoseconds of CPU time a key; for memory, bytes an entry beyond the keys' own. */
export type Figures = Record<"insert" | "get" | "scan" | "iterate" | "delete" | "memory", number>;

type Key = number | string;

interface SortedMap {
  readonly size: number;
  set(key: Key, value: number): unknown;
  get(key: Key): number | undefined;
  delete(key: Key): boolean;
  entries(): Iterable<[Key, number]>;
}

const SCANS = 20;

/** The fastest of those tried for sorted-btree, its two built-in ones among them. */
const comparators = {
  integer: (a: Key, b: Key) => (a as number) - (b as number),
  string: (a: Key, b: Key) => (a < b ? -1 : a === b ? 0 : 1),
};

/** An empty tree, and its fastest way to visit every value. */
function contenderOf({ contender, keyType, keysPerNode }: Trial): [SortedMap, () => number] {
  const compare = comparators[keyType];
  if (contender === "sorted-btree") {
    const { default: BTree }: typeof import("sorted-btree") = createRequire(import.meta.url)("sorted-btree");
    const tree = new BTree<Key, number>(undefined, compare, keysPerNode);
    const scan = () => {
      let odd = 0;
      tree.forEachPair((_key, value) => {
        odd += value & 1;
      });
      return odd;
    };
    return [tree, scan];
  }
  const options = { order: keysPerNode + 1, compare: contender === "practical" ? undefined : compare };
  const tree = new PracticalMap<Key, number>(null, options);
  const scan = () => {
    let odd = 0;
    tree.forEach((value) => {
      odd += value & 1;
    });
    return odd;
  };
  return [tree, scan];
}

/** The same pseudo-random sequence in every process. */
let seed = 1;
function randomBelow(bound: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

function shuffled(keys: readonly Key[]): Key[] {
  const result = keys.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = randomBelow(i + 1);
    [result[i], result[j]] = [result[j] as Key, result[i] as Key];
  }
  return result;
}

/** Distinct. Strings are 12 characters long, and made from bytes so that none is a lazy concatenation. */
function keysOf({ keyType, keyCount }: Trial): Key[] {
  const letters = (number: number) => number.toString(36).padStart(6, "0");
  return Array.from({ length: keyCount }, (_, i) =>
    keyType === "integer" ? i : Buffer.from(letters(randomBelow(2 ** 31)) + letters(i)).toString("latin1"),
  );
}

function heapBytes(): number {
  if (!globalThis.gc) throw new Error("run this through bench/practical.ts, which passes --expose-gc");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Times `work` over `visits` keys, and checks its answer so that no contender can skip any. */
function nanosecondsEach(visits: number, expected: number, work: () => number): number {
  const before = process.cpuUsage();
  const answer = work();
  const { user, system } = process.cpuUsage(before);
  if (answer !== expected) throw new Error(`the tree answered ${answer}, not ${expected}`);
  return ((user + system) * 1000) / visits;
}

function measure(trial: Trial): Figures {
  const keys = keysOf(trial);
  const toInsert = trial.ascending ? keys.toSorted(comparators[trial.keyType]) : shuffled(keys);
  const toGet = shuffled(keys);
  const toDelete = shuffled(keys);
  const count = keys.length;
  const oddValues = count >> 1;
  const [tree, scan] = contenderOf(trial);
  const iterate = () => {
    let odd = 0;
    for (const entry of tree.entries()) odd += entry[1] & 1;
    return odd;
  };
  const repeatedly = (pass: () => number) =>
    nanosecondsEach(SCANS * count, SCANS * oddValues, () => {
      let odd = 0;
      for (let i = 0; i < SCANS; i++) odd += pass();
      return odd;
    });

  const emptyBytes = heapBytes();
  return {
    insert: nanosecondsEach(count, count, () => {
      for (let i = 0; i < count; i++) tree.set(toInsert[i] as Key, i);
      return tree.size;
    }),
    memory: (heapBytes() - emptyBytes) / count,
    get: nanosecondsEach(count, oddValues, () => {
      let odd = 0;
      for (let i = 0; i < count; i++) odd += (tree.get(toGet[i] as Key) ?? 0) & 1;
      return odd;
    }),
    scan: repeatedly(scan),
    iterate: repeatedly(iterate),
    delete: nanosecondsEach(count, keys.length, () => {
      let deleted = 0;
      for (let i = 0; i < count; i++) if (tree.delete(toDelete[i] as Key)) deleted++;
      return deleted;
    }),
  };
}

console.log(JSON.stringify(measure(JSON.parse(process.argv[2] ?? ""))));
