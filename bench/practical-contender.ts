// One contender of practical.ts, in a process of its own. It takes one turn for each message.

import { createRequire } from "node:module";
import { PracticalMap } from "btree-spec";

export interface Trial {
  readonly contender: "sorted-btree" | "practical" | "practical, same comparator";
  readonly keyType: "integer" | "string";
  readonly keyCount: number;
  readonly keysPerNode: number;
  readonly ascending: boolean;
}

export type Measure = "insert" | "get" | "scan" | "iterate" | "delete" | "memory";

/** A measure's turns add up to nanoseconds of CPU time a key; for memory, bytes an entry beyond the keys' own. */
export type Turn = [measure: Measure, share: number];

type Key = number | string;

interface SortedMap {
  readonly size: number;
  set(key: Key, value: number): unknown;
  get(key: Key): number | undefined;
  delete(key: Key): boolean;
  entries(): Iterable<[Key, number]>;
}

const TURNS = 20;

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

/** Gives nanoseconds of CPU time, and checks the answer so that no contender can skip any work. */
function timed(expected: number, work: () => number): number {
  const before = process.cpuUsage();
  const answer = work();
  const { user, system } = process.cpuUsage(before);
  if (answer !== expected) throw new Error(`the tree answered ${answer}, not ${expected}`);
  return (user + system) * 1000;
}

function* turnsOf(trial: Trial): Iterator<Turn, undefined> {
  const keys = keysOf(trial);
  const toInsert = trial.ascending ? keys.toSorted(comparators[trial.keyType]) : shuffled(keys);
  const toGet = shuffled(keys);
  const toDelete = shuffled(keys);
  const count = keys.length;
  const [tree, scan] = contenderOf(trial);

  /** `work` handles the keys from one index up to another, and says how many it found as expected. */
  function* inSlices(measure: Measure, work: (from: number, to: number) => number): Iterable<Turn> {
    for (let turn = 0; turn < TURNS; turn++) {
      const from = Math.floor((count * turn) / TURNS);
      const to = Math.floor((count * (turn + 1)) / TURNS);
      yield [measure, timed(to - from, () => work(from, to)) / count];
    }
  }

  /** `pass` counts the odd values. */
  function* inPasses(measure: Measure, pass: () => number): Iterable<Turn> {
    for (let turn = 0; turn < TURNS; turn++) yield [measure, timed(count >> 1, pass) / count / TURNS];
  }

  const emptyBytes = heapBytes();
  yield* inSlices("insert", (from, to) => {
    for (let i = from; i < to; i++) tree.set(toInsert[i] as Key, i);
    return tree.size - from;
  });
  yield ["memory", (heapBytes() - emptyBytes) / count];
  yield* inSlices("get", (from, to) => {
    let found = 0;
    for (let i = from; i < to; i++) if (tree.get(toGet[i] as Key) !== undefined) found++;
    return found;
  });
  yield* inPasses("scan", scan);
  yield* inPasses("iterate", () => {
    let odd = 0;
    for (const entry of tree.entries()) odd += entry[1] & 1;
    return odd;
  });
  yield* inSlices("delete", (from, to) => {
    let deleted = 0;
    for (let i = from; i < to; i++) if (tree.delete(toDelete[i] as Key)) deleted++;
    return deleted;
  });
}

const turns = turnsOf(JSON.parse(process.argv[2] ?? ""));
process.on("message", () => process.send?.(turns.next().value ?? null));
process.send?.("ready");
