import { configForBlockSize } from "../../../impl/schwering/blocks/format.ts";
import { BoundedEntryTree } from "../../../impl/schwering/tree.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { argued, type Evidence, measured } from "../../ledger/evidence.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { opsOf } from "../../ledger/shorthand.ts";
import { holdsUnderExplore, holdsUnderVerify } from "../../ledger/verifier.ts";

// Evidence from our tree, which has every repair.

export const SMALLEST = { capacity: 8, addressSize: 1 };

const RUNS = 60;
const ACROSS_PARENTS = ["cross-parent-merge", "cross-parent-shift"];

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "schwering/notes.md", heading);

export function verified(...rules: string[]): Evidence {
  return holdsUnderVerify(
    `Holds in ${RUNS} random runs at capacities from 8 up, with merges and shifts across parents.`,
    { subject: "bounded-entry", rules, runs: RUNS, situations: ACROSS_PARENTS },
  );
}

export const verifiedRelaxed = holdsUnderVerify("The relaxed tree passes 30 random runs.", {
  subject: "bounded-entry-relaxed",
  rules: ["bounded-entry-relaxed/min-degree", "bounded-entry/capacity"],
  runs: 30,
  situations: ["three-levels"],
});

/** One search is deep and the other has entries of two sizes. One that is both is too large to rerun. */
export function explored(...rules: string[]): Evidence[] {
  return [
    exploredDeeply(...rules),
    holdsUnderExplore(
      "Holds in every state with up to 7 entries of one or two bytes, at B = 8: two levels.",
      {
        subject: "bounded-entry",
        rules,
        config: SMALLEST,
        maxKeys: 7,
        entrySizes: [
          [1, 0],
          [1, 1],
        ],
        situations: ["split", "merge", "shift"],
      },
    ),
  ];
}

export function exploredDeeply(...rules: string[]): Evidence {
  return holdsUnderExplore(
    "Holds in all 177 states with up to 14 entries of two bytes, at B = 8: three levels, with merges and " +
      "shifts across parents.",
    {
      subject: "bounded-entry",
      rules,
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
  const evidence = measured(summary, () => {
    const tree = new BoundedEntryTree(config);
    const heights = ops.map(([name, key, value]) => {
      if (name === "set") tree.set(key as string, value as string);
      else tree.delete(key as string);
      return viewTree(tree.snapshot(), "max-key").height;
    });
    const [before, after] = heights.slice(-2);
    return { confirmed: before === from && after === to, detail: `${before} levels, then ${after}` };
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
    cases: () => Array.from({ length: 133 }, (_, i) => 68 + i),
    holds(blockBytes) {
      const tree = fullLeaf(blockBytes);
      const blocks = tree.toBlocks();
      const endsInValue = blocks[0]?.[blockBytes - 1] === "v".charCodeAt(0);
      const readBack = JSON.stringify([...BoundedEntryTree.fromBlocks(blocks).entries()]);
      return blocks.length === 1 && endsInValue && readBack === JSON.stringify([...tree.entries()]);
    },
  },
);

/** Five entries that share the capacity, to the byte. */
function fullLeaf(blockBytes: number): BoundedEntryTree {
  const { capacity, entryOverhead = 0 } = configForBlockSize(blockBytes);
  const tree = BoundedEntryTree.forBlockSize(blockBytes);
  for (const [i, key] of [..."abcde"].entries()) {
    tree.set(key, "v".repeat(Math.floor((capacity + i) / 5) - entryOverhead - key.length));
  }
  return tree;
}
