import type { Config, Key, Node } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { at, nameOf, show } from "../messages.ts";
import { configNumber, type Rule, type Violation } from "../rule.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import { oncePerTree } from "./per-tree.ts";

// The paper's model: only keys take space. Values and pointers are free, as they change no asymptotic bound.

/** Where a node lies on disk. With neither `region` nor `offset`, it starts a block of its own. */
export interface PlacedNode<K extends Key = Key> extends Node<K> {
  children?: (PlacedNode<K> | null)[];
  /** Names a run of whole blocks that nodes share. Default "", if there is an `offset`. */
  region?: string | number;
  /** Bytes from the start of the region to the node's first key; the rest follow it. Default 0. */
  offset?: number;
  /** True for a key that is kept apart, in blocks of its own, and takes no room in the node. */
  indirect?: boolean[];
}

/** Adjacent bytes of one region. */
export interface Extent {
  /** A shared region's name, or else a name that only this node or this indirect key has. */
  readonly region: string | NodeView;
  readonly offset: number;
  readonly sizeBytes: number;
  /** It is all that its region holds. */
  readonly isWhole?: boolean;
}

export const readsBlockSize = { blockSize: { min: 1 } };

export const blockSizeOf = (config: Config): number => configNumber(config, "blockSize");

export function isIndirect(view: NodeView, index: number): boolean {
  return (view.node as PlacedNode).indirect?.[index] === true;
}

/** The length of all the keys of a node, wherever they are kept. */
export function keyBytesOf(view: NodeView): number {
  let total = 0;
  for (const key of view.keys) total += sizeBytes(key);
  return total;
}

/** The node itself, without its indirect keys. */
export function extentOf(view: NodeView): Extent {
  let bytes = 0;
  for (let i = 0; i < view.keys.length; i++)
    if (!isIndirect(view, i)) bytes += sizeBytes(view.keys[i] as Key);
  const { region, offset } = view.node as PlacedNode;
  const ownsItsBlocks = (region == null && offset == null) || misplacement(view) !== undefined;
  if (ownsItsBlocks) return { region: view, offset: 0, sizeBytes: bytes };
  return { region: `region ${region ?? ""}`, offset: offset ?? 0, sizeBytes: bytes };
}

/** Every node that holds an indirect key points to the same copy of it. */
function indirectExtent(key: Key): Extent {
  return { region: `key ${key}`, offset: 0, sizeBytes: sizeBytes(key), isWhole: true };
}

/** All that is fetched to search a node: the node, then each of its indirect keys. */
export function extentsOf(view: NodeView): Extent[] {
  const extents = [extentOf(view)];
  for (let i = 0; i < view.keys.length; i++) {
    if (isIndirect(view, i)) extents.push(indirectExtent(view.keys[i] as Key));
  }
  return extents;
}

/** By `NodeView.index`. */
export const extentsByNode = oncePerTree((tree): readonly (readonly Extent[])[] => tree.nodes.map(extentsOf));

export const firstBlock = (extent: Extent, blockSize: number): number =>
  Math.floor(extent.offset / blockSize);

/** An empty extent still lies in a block. */
export const lastBlock = (extent: Extent, blockSize: number): number =>
  Math.floor((extent.offset + Math.max(extent.sizeBytes, 1) - 1) / blockSize);

export const blockCount = (extent: Extent, blockSize: number): number =>
  lastBlock(extent, blockSize) - firstBlock(extent, blockSize) + 1;

function misplacement(view: NodeView): string | undefined {
  const { region, offset, indirect } = view.node as PlacedNode;
  if (region != null && typeof region !== "string" && typeof region !== "number") {
    return `has the region ${show(region)}, which is no string or number`;
  }
  if (offset != null && !(Number.isInteger(offset) && offset >= 0 && offset <= 2 ** 52)) {
    return `has the offset ${show(offset)}, which is no whole number from 0 to 2^52`;
  }
  if (indirect != null && !(Array.isArray(indirect) && indirect.length === view.keys.length)) {
    return "has `indirect` that is not an array with a flag for each key";
  }
  return undefined;
}

function* overlaps(tree: TreeView): Generator<Violation> {
  const regions = new Map<string, { view: NodeView; extent: Extent }[]>();
  for (const view of tree.nodes) {
    const extent = extentOf(view);
    if (typeof extent.region !== "string" || extent.sizeBytes === 0) continue;
    const placed = regions.get(extent.region) ?? [];
    regions.set(extent.region, placed);
    placed.push({ view, extent });
  }
  for (const placed of regions.values()) {
    placed.sort((a, b) => a.extent.offset - b.extent.offset);
    for (const [i, { view, extent }] of placed.entries()) {
      const before = placed[i - 1];
      const end = before ? before.extent.offset + before.extent.sizeBytes : 0;
      if (!before || end <= extent.offset) continue;
      yield at(view, `starts at byte ${extent.offset}, inside ${nameOf(before.view)}, which runs to ${end}`);
    }
  }
}

/** Without this rule a tree could lower its cost by placing every node in one block. */
export const placement: Rule = {
  id: "atomic-cost/placement",
  statement: "Each node's place on disk is well formed, and no two nodes share a byte.",
  source: "Bender et al., section 1, the disk access model",
  claim: "bender/disk-access-model",
  gauge: (view) => ({ unit: "bytes", parts: view.keys.map(sizeBytes) }),
  *check({ tree }) {
    for (const view of tree.nodes) {
      const complaint = misplacement(view);
      if (complaint) yield at(view, complaint);
    }
    yield* overlaps(tree);
  },
};
