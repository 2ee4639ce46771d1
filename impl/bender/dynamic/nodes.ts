import { compareKeys } from "../../../spec/keys.ts";

/** An entry. It never changes, so nodes and clones share it; a long key's own blocks go by its identity. */
export interface Item {
  readonly key: string;
  readonly value: string;
  /** Of the key: values take no space in the paper's model. */
  readonly sizeBytes: number;
}

/** Every entry is in a leaf. A leaf holds at most a block of keys, or a single key. */
export interface Leaf {
  readonly kind: "leaf";
  readonly items: Item[];
  totalBytes: number;
  /** Its place on disk, which `Chunks` gives it. */
  chunk: Chunk;
  offset: number;
}

/** Child i holds the keys above representative i - 1, up to and including representative i. */
export interface Inner {
  readonly kind: "inner";
  readonly representatives: Item[];
  /** True for a representative whose entry is gone. It stays, and still guides searches. */
  readonly deleted: boolean[];
  readonly children: TreeNode[];
  /** The entries of the subtree now, and the bytes of their keys. */
  count: number;
  totalBytes: number;
  /** The entries of the subtree when it was built, and the inserts and deletes since. */
  readonly builtCount: number;
  updates: number;
  /** The bytes of the keys that those deletes took. */
  deletedBytes: number;
}

export type TreeNode = Leaf | Inner;

/** Neighbouring leaves, end to end in blocks of their own. Chunks are linked in key order. */
export interface Chunk {
  readonly leaves: Leaf[];
  totalBytes: number;
  previous: Chunk | undefined;
  next: Chunk | undefined;
}

const NOT_PLACED: Chunk = { leaves: [], totalBytes: 0, previous: undefined, next: undefined };

export function newLeaf(items: Item[], totalBytes: number): Leaf {
  return { kind: "leaf", items, totalBytes, chunk: NOT_PLACED, offset: 0 };
}

/** How many of the items are below the key: its index in a leaf, and its child in an inner node. */
export function slotOf(items: readonly Item[], key: string): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys((items[middle] as Item).key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A subtree's nodes in preorder. The height is logarithmic, so recursion is safe here and elsewhere. */
export function nodesUnder(node: TreeNode, found: TreeNode[] = []): TreeNode[] {
  found.push(node);
  if (node.kind === "inner") for (const child of node.children) nodesUnder(child, found);
  return found;
}

export function leavesUnder(node: TreeNode): Leaf[] {
  return nodesUnder(node).filter((each) => each.kind === "leaf");
}

/** This leaf and all to its right, by the links between chunks. */
export function* leavesFrom(first: Leaf): Iterable<Leaf> {
  yield* first.chunk.leaves.slice(first.chunk.leaves.indexOf(first));
  for (let chunk = first.chunk.next; chunk; chunk = chunk.next) yield* chunk.leaves;
}
