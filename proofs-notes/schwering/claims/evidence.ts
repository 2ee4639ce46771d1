import { configForBlockSize } from "../../../impl/schwering/blocks/format.ts";
import { BoundedEntryTree } from "../../../impl/schwering/tree.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { argued, type Evidence, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { opsOf } from "../../ledger/shorthand.ts";
import { holdsUnderExplore, holdsUnderVerify, wrongTreeFor } from "../../ledger/verifier.ts";
import { wholeNumbers } from "../../numbers.ts";
import { wrongTrees } from "../wrong-trees.ts";

// Evidence from our tree, which has every repair.

export const SMALLEST = { capacity: 8, addressSize: 1 };

const RUNS = 60;
const ACROSS_PARENTS = ["cross-parent-merge", "cross-parent-shift"];

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "schwering/notes.md", heading);

// Each run must reject the wrong tree that is listed for the first of its rules.
const boundedEntryUnder = (rules: string[]) => ({
  subject: "bounded-entry",
  rules,
  rejects: wrongTreeFor(wrongTrees, rules),
});

export function verified(...rules: string[]): Evidence {
  return holdsUnderVerify(
    `Holds in ${RUNS} random runs at capacities from 8 up, with merges and shifts across parents.`,
    { ...boundedEntryUnder(rules), runs: RUNS, situations: ACROSS_PARENTS },
  );
}

export const verifiedRelaxed = holdsUnderVerify("The relaxed tree passes 30 random runs.", {
  subject: "bounded-entry-relaxed",
  rules: ["bounded-entry-relaxed/min-degree", "bounded-entry/capacity"],
  runs: 30,
  situations: ["three-levels"],
  rejects: wrong("a tree that lets an inner node have one entry", "mutant/inner-node-of-one"),
});

/** One search is deep, and the other has keys and entries of two sizes. One that is both is too large to rerun. */
export function explored(...rules: string[]): Evidence[] {
  return [exploredDeeply(rules), exploredWithTwoKeyLengths(rules)];
}

export function exploredWithTwoKeyLengths(
  rules: string[],
  rejects = wrongTreeFor(wrongTrees, rules),
): Evidence {
  return holdsUnderExplore(
    "Holds in every state with up to 8 entries at B = 12, each a key of one byte in an entry of two, or a " +
      "key of two in an entry of three: two levels, with separators that change size.",
    {
      ...boundedEntryUnder(rules),
      rejects,
      config: { capacity: 12, addressSize: 1 },
      maxKeys: 8,
      entrySizes: [
        [1, 1],
        [2, 1],
      ],
      situations: ["split", "merge", "shift"],
    },
  );
}

export function exploredDeeply(rules: string[], rejects = wrongTreeFor(wrongTrees, rules)): Evidence {
  return holdsUnderExplore(
    "Holds in all 177 states with up to 14 entries of two bytes, at B = 8: three levels, with merges and " +
      "shifts across parents. Every key has one byte.",
    {
      ...boundedEntryUnder(rules),
      rejects,
      config: SMALLEST,
      maxKeys: 14,
      entrySizes: [[1, 1]],
      states: 177,
      situations: ["three-levels", ...ACROSS_PARENTS],
    },
  );
}

function changesHeight(step: string, trace: string, from: number, to: number): Evidence {
  const config = { capacity: 12, addressSize: 1 };
  const ops = opsOf(trace);
  const summary = `At B = 12 with addresses of one byte, the ${step} that ends \`${trace}\` takes the tree from ${from} levels to ${to}.`;
  const evidence = resultIs(summary, `${from} levels, then ${to}`, {
    of: ops,
    rejects: wrong("the same trace with every key cut to one byte", opsOf(trace.replace(/(\w)\1=/g, "$1=v"))),
    measure(steps) {
      const tree = new BoundedEntryTree(config);
      const heights = steps.map(([name, key, value]) => {
        if (name === "set") tree.set(key as string, value as string);
        else tree.delete(key as string);
        return viewTree(tree.snapshot(), "max-key").height;
      });
      return `${heights.at(-2)} levels, then ${heights.at(-1)}`;
    },
  });
  return { ...evidence, witness: { config, ops } };
}

export const deleteRaisesHeight = changesHeight(
  "delete",
  "+a=vv +b=vv +d=vv +e=vv +f=vv +g=vv +i=vv +j=vv +k=vv +l=vv +m=vv +hh=v +nn=v +cc=v -i",
  2,
  3,
);

export const insertLowersHeight = changesHeight(
  "insert",
  "+a=vv +b=vv +d=vv +e=vv +f=vv +g=vv +h=vv +i=vv +j=vv +k=vv +m=vv +nn=v +ll=v +cc=v +o=vv",
  3,
  2,
);

export const blocksHoldFullNodes = holdsInEveryCase(
  "In blocks of 68 to 200 bytes, a leaf of exactly B_eff bytes is written to one block and read back.",
  {
    cases: () => wholeNumbers(68, 200),
    holds: (blockBytes) => fillsOneBlock(blockBytes, 0),
    rejects: wrong("the same for a leaf of one byte more", (blockBytes: number) =>
      fillsOneBlock(blockBytes, 1),
    ),
  },
);

/** Five entries share the capacity and `extraBytes`, to the byte. */
function fillsOneBlock(blockBytes: number, extraBytes: number): boolean {
  const { capacity, entryOverhead = 0 } = configForBlockSize(blockBytes);
  const tree = BoundedEntryTree.forBlockSize(blockBytes);
  for (const [i, key] of [..."abcde"].entries()) {
    tree.set(key, "v".repeat(Math.floor((capacity + extraBytes + i) / 5) - entryOverhead - key.length));
  }
  const blocks = tree.toBlocks();
  const endsInValue = blocks[0]?.[blockBytes - 1] === "v".charCodeAt(0);
  const readBack = JSON.stringify([...BoundedEntryTree.fromBlocks(blocks).entries()]);
  return blocks.length === 1 && endsInValue && readBack === JSON.stringify([...tree.entries()]);
}
