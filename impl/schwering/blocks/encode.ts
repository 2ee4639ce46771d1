import type { TreeNode } from "../node.ts";
import type { SizeLimits } from "../size-limits.ts";
import {
  CHILD_FIELDS_BYTES,
  configForBlockSize,
  FLAG,
  HEADER_BYTES,
  HEADER_OFFSET,
  LENGTH_FIELDS_BYTES,
  NO_ADDRESS,
} from "./format.ts";

type AddressOf = (node: TreeNode | undefined) => number;

export function encodeTree(root: TreeNode, limits: SizeLimits): Uint8Array[] {
  const { addressSize, entryOverhead } = limits;
  if (addressSize !== CHILD_FIELDS_BYTES || entryOverhead !== LENGTH_FIELDS_BYTES) {
    throw new RangeError(
      `blocks need addressSize ${CHILD_FIELDS_BYTES} and entryOverhead ${LENGTH_FIELDS_BYTES}, not ` +
        `${addressSize} and ${entryOverhead}; make the tree with BoundedEntryTree.forBlockSize`,
    );
  }
  configForBlockSize(HEADER_BYTES + limits.capacity); // Throws if the format has no such block.
  const nodes = inLevelOrder(root);
  const addresses = new Map<TreeNode | undefined, number>(nodes.map((node, address) => [node, address]));
  return nodes.map((node) => encodeNode(node, limits, (target) => addresses.get(target) ?? NO_ADDRESS));
}

function inLevelOrder(root: TreeNode): TreeNode[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const { child } of node.entries) if (child) nodes.push(child);
  }
  return nodes;
}

/** Uses no entry's `sizeBytes`: if the size rules undercounted, a write would run off the block and throw. */
function encodeNode(node: TreeNode, limits: SizeLimits, addressOf: AddressOf): Uint8Array {
  const block = new Uint8Array(HEADER_BYTES + limits.capacity);
  const fields = new DataView(block.buffer);
  fields.setUint8(HEADER_OFFSET.flags, (node.isLeaf ? FLAG.leaf : 0) | (limits.relaxed ? FLAG.relaxed : 0));
  fields.setUint16(HEADER_OFFSET.degree, node.entries.length);
  fields.setUint32(HEADER_OFFSET.parent, addressOf(node.parent));
  fields.setUint32(HEADER_OFFSET.left, addressOf(node.left));
  fields.setUint32(HEADER_OFFSET.right, addressOf(node.right));

  let offset = HEADER_BYTES;
  for (const entry of node.entries) {
    const key = utf8(entry.key);
    const payload = entry.child ? childFields(entry.child, addressOf) : utf8(entry.value as string);
    fields.setUint16(offset, key.length);
    fields.setUint16(offset + 2, payload.length);
    offset += LENGTH_FIELDS_BYTES;
    block.set(key, offset);
    block.set(payload, offset + key.length);
    offset += key.length + payload.length;
  }
  return block;
}

function childFields(child: TreeNode, addressOf: AddressOf): Uint8Array {
  const fields = new DataView(new ArrayBuffer(CHILD_FIELDS_BYTES));
  fields.setUint32(0, addressOf(child));
  fields.setUint32(4, child.count);
  return new Uint8Array(fields.buffer);
}

function utf8(text: string): Uint8Array {
  if (!/\p{Surrogate}/u.test(text)) return new TextEncoder().encode(text);
  throw new RangeError(`${JSON.stringify(text)} has a lone surrogate, which UTF-8 cannot store`);
}
