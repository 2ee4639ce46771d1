/** A run of blocks that nodes share. */
export interface NamedRegion {
  readonly name: string;
}

/** What a layout decides for the node over a range of ranks. */
export interface NodePlan {
  /** Ranks, ascending. Empty on a leaf, which holds every rank of its range. */
  readonly pivots: readonly number[];
  readonly sizeBytes: number;
  readonly offset: number;
}

export interface TreePlan {
  /** True if a pivot is a copy, and its entry stays in the child to its left. */
  readonly repeatsPivots: boolean;
  /** Without regions, each node starts a block of its own. */
  readonly regions?: { readonly leaves: NamedRegion; readonly inner: NamedRegion } | undefined;
  /** Called in preorder, on ranges start <= rank < end that are not empty. */
  node(start: number, end: number): NodePlan;
}

export const NO_PIVOTS: readonly number[] = [];

// A node's record: these fields, then its pivots, then on an inner node the position of each child.
const [START, END, SIZE, OFFSET, PIVOT_COUNT, PIVOTS] = [0, 1, 2, 3, 4, 5];
/** The root is at 0, and is nobody's child. */
const NO_CHILD = 0;
const MOST_BYTES = 2 ** 32 - 1;

/**
 * Builds a tree over `count` ranks, and returns its root. All the nodes share one typed array: as
 * objects, those of a large tree cost the garbage collector several times what it takes to choose them.
 */
export function packNodes(count: number, plan: TreePlan): LaidOutNode | null {
  let words = new Uint32Array(64);
  let used = 0;

  const add = (start: number, end: number): number => {
    const { pivots, sizeBytes, offset } = plan.node(start, end);
    if (offset + sizeBytes > MOST_BYTES) throw new RangeError("a static tree's keys must fit in 4 GiB");
    const at = used;
    const children = at + PIVOTS + pivots.length;
    used = pivots.length === 0 ? children : children + pivots.length + 1;
    if (used > words.length) {
      const larger = new Uint32Array(2 * used);
      larger.set(words);
      words = larger;
    }
    words[at + START] = start;
    words[at + END] = end;
    words[at + SIZE] = sizeBytes;
    words[at + OFFSET] = offset;
    words[at + PIVOT_COUNT] = pivots.length;
    for (let slot = 0, from = start; pivots.length > 0 && slot <= pivots.length; slot++) {
      const pivot = slot < pivots.length ? (pivots[slot] as number) : end;
      if (pivot < end) words[at + PIVOTS + slot] = pivot;
      const to = pivot < end && plan.repeatsPivots ? pivot + 1 : pivot;
      // This may replace `words`, so it comes before the assignment.
      const child = from < to ? add(from, to) : NO_CHILD;
      words[children + slot] = child;
      from = pivot + 1;
    }
    return at;
  };

  if (count === 0) return null;
  add(0, count);
  return new LaidOutNode(words, plan.regions, 0);
}

/** Reads one node of a static tree. It names its keys by rank, and has the ranks start <= rank < end under it. */
export class LaidOutNode {
  /** Tells the nodes of one tree apart. */
  readonly id: number;
  readonly start: number;
  readonly end: number;
  readonly sizeBytes: number;
  readonly offset: number;
  readonly pivotCount: number;
  readonly #words: Uint32Array;
  readonly #regions: TreePlan["regions"];

  constructor(words: Uint32Array, regions: TreePlan["regions"], at: number) {
    this.id = at;
    this.start = words[at + START] as number;
    this.end = words[at + END] as number;
    this.sizeBytes = words[at + SIZE] as number;
    this.offset = words[at + OFFSET] as number;
    this.pivotCount = words[at + PIVOT_COUNT] as number;
    this.#words = words;
    this.#regions = regions;
  }

  get isLeaf(): boolean {
    return this.pivotCount === 0;
  }

  /** Undefined if the node starts a block of its own. */
  get region(): NamedRegion | undefined {
    return this.isLeaf ? this.#regions?.leaves : this.#regions?.inner;
  }

  /** Undefined past the last pivot. */
  pivotAt(slot: number): number | undefined {
    return slot < this.pivotCount ? this.#words[this.id + PIVOTS + slot] : undefined;
  }

  childAt(slot: number): LaidOutNode | null {
    const child = this.#words[this.id + PIVOTS + this.pivotCount + slot] as number;
    return child === NO_CHILD ? null : new LaidOutNode(this.#words, this.#regions, child);
  }

  pivots(): number[] {
    const pivots: number[] = [];
    for (let slot = 0; slot < this.pivotCount; slot++) pivots.push(this.pivotAt(slot) as number);
    return pivots;
  }

  children(): (LaidOutNode | null)[] {
    const children: (LaidOutNode | null)[] = [];
    for (let slot = 0; !this.isLeaf && slot <= this.pivotCount; slot++) children.push(this.childAt(slot));
    return children;
  }
}
