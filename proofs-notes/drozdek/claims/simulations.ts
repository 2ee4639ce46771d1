import { AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { type Evidence, type Wrong, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { type Figures, printedRows, type TableNumber } from "../tables/printed-figures.ts";
import {
  describeFit,
  errorsOf,
  randomKeys,
  relativeMeasures,
  rowsAt,
  settings,
} from "../tables/simulation.ts";
import { explored, verified } from "./evidence.ts";
import { bareBlock, filled } from "./trees.ts";

/** `worst` holds the largest errors of nodes, occupancy and accesses, in whole percent. */
function simulatedTable(table: TableNumber, worst: readonly number[], remark: string) {
  const other: TableNumber = table === "6.3" ? "6.4" : "6.3";
  return {
    id: `drozdek/table-${table}`,
    where: `Table ${table}`,
    statement: `The nodes, occupancy, height and accesses of the ${settings[table].tree} on random keys.`,
    verdict: "left undefined",
    corrected:
      `The paper gives neither its keys nor its node format. We fitted: ${describeFit(table)}. ${remark} ` +
      `\`btree-spec reproduce drozdek-table-${table}\` shows every cell.`,
    evidence: [
      resultIs(
        `In the three rows with N = 1,000, over 20 seeds, the worst errors of nodes, occupancy and accesses ` +
          `are ${worst.join("%, ")}%. A fit is not independent confirmation.`,
        `worst errors: ${worst.join("%, ")}%`,
        {
          of: table,
          rejects: wrong(`our ${settings[other].tree} in its place`, other),
          measure(simulated) {
            const printed = printedRows(table);
            const rows = [...rowsAt(simulated, 1000)].map((row, i) => ({
              ...row,
              paper: printed[i] as Figures,
            }));
            const errors = relativeMeasures.map((measure) => Math.round(errorsOf(rows, measure).worst));
            return `worst errors: ${errors.join("%, ")}%`;
          },
        },
      ),
    ],
  } as const;
}

type Trees = Readonly<Record<"bTree" | "hybrid" | "bottomUp" | "combined", Figures>>;

/** Checks the paper's prose against its own tables, not against our runs. */
function inPrintedRows(
  count: number,
  what: string,
  holds: (row: Trees) => boolean,
  rejects = exchanged(holds),
): Evidence {
  return resultIs(`In ${count} of the paper's own 9 rows, ${what}.`, `true in ${count} rows`, {
    of: holds,
    rejects,
    measure(statement) {
      const at = (table: TableNumber, row: number): Figures => printedRows(table)[row] as Figures;
      const found = printedRows("6.2").filter((bTree, row) =>
        statement({ bTree, hybrid: at("6.3", row), bottomUp: at("6.4", row), combined: at("6.5", row) }),
      );
      return `true in ${found.length} rows`;
    },
  });
}

function exchanged(holds: (row: Trees) => boolean): Wrong<typeof holds> {
  return wrong("the same with the tables of the hybrid and bottom-up trees exchanged", (row) =>
    holds({ ...row, hybrid: row.bottomUp, bottomUp: row.hybrid }),
  );
}

const combinedRules = ["atomic-combined/promotion", "atomic-combined/quarter", "atomic-hybrid/parent-first"];

export const simulationClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/random-keys",
    where: "Section 6, the keys",
    statement: "The keys are random strings of 1 to 10 bytes with a mean of 7, and about 10% are duplicates.",
    verdict: "left undefined",
    corrected: "No distribution is given. We use 26 letters and a length of min(10, uniform 1..15).",
    evidence: [
      resultIs(
        "Ours have a mean length of 7, and 3%, 9% and 14% duplicates at the three values of N.",
        "mean 7.0; duplicates 3%, 9%, 14%",
        {
          of: (key: string) => key,
          rejects: wrong("the same keys cut to 9 bytes", (key: string) => key.slice(0, 9)),
          measure(change) {
            const keys = randomKeys(100_000, 1).map(change);
            const duplicates = [1e3, 1e4, 1e5].map((n) =>
              Math.round(100 * (1 - new Set(keys.slice(0, n)).size / n)),
            );
            return `mean ${(keys.join("").length / keys.length).toFixed(1)}; duplicates ${duplicates.join("%, ")}%`;
          },
        },
      ),
    ],
  },
  {
    id: "drozdek/node-accesses",
    where: "Section 6, definition of node accesses",
    statement:
      "The average is all node accesses, for insertions and for searches of duplicates, divided by N.",
    verdict: "left undefined",
    corrected:
      "The paper does not say what an access is. We count each node on the search path once, and nothing " +
      "for a split. Its averages, all below the height, agree with that.",
    evidence: [
      resultIs(
        "In nodes of 2 bytes, inserting a, b, c, d and b again costs 0 + 1 + 1 + 2 + 1 accesses.",
        "5 accesses",
        {
          of: "abcdb",
          rejects: wrong("the same count without the search for the duplicate", "abcd"),
          measure: (keys) => `${filled(new AtomicHybridTree(bareBlock(2)), [...keys]).nodeAccesses} accesses`,
        },
      ),
      inPrintedRows(
        9,
        "every tree's average is below its height",
        (row) => Object.values(row).every(({ accesses, height }) => accesses < height),
        wrong("the statement that it is a whole level below", (row) =>
          Object.values(row).every(({ accesses, height }) => accesses < height - 1),
        ),
      ),
    ],
  },
  simulatedTable("6.2", [9, 11, 2], "The fit is close, except for the smallest tree."),
  simulatedTable("6.3", [4, 5, 5], "The fit is close."),
  simulatedTable(
    "6.4",
    [27, 21, 14],
    "The table is not reproduced: at B = 100 our trees are up to two levels lower.",
  ),
  simulatedTable("6.5", [17, 21, 3], "Accesses fit closely; our trees have fewer nodes."),
  {
    id: "drozdek/combined-tree",
    where: "Section 6, the combined tree",
    statement: "The hybrid tree can use the bottom-up tree's cautious choice of key.",
    verdict: "holds",
    corrected: "With the repairs of section 5's listing.",
    evidence: [
      verified("atomic-combined", combinedRules),
      explored("atomic-combined", combinedRules, { maxKeys: 4 }),
    ],
  },
  {
    id: "drozdek/comparison",
    where: "Section 6, the comparison",
    statement:
      "In the tables, the bottom-up tree has fewer nodes than the B-tree, is at least 60% full, and in all " +
      "but one row needs no more accesses and no more levels. The hybrid needs fewer accesses than both, " +
      "and the combined tree is close to the hybrid.",
    verdict: "holds",
    corrected: "As a reading of those tables, which have one run a row, on keys in random order.",
    evidence: [
      inPrintedRows(
        9,
        "the bottom-up tree has fewer nodes and is at least 60% full",
        ({ bottomUp, bTree }) => bottomUp.nodes < bTree.nodes && bottomUp.occupancy >= 60,
      ),
      inPrintedRows(
        8,
        "it needs no more accesses",
        ({ bottomUp, bTree }) => bottomUp.accesses <= bTree.accesses,
      ),
      inPrintedRows(8, "it has the same height", ({ bottomUp, bTree }) => bottomUp.height === bTree.height),
      inPrintedRows(
        9,
        "the hybrid needs fewer accesses than both",
        ({ hybrid, bottomUp, bTree }) => hybrid.accesses < Math.min(bottomUp.accesses, bTree.accesses),
      ),
      inPrintedRows(
        9,
        "the combined tree is within 10% of the hybrid's nodes and 2% of its accesses",
        ({ hybrid, combined }) =>
          Math.abs(combined.nodes / hybrid.nodes - 1) < 0.1 &&
          Math.abs(combined.accesses / hybrid.accesses - 1) < 0.02,
      ),
    ],
  },
]);
