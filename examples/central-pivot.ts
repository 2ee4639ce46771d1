// A variant of Bender et al.'s dynamic tree, written from proofs-notes/bender/dynamic/notes.md.
//   btree-spec verify examples/central-pivot.ts
import {
  type Config,
  compareKeys,
  type Entry,
  type PlacedNode,
  type Subject,
  sizeBytes,
  without,
} from "btree-spec";

interface Leaf {
  readonly entries: Entry<string>[];
}

interface Inner {
  readonly keys: string[];
  readonly children: TreeNode[];
  readonly builtCount: number;
  updates: number;
}

type TreeNode = Leaf | Inner;

const BETA = 2;

const bytesOf = (entries: readonly Entry<string>[]): number =>
  entries.reduce((total, [key]) => total + sizeBytes(key), 0);

/** Of the keys that are no longer than the window's mean, the one nearest its middle. The paper takes the shortest. */
function centralPivot(window: readonly Entry<string>[]): number {
  const meanBytes = bytesOf(window) / window.length;
  const offCentre = (index: number): number => Math.abs(index - (window.length - 1) / 2);
  const short = window.flatMap(([key], index) => (sizeBytes(key) <= meanBytes ? [index] : []));
  return short.reduce((best, index) => (offCentre(index) < offCentre(best) ? index : best));
}

const entriesUnder = (node: TreeNode): Entry<string>[] =>
  "entries" in node ? node.entries : node.children.flatMap(entriesUnder);

/** How many of the keys are smaller: the child to search, or the place in a leaf. */
function slotOf(keys: readonly string[], key: string): number {
  const slot = keys.findIndex((other) => compareKeys(key, other) <= 0);
  return slot < 0 ? keys.length : slot;
}

class CentralPivotTree {
  readonly #blockSize: number;
  #root: TreeNode;
  #totalBytes: number;
  /** Since the root was built. */
  #deletedBytes = 0;

  constructor({ blockSize }: Config, sorted: Entry<string>[] = []) {
    this.#blockSize = blockSize as number;
    this.#root = this.#build(sorted);
    this.#totalBytes = bytesOf(sorted);
  }

  get(key: string): string | undefined {
    return this.#find(key)?.[1];
  }

  set(key: string, value: string): void {
    const stored = this.#find(key);
    if (stored) stored[1] = value;
    else {
      this.#totalBytes += sizeBytes(key);
      this.#update(key, [[key, value]]);
    }
  }

  delete(key: string): boolean {
    if (!this.#find(key)) return false;
    this.#totalBytes -= sizeBytes(key);
    this.#deletedBytes += sizeBytes(key);
    this.#update(key, []);
    return true;
  }

  snapshot(): PlacedNode<string> & { deletedBytes: number } {
    const describe = (node: TreeNode): PlacedNode<string> => {
      if ("entries" in node)
        return { keys: node.entries.map(([key]) => key), values: node.entries.map(([, value]) => value) };
      const indirect = node.keys.map((key) => sizeBytes(key) >= 4 * this.#blockSize);
      return { ...node, children: node.children.map(describe), indirect };
    };
    // No rule reads `deletedBytes`, but it is state, and the explorer tells states apart by their snapshots.
    return { ...describe(this.#root), deletedBytes: this.#deletedBytes };
  }

  #find(key: string): Entry<string> | undefined {
    let node = this.#root;
    while ("children" in node) node = node.children[slotOf(node.keys, key)] as TreeNode;
    return node.entries.find(([other]) => other === key);
  }

  /** Puts `added` where the key belongs, in place of its entry if it has one. */
  #update(key: string, added: Entry<string>[]): void {
    const rebuilt = (node: TreeNode): TreeNode => {
      const others = entriesUnder(node).filter(([other]) => other !== key);
      const slot = slotOf(
        others.map(([other]) => other),
        key,
      );
      if (node === this.#root) this.#deletedBytes = 0;
      return this.#build(others.toSpliced(slot, 0, ...added));
    };
    const updated = (node: TreeNode): TreeNode => {
      if ("entries" in node) return rebuilt(node);
      node.updates++;
      if (3 * BETA * node.children.length * node.updates >= node.builtCount) return rebuilt(node);
      const slot = slotOf(node.keys, key);
      node.children[slot] = updated(node.children[slot] as TreeNode);
      return node;
    };
    this.#root = this.#deletedBytes > this.#totalBytes ? rebuilt(this.#root) : updated(this.#root);
  }

  #build(entries: Entry<string>[]): TreeNode {
    const [count, totalBytes] = [entries.length, bytesOf(entries)];
    if (totalBytes <= this.#blockSize || count === 1) return { entries };
    const f = Math.max(2, Math.floor((this.#blockSize * count) / totalBytes));
    const groupStart = (i: number): number => Math.floor(((2 * i - 1) * count) / (2 * f));
    const width = Math.ceil(count / (BETA * f));
    const pivots = Array.from({ length: f - 1 }, (_, i) => {
      const start = Math.floor((groupStart(i + 1) + groupStart(i + 2) - width) / 2);
      return start + centralPivot(entries.slice(start, start + width));
    });
    const ends = [...pivots.map((rank) => rank + 1), count];
    return {
      keys: pivots.map((rank) => (entries[rank] as Entry<string>)[0]),
      children: ends.map((end, i) => this.#build(entries.slice(ends[i - 1] ?? 0, end))),
      builtCount: count,
      updates: 0,
    };
  }
}

export default {
  name: "central-pivot",
  routing: "equal-left",
  spec: without(
    "atomic-dynamic",
    // Lemma 5.8 needs the shortest key: the keys that held the mean up may be deleted.
    "atomic-dynamic/good-after-updates",
    "atomic-dynamic/root-size-after-updates",
    // Each leaf has a block of its own.
    "atomic-dynamic/chunks",
    "atomic-dynamic/scan",
    "atomic-dynamic/linear-space",
  ),
  configs: [{ blockSize: 4 }, { blockSize: 16 }, { blockSize: 256 }],
  create: (config) => new CentralPivotTree(config),
  build: (config, sorted) => new CentralPivotTree(config, sorted),
} satisfies Subject<string>;
