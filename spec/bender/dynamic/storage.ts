import { sizeBytes } from "../../keys.ts";
import { at, nameOf, plural, show } from "../../messages.ts";
import type { Rule } from "../../rule.ts";
import type { NodeView, TreeView } from "../../tree-view.ts";
import { blockSizeOf, type Extent, extentOf, isIndirect, keyBytesOf, readsBlockSize } from "../placement.ts";
import { scanRule, spaceRule } from "../scan-cost.ts";

/** Neighbouring leaves that share a region of the disk. */
interface Chunk {
  readonly region: Extent["region"];
  readonly leaves: [NodeView, ...NodeView[]];
  totalBytes: number;
  /** It has a leaf of more than B/2 bytes. */
  large: boolean;
}

function chunksOf(tree: TreeView, blockSize: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (const leaf of tree.leaves) {
    const { region } = extentOf(leaf);
    const totalBytes = keyBytesOf(leaf);
    const large = 2 * totalBytes > blockSize;
    const last = chunks.at(-1);
    if (last?.region === region) {
      last.leaves.push(leaf);
      last.totalBytes += totalBytes;
      last.large ||= large;
    } else chunks.push({ region, leaves: [leaf], totalBytes, large });
  }
  return chunks;
}

export const chunkInvariant: Rule = {
  id: "atomic-dynamic/chunks",
  statement:
    "A leaf of more than B/2 bytes has a chunk to itself. Any other chunk holds less than 3B/2, and less than B/2 only if its neighbours are such leaves.",
  source: "Bender et al., section 5, leaf structure",
  claim: "bender/chunk-invariant",
  reads: readsBlockSize,
  *check({ tree, config }) {
    const blockSize = blockSizeOf(config);
    const chunks = chunksOf(tree, blockSize);
    for (const [i, { leaves, totalBytes, large }] of chunks.entries()) {
      const starts = (): string => `starts a chunk of ${plural(totalBytes, "byte")}`;
      const smallNeighbour = [chunks[i - 1], chunks[i + 1]].find((chunk) => chunk && !chunk.large);
      if (large) {
        if (leaves.length > 1)
          yield at(leaves[0], `${starts()} in which a leaf of over ${blockSize / 2} is not alone`);
      } else if (2 * totalBytes >= 3 * blockSize) {
        yield at(leaves[0], `${starts()}; it must split at ${(3 * blockSize) / 2}`);
      } else if (2 * totalBytes < blockSize && smallNeighbour) {
        const other = nameOf(smallNeighbour.leaves[0]);
        yield at(
          leaves[0],
          `${starts()}; under ${blockSize / 2} it must merge with the small chunk of ${other}`,
        );
      }
    }
  },
};

export const indirection: Rule = {
  id: "atomic-dynamic/indirection",
  statement: "No key of 4B bytes or more is stored inside an inner node.",
  source: "Bender et al., section 5, storing large elements",
  claim: "bender/indirection",
  reads: readsBlockSize,
  *check({ tree, config }) {
    const limit = 4 * blockSizeOf(config);
    for (const view of tree.nodes) {
      const key =
        view.children && view.keys.find((each, i) => sizeBytes(each) >= limit && !isIndirect(view, i));
      if (key !== undefined)
        yield at(view, `holds ${show(key)} itself; from ${limit} bytes it must point to it`);
    }
  },
};

/** At worst, a block for a nearly empty chunk and a block for each large leaf of just over B/2 between. */
export const scan: Rule = scanRule(
  { id: "atomic-dynamic/scan", source: "Bender et al., Theorem 5.1(2)", claim: "bender/theorem-5.1-2" },
  { factor: 4, spareBlocks: 3 },
);

/** Every inner node takes a block of its own, however short its representatives are. */
export const space: Rule = spaceRule(
  {
    id: "atomic-dynamic/linear-space",
    source: "Bender et al., Theorem 5.1(3), with a constant that is measured and not proved",
    claim: "bender/theorem-5.1-3",
  },
  { factor: 10, spareBlocks: 1 },
);
