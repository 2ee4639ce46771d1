import type { BlockMeter } from "./block-meter.ts";
import { type Entries, readSorted } from "./input.ts";
import { KeyLengths } from "./key-lengths.ts";
import { LaidOutTree } from "./laid-out-tree.ts";
import { SharedRegion } from "./layout.ts";
import { minThirdPivotNodes } from "./min-third-pivot.ts";
import { levelsOfDetail, refinedOrder } from "./split-and-refine.ts";

/**
 * The cache-oblivious tree of Bender et al., section 7: the min-third-pivot tree, with its keys end to
 * end in an order that suits every block size. Each node of its snapshot gives its byte `offset`.
 */
export class AtomicCacheObliviousTree extends LaidOutTree {
  /** The keys must strictly ascend by their UTF-8 bytes. The meter counts queries only: the build never sees it. */
  constructor(sorted: Entries, options: { readonly meter?: BlockMeter } = {}) {
    const entries = readSorted(sorted);
    const lengths = new KeyLengths(entries.lengths);
    const region = new SharedRegion("keys");
    const offsets = new Float64Array(lengths.count);
    for (const rank of refinedOrder(levelsOfDetail(lengths), lengths.count)) {
      offsets[rank] = region.append(lengths.lengthOf(rank));
    }
    super(entries, minThirdPivotNodes(lengths, { region, offsets }), "classic", options.meter);
  }
}
