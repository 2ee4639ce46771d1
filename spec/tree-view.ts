import type { Entry, Key, Node, Routing } from "./data.ts";
import { keyOfBytes } from "./keys.ts";

/** Past this, a snapshot is taken to be endless, as one made by getters can be. */
const MAX_NODES = 5_000_000;

/** A node in its place. The arrays are copies, so a view outlives changes to the tree. */
export interface NodeView {
  /** The snapshot's own node, for its further fields. */
  readonly node: Node;
  readonly keys: readonly Key[];
  readonly values: readonly string[] | undefined;
  readonly deleted: readonly boolean[] | undefined;
  /** Undefined on a leaf. A child that could not be read is null here, and a defect of the tree. */
  readonly children: readonly (NodeView | null)[] | undefined;
  readonly parent: NodeView | undefined;
  /** Its index among its parent's children. */
  readonly slot: number;
  /** The root is at depth 0. */
  readonly depth: number;
  /** Its index in `TreeView.nodes`. */
  readonly index: number;
}

/** A place where the snapshot is not a tree of nodes. */
export interface Defect {
  readonly kind: "malformed" | "reached-twice";
  readonly parent: NodeView | undefined;
  readonly slot: number;
  readonly reason: string;
}

/** A snapshot flattened, so that no rule needs recursion or a guard against cycles. */
export interface TreeView {
  readonly routing: Routing;
  readonly root: NodeView | undefined;
  /** In preorder: a parent before its children, left before right. Reversed, children come first. */
  readonly nodes: readonly NodeView[];
  /** Left to right. */
  readonly leaves: readonly NodeView[];
  /** In levels: 0 without a root, 1 for a lone leaf. */
  readonly height: number;
  readonly defects: readonly Defect[];
}

/** Reads any value as a snapshot. It ends, and does not throw, whatever the value is. */
export function viewTree(snapshot: unknown, routing: Routing): TreeView {
  const nodes: NodeView[] = [];
  const leaves: NodeView[] = [];
  const defects: Defect[] = [];
  const seen = new Set<unknown>();
  let keyType: string | undefined;
  let height = 0;

  const admit = (node: Node, parent: NodeView | undefined, slot: number): NodeView | null => {
    if (seen.has(node)) {
      defects.push({ kind: "reached-twice", parent, slot, reason: "was reached before" });
      return null;
    }
    const reason = malformation(node, keyType);
    if (reason !== undefined) {
      defects.push({ kind: "malformed", parent, slot, reason });
      return null;
    }
    seen.add(node);
    if (keyType === undefined && node.keys.length > 0) keyType = typeof node.keys[0];
    const view: NodeView = {
      node,
      keys:
        keyType === "object" ? (node as unknown as Node<Uint8Array>).keys.map(keyOfBytes) : node.keys.slice(),
      values: node.values?.slice(),
      deleted: node.deleted?.slice(),
      children: node.children ? [] : undefined,
      parent,
      slot,
      depth: parent ? parent.depth + 1 : 0,
      index: nodes.length,
    };
    nodes.push(view);
    if (!view.children) leaves.push(view);
    if (view.depth >= height) height = view.depth + 1;
    return view;
  };

  let current: NodeView | undefined;
  try {
    if (snapshot !== null) current = admit(snapshot as Node, undefined, 0) ?? undefined;
    while (current) {
      const children = current.children as (NodeView | null)[] | undefined;
      const given = children && current.node.children;
      if (!children || !given || children.length >= given.length) {
        current = current.parent;
        continue;
      }
      if (nodes.length + children.length >= MAX_NODES) throw new RangeError(`over ${MAX_NODES} nodes`);
      const next = given[children.length];
      const child: NodeView | null = next === null ? null : admit(next as Node, current, children.length);
      children.push(child);
      if (child?.children) current = child;
    }
  } catch (error) {
    const reason = `could not be read: ${error instanceof Error ? error.message : "it threw"}`;
    defects.push({ kind: "malformed", parent: current, slot: current?.children?.length ?? 0, reason });
  }
  return { routing, root: nodes[0], nodes, leaves, height, defects };
}

function malformation(node: Node, keyType: string | undefined): string | undefined {
  if (typeof node !== "object" || node === null) return `is ${typeof node}, not a node or null`;
  const { keys, values, children, deleted } = node;
  if (!Array.isArray(keys)) return "has no `keys` array";
  const type = keyType ?? typeof keys[0];
  for (let i = 0; i < keys.length; i++) {
    const key: unknown = keys[i];
    if (typeof key !== "string" && !Number.isFinite(key) && !(key instanceof Uint8Array))
      return `has no string or number at keys[${i}]`;
    if (typeof key !== type) return `has a ${typeof key} at keys[${i}], among ${type} keys`;
  }
  if (children != null && !Array.isArray(children)) return "has `children` that is not an array";
  return (
    mismatch("values", values, keys.length) ?? mismatch("deleted", deleted, keys.length) ?? mistyped(node)
  );
}

/** A deleted key needs no value. A custom operation may store `undefined`, so that is left to `contents`. */
function mistyped({ keys, values, deleted }: Node): string | undefined {
  for (let i = 0; i < keys.length; i++) {
    if (deleted && typeof deleted[i] !== "boolean") return `has no boolean at deleted[${i}]`;
    const value = values?.[i];
    if (value !== undefined && typeof value !== "string" && !deleted?.[i])
      return `has no string at values[${i}]`;
  }
  return undefined;
}

function mismatch(field: string, list: unknown, keyCount: number): string | undefined {
  if (list == null) return undefined;
  if (!Array.isArray(list)) return `has \`${field}\` that is not an array`;
  return list.length === keyCount ? undefined : `has ${keyCount} keys and ${list.length} in \`${field}\``;
}

/** Whether a node's keys are entries, and not just separators. */
export function holdsEntries(tree: TreeView, view: NodeView): boolean {
  return view.children === undefined || tree.routing === "classic";
}

/** Calls `visit` on every key, separators and deleted keys too, from left to right. */
export function forEachKey(tree: TreeView, visit: (view: NodeView, index: number) => void): void {
  let view = tree.root;
  let slot = 0;
  while (view) {
    const { children, keys } = view;
    if (!children) {
      for (let i = 0; i < keys.length; i++) visit(view, i);
    } else if (slot <= Math.max(keys.length, children.length)) {
      if (slot > 0 && slot <= keys.length) visit(view, slot - 1);
      const child = children[slot];
      slot = child ? 0 : slot + 1;
      if (child) view = child;
      continue;
    }
    slot = view.slot + 1;
    view = view.parent;
  }
}

/** The entries that a snapshot holds, from left to right. A value that it leaves out reads as "". */
export function entriesOf(tree: TreeView): Entry[] {
  const entries: Entry[] = [];
  forEachKey(tree, (view, i) => {
    if (isEntry(tree, view, i)) entries.push([view.keys[i] as Key, view.values?.[i] ?? ""]);
  });
  return entries;
}

export function isEntry(tree: TreeView, view: NodeView, index: number): boolean {
  return holdsEntries(tree, view) && view.deleted?.[index] !== true;
}
