import { compareKeys } from "../../../spec/keys.ts";
import {
  adoptChildren,
  emptyNode,
  linkNeighbours,
  type NodeEntry,
  type TreeNode,
  totalCount,
} from "../node.ts";
import { SizeLimits } from "../size-limits.ts";
import { encodeTree } from "./encode.ts";
import { configForBlockSize, FLAG, HEADER_BYTES, HEADER_OFFSET, LENGTH_FIELDS_BYTES } from "./format.ts";

/**
 * Builds the tree from the leaves' entries and the nodes' degrees alone. All else in a block follows from
 * those, so it is checked at one stroke: the tree must encode to the very same bytes.
 */
export function decodeTree(blocks: readonly Uint8Array[]): { limits: SizeLimits; root: TreeNode } {
  if (!Array.isArray(blocks) || !(blocks[0] instanceof Uint8Array)) {
    throw new TypeError("the blocks must be an array of one Uint8Array or more");
  }
  const first: Uint8Array = blocks[0];
  const relaxed = ((first[HEADER_OFFSET.flags] ?? 0) & FLAG.relaxed) !== 0;
  const limits = new SizeLimits(configForBlockSize(first.length, relaxed));
  const root = buildTree(blocks, limits);
  encodeTree(root, limits).forEach((expected, address) => {
    const offset = expected.findIndex((byte, i) => byte !== blocks[address]?.[i]);
    if (offset >= 0) throw corrupt(address, `byte ${offset} disagrees with the rest of the tree`);
  });
  return { limits, root };
}

/** From the last block to the first, so that a node's children are the oldest nodes without a parent. */
function buildTree(blocks: readonly Uint8Array[], limits: SizeLimits): TreeNode {
  const built: TreeNode[] = [];
  const heights = new Map<TreeNode | undefined, number>([[undefined, 0]]);
  let adopted = 0;
  for (let address = blocks.length - 1; address >= 0; address--) {
    const block = readable(blocks, address, HEADER_BYTES + limits.capacity);
    const node = emptyNode(address, (block.getUint8(HEADER_OFFSET.flags) & FLAG.leaf) !== 0);
    const degree = block.getUint16(HEADER_OFFSET.degree);
    if (node.isLeaf) {
      node.entries = leafEntries(block, address, degree, limits);
    } else {
      const children = built.slice(adopted, adopted + degree).reverse();
      adopted += degree;
      if (degree < 2 || children.length < degree) throw corrupt(address, `it cannot have ${degree} children`);
      if (children.some((child) => heights.get(child) !== heights.get(children[0]))) {
        throw corrupt(address, "its children are of different heights");
      }
      node.entries = children.map((child) => limits.innerEntry(child));
      adoptChildren(node);
    }
    if (!(address === 0 ? limits.isValid(node) : limits.allows(node.entries))) {
      throw corrupt(address, "the node is too full or too empty");
    }
    node.count = totalCount(node.entries);
    heights.set(node, (heights.get(node.entries[0]?.child) as number) + 1);
    const next = built.at(-1);
    if (heights.get(next) === heights.get(node)) linkNeighbours(node, next);
    requireAscending(node);
    built.push(node);
  }
  if (adopted !== built.length - 1) throw corrupt(0, "it is not the root of all the other blocks");
  return built.at(-1) as TreeNode;
}

function readable(blocks: readonly Uint8Array[], address: number, blockBytes: number): DataView {
  const block = blocks[address];
  if (!(block instanceof Uint8Array) || block.length !== blockBytes) {
    throw corrupt(address, `it is not a Uint8Array of ${blockBytes} bytes, as block 0 is`);
  }
  return new DataView(block.buffer, block.byteOffset, block.length);
}

function leafEntries(block: DataView, address: number, degree: number, limits: SizeLimits): NodeEntry[] {
  const entries: NodeEntry[] = [];
  // A key may start with U+FEFF, which is then no byte-order mark.
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  let offset = HEADER_BYTES;
  const take = (length: number): DataView => {
    offset += length;
    if (offset > block.byteLength) throw new RangeError("it runs past the end of the block");
    return new DataView(block.buffer, block.byteOffset + offset - length, length);
  };
  try {
    while (entries.length < degree) {
      const lengths = take(LENGTH_FIELDS_BYTES);
      const key = utf8.decode(take(lengths.getUint16(0)));
      const value = utf8.decode(take(lengths.getUint16(2)));
      entries.push(limits.leafEntry(key, value));
    }
  } catch (error) {
    throw corrupt(address, `entry ${entries.length}: ${(error as Error).message}`);
  }
  return entries;
}

/** Within the node, and on into its right neighbour. */
function requireAscending(node: TreeNode): void {
  const entries = node.entries.concat(node.right?.entries[0] ?? []);
  for (let i = 1; i < entries.length; i++) {
    if (compareKeys((entries[i - 1] as NodeEntry).key, (entries[i] as NodeEntry).key) >= 0) {
      throw corrupt(node.id, "its keys are out of order");
    }
  }
}

function corrupt(address: number, reason: string): RangeError {
  return new RangeError(`block ${address} is corrupt: ${reason}`);
}
