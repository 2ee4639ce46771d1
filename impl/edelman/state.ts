import { TreeNode } from "./node.ts";
import type { Comparator } from "./search.ts";

export interface PracticalOptions<K> {
  /** The most children that a node can have, from 3 to 256. Default 65, for 64 keys a node. */
  readonly order?: number;
  /** Without one, the keys are all numbers, all strings or all bigints, and `<` orders them. */
  readonly compare?: Comparator<K>;
  /** Called before each node is made. If it throws, so does the operation, and the tree is unchanged. */
  readonly allocate?: (kind: "leaf" | "branch") => void;
}

/** What the algorithms work on. The public classes keep it private. */
export interface TreeState<K, V> {
  readonly maxKeys: number;
  readonly minKeys: number;
  readonly hasValues: boolean;
  readonly compare: PracticalOptions<K>["compare"];
  readonly allocate: PracticalOptions<K>["allocate"];
  /** The index at which the last descent of `add` left each level, the leaves being level 0. */
  readonly turns: Uint8Array;
  /** Undefined in the paper's `idle` state; a leaf without keys in its `empty` state. */
  root: TreeNode<K, V> | undefined;
  /** The root's level. */
  height: number;
  size: number;
  /** True from a bulk add that hangs empty nodes on the right edge until the next finalize. */
  unfinalized: boolean;
  /** Goes up whenever entries move, so that a cursor knows to find its place again. */
  version: number;
}

const DEFAULT_ORDER = 65;
export const MAX_ORDER = 256;

/** Each level at least doubles the keys, and `size` counts no further than 2^53. */
const MAX_LEVELS = 54;

export function idleState<K, V>(options: PracticalOptions<K>, hasValues: boolean): TreeState<K, V> {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("the options must be an object, such as { order, compare }");
  }
  const { order = DEFAULT_ORDER, compare, allocate } = options;
  if (!Number.isInteger(order) || order < 3 || order > MAX_ORDER) {
    const given = typeof order === "number" ? order : `of type ${typeof order}`;
    throw new RangeError(`order must be a whole number from 3 to ${MAX_ORDER}; it is ${given}`);
  }
  for (const [name, given] of Object.entries({ compare, allocate })) {
    if (given !== undefined && typeof given !== "function") throw new TypeError(`${name} must be a function`);
  }
  const maxKeys = order - 1;
  return {
    maxKeys,
    minKeys: Math.max(1, Math.floor(maxKeys / 3)), // Equation 2.
    hasValues,
    compare,
    allocate,
    turns: new Uint8Array(MAX_LEVELS),
    root: undefined,
    height: 0,
    size: 0,
    unfinalized: false,
    version: 0,
  };
}

/** Every node is made here. It may throw, so callers reserve all that they need before any change. */
export function allocateNode<K, V>(tree: TreeState<K, V>, isBranch: boolean, entries = 1): TreeNode<K, V> {
  const { allocate } = tree;
  allocate?.(isBranch ? "branch" : "leaf");
  return new TreeNode(entries, isBranch, tree.hasValues);
}

/** Reserves an empty leaf under `levels - 1` empty branches, each the only child of the next. Returns the top. */
export function reserveChain<K, V>(tree: TreeState<K, V>, levels: number): TreeNode<K, V> {
  const overHalf = ((tree.maxKeys + 1) >> 1) + 1;
  let top = allocateNode(tree, false, overHalf);
  for (let level = 1; level < levels; level++) {
    const branch = allocateNode(tree, true, overHalf);
    branch.children = [top];
    top = branch;
  }
  return top;
}

/** Puts a reserved branch above the root. It has no key until the caller gives it one. */
export function raiseRoot<K, V>(tree: TreeState<K, V>, branch: TreeNode<K, V>): TreeNode<K, V> {
  branch.children = [tree.root as TreeNode<K, V>];
  tree.root = branch;
  tree.height++;
  return branch;
}
