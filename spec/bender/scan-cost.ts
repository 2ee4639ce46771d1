import { at, nameOf, plural } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import {
  blockCount,
  blockSizeOf,
  type Extent,
  extentOf,
  extentsByNode,
  extentsOf,
  firstBlock,
  keyBytesOf,
  lastBlock,
  readsBlockSize,
} from "./placement.ts";
import { totalsOf } from "./search-cost.ts";
import type { Naming } from "./subtrees.ts";

/** The blocks that the tree takes. A shared region counts from its start, gaps included. */
export function spaceBlocks(tree: TreeView, blockSize: number): number {
  const regionBlocks = new Map<Extent["region"], number>();
  for (const extents of extentsByNode(tree)) {
    for (const extent of extents) {
      const reach = lastBlock(extent, blockSize) + 1;
      regionBlocks.set(extent.region, Math.max(reach, regionBlocks.get(extent.region) ?? 0));
    }
  }
  let total = 0;
  for (const blocks of regionBlocks.values()) total += blocks;
  return total;
}

/** O(1 + bytes/B) with its constants: at most `spareBlocks + factor × bytes / B` blocks. */
export interface LinearBound {
  readonly factor: number;
  readonly spareBlocks: number;
}

const formula = ({ factor, spareBlocks }: LinearBound): string =>
  `${spareBlocks} + ${factor === 1 ? "" : `${factor} × `}bytes/B`;

/** Finds the run of `nodes` that is furthest over the bound, as a maximum-sum subarray. */
function* costlyRun(nodes: readonly NodeView[], blockSize: number, bound: LinearBound): Generator<Violation> {
  const excess = (blocks: number, bytes: number): number => blocks * blockSize - bound.factor * bytes;
  let run: { first: NodeView; blocks: number; bytes: number } | undefined;
  let previous: Extent | undefined;
  for (const view of nodes) {
    const extents = extentsOf(view);
    const extent = extents[0] as Extent;
    const blocks = extents.reduce((sum, each) => sum + blockCount(each, blockSize), 0);
    const continues =
      previous?.region === extent.region && lastBlock(previous, blockSize) === firstBlock(extent, blockSize);
    const shared = continues ? 1 : 0;
    if (run && excess(run.blocks - shared, run.bytes) > 0) run.blocks += blocks - shared;
    else run = { first: view, blocks, bytes: 0 };
    run.bytes += keyBytesOf(view);
    previous = extent;
    if (excess(run.blocks - bound.spareBlocks, run.bytes) <= 0) continue;
    const most = bound.spareBlocks + Math.floor((bound.factor * run.bytes) / blockSize);
    const scan = `a scan from ${nameOf(run.first)} of ${plural(run.bytes, "byte")}`;
    yield at(view, `ends ${scan} in ${run.blocks} transfers; ${formula(bound)} allows ${most}`);
    return;
  }
}

/**
 * Covers every range at once. Where inner nodes hold entries, a scan reads those inside its range
 * too, and meets them in preorder; that is a second run, held to the same bound.
 */
export function scanRule(naming: Naming, bound: LinearBound): Rule {
  return {
    ...naming,
    statement: `Reading any run of neighbouring nodes that hold entries takes at most ${formula(bound)} transfers.`,
    reads: readsBlockSize,
    *check({ tree, config }) {
      yield* costlyRun(tree.leaves, blockSizeOf(config), bound);
      if (tree.routing !== "classic") return;
      const inner = tree.nodes.filter((view) => view.children);
      yield* costlyRun(inner, blockSizeOf(config), bound);
    },
  };
}

/** Section 2 coalesces only the leaves, so its inner nodes may each start a block, however little they hold. */
export function spaceRule(naming: Naming, bound: LinearBound, { mayAlignInnerNodes = false } = {}): Rule {
  const proviso = mayAlignInnerNodes ? ", and one more for each inner node that starts a block" : "";
  return {
    ...naming,
    statement: `The tree takes at most ${formula(bound)} blocks, counting the bytes of its entries' keys${proviso}.`,
    reads: readsBlockSize,
    *check({ tree, config }) {
      const blockSize = blockSizeOf(config);
      const { totalBytes } = totalsOf(tree);
      const blocks = spaceBlocks(tree, blockSize);
      const most = bound.spareBlocks + Math.floor((bound.factor * totalBytes) / blockSize);
      if (blocks <= most) return;
      const startsBlock = (view: NodeView): boolean => extentOf(view).offset % blockSize === 0;
      const aligned = mayAlignInnerNodes
        ? tree.nodes.filter((view) => view.children && startsBlock(view)).length
        : 0;
      if (blocks <= most + aligned) return;
      const taken = `${plural(totalBytes, "byte")} of keys take ${blocks} blocks`;
      const more = aligned > 0 ? `, and ${aligned} more for inner nodes` : "";
      yield { message: `${taken}; ${formula(bound)} allows ${most}${more}` };
    },
  };
}
