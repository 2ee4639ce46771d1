import type { Inner } from "../../../impl/bender/dynamic/nodes.ts";
import type { DynamicAtomicNode } from "../../../impl/bender/dynamic/snapshot.ts";
import { atomicDynamic, optionsOf } from "../../../impl/bender/dynamic/subject.ts";
import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { groupOf, type Ranks, windowOf } from "../../../impl/bender/dynamic/windows.ts";
import type { KeyLengths } from "../../../impl/bender/key-lengths.ts";
import { goodAfterUpdates, goodWhenChosen } from "../../../spec/bender/dynamic/representatives.ts";
import { rebuiltInTime } from "../../../spec/bender/dynamic/schedule.ts";
import type { Subject } from "../../../spec/contract.ts";
import { searchTree } from "../../../spec/search-tree/profile.ts";

/** Section 5 as printed: only the count of updates triggers a rebuild. */
export class CountOnlyTree extends DynamicAtomicTree {
  protected override hasLostTooMuch(): boolean {
    return false;
  }
}

/** The obvious repair, which is too costly: the extra rule at every node, and not just at the root. */
export class EveryNodeTree extends DynamicAtomicTree {
  protected override hasLostTooMuch({ deletedBytes, totalBytes }: Inner): boolean {
    return deletedBytes > totalBytes;
  }
}

/** A tree whose rebuilds cost a factor of log N too much: it reads a node's keys for each representative. */
export class ScanningTree extends DynamicAtomicTree {
  protected override chooseRepresentative(
    lengths: KeyLengths,
    subtree: Ranks,
    fanout: number,
    i: number,
  ): number {
    this.meter?.read({}, 0, lengths.totalBytes(subtree.start, subtree.end));
    return super.chooseRepresentative(lengths, subtree, fanout, i);
  }
}

/** Not the paper's tree: it meets only the premise of Lemma 5.8, and takes the longest good key of each window. */
class AnyGoodKeyTree extends DynamicAtomicTree {
  protected override chooseRepresentative(
    lengths: KeyLengths,
    subtree: Ranks,
    fanout: number,
    i: number,
  ): number {
    const { start, end } = subtree;
    const group = groupOf(end - start, fanout, i);
    const window = windowOf(end - start, fanout, i, this.beta);
    const groupBytes = lengths.totalBytes(start + group.start, start + group.end);
    let chosen = super.chooseRepresentative(lengths, subtree, fanout, i);
    for (let rank = start + window.start; rank < start + window.end; rank++) {
      const bytes = lengths.lengthOf(rank);
      const isGood = bytes * (group.end - group.start) < this.beta * groupBytes;
      if (isGood && bytes > lengths.lengthOf(chosen)) chosen = rank;
    }
    return chosen;
  }
}

class UnmarkedTree extends DynamicAtomicTree {
  override snapshot(): DynamicAtomicNode | null {
    return JSON.parse(
      JSON.stringify(super.snapshot(), (field, value) =>
        field === "deleted" ? value.map(() => false) : value,
      ),
    );
  }
}

function subjectOf(name: string, Kind: typeof DynamicAtomicTree): Subject<string> {
  return {
    ...atomicDynamic,
    name,
    create: (config) => new Kind(optionsOf(config)),
    build: (config, sorted) => new Kind(optionsOf(config), sorted),
  };
}

export const neverMarking = subjectOf("wrong-atomic-dynamic", UnmarkedTree);

const printedRebuildRule = subjectOf("bender-printed-rebuild-rule", CountOnlyTree);

/** Held only to the premises of Lemma 5.8 and to its conclusion. */
const printedGoodKey: Subject<string> = {
  ...subjectOf("bender-printed-good-key", AnyGoodKeyTree),
  spec: [...searchTree, rebuiltInTime, goodWhenChosen, goodAfterUpdates],
};

export const dynamicPrinted: Readonly<Record<string, Subject<string>>> = {
  [printedRebuildRule.name]: printedRebuildRule,
  [printedGoodKey.name]: printedGoodKey,
};
