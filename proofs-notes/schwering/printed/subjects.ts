import type { BoundedEntryConfig } from "../../../impl/schwering/size-limits.ts";
import type { Procedures } from "../../../impl/schwering/state.ts";
import { boundedEntry } from "../../../impl/schwering/subject.ts";
import { BoundedEntryTree } from "../../../impl/schwering/tree.ts";
import type { Subject } from "../../../spec/contract.ts";
import { mergeWithoutLinks, splitWithoutAdoption, splitWithoutOuterLink } from "./links.ts";
import { searchByArgMax, searchWithoutEquality } from "./search.ts";
import { shiftOneEntry } from "./single-shift.ts";
import { synchronizeByChildDegree } from "./synchronize.ts";

/** `bounded-entry` with some of its procedures replaced. */
export function withProcedures(
  name: string,
  replaced: Partial<Procedures>,
): Subject<string, BoundedEntryTree> {
  class ChangedTree extends BoundedEntryTree {
    protected override procedures(): Procedures {
      return { ...super.procedures(), ...replaced };
    }
  }
  return {
    ...boundedEntry,
    name,
    create: (config) => new ChangedTree(config as unknown as BoundedEntryConfig),
  };
}

/** Only one repair is undone, so that a counterexample can have no other cause. */
function printed(what: string, asPrinted: Partial<Procedures>): [string, Subject] {
  const name = `schwering-printed-${what}`;
  return [name, withProcedures(name, asPrinted)];
}

export const schweringPrinted: Readonly<Record<string, Subject>> = Object.fromEntries([
  printed("arg-max", { search: searchByArgMax }),
  printed("leaf-search", { search: searchWithoutEquality }),
  printed("single-shift", { tryRedistribute: shiftOneEntry }),
  printed("merge-links", { tryMerge: mergeWithoutLinks }),
  printed("split-links", { split: splitWithoutOuterLink }),
  printed("split-parents", { split: splitWithoutAdoption }),
  printed("degree", { synchronize: synchronizeByChildDegree }),
]);
