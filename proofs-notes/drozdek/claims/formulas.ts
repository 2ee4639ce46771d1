import { FixedSlotBTree } from "../../../impl/drozdek/fixed-slot-b-tree.ts";
import { AtomicCombinedTree, AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { measured, witnessed, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { rounded } from "../../numbers.ts";
import { matchingCells } from "../tables/table-6.1.ts";
import { arguedUnder } from "./evidence.ts";
import { ascendingKeys, costOnRandomKeys, filled, meanAccesses, smallBlock } from "./trees.ts";

/** The least by which the bound exceeds the height, after each ascending insertion. */
function slackOfHeightBound(order: number, q: number, keyCount: number): number {
  const tree = new FixedSlotBTree({ blockSize: 7 * order, pointerSize: 0, maxKeyBytes: 7 });
  const slacks = ascendingKeys(keyCount).map((key) => {
    tree.insert(key, "");
    return Math.log((tree.size + 1) / 2) / Math.log(q) + 1 - tree.shape().height;
  });
  return Math.min(...slacks);
}

export const formulaClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/b-tree-height",
    where: "Section 6, height of a B-tree",
    statement: "A B-tree of order m with N keys has at most log_q((N + 1)/2) + 1 levels, where q = m/2.",
    verdict: "holds",
    corrected: "Also with q = ceil(m/2), which is tighter and is what Table 6.1 uses.",
    evidence: [
      arguedUnder("Costs", "A tree of h levels holds at least 2q^(h-1) - 1 keys."),
      measured("With q = ceil(m/2), it holds after each of 200 ascending insertions at orders 3 to 8.", {
        of: (order: number) => Math.ceil(order / 2),
        rejects: wrong("the bound with q one larger", (order: number) => Math.ceil(order / 2) + 1),
        check(qOf) {
          const slack = Math.min(
            ...[3, 4, 5, 6, 7, 8].map((order) => slackOfHeightBound(order, qOf(order), 200)),
          );
          // The bound is met exactly, so allow for the rounding of logarithms.
          return { confirmed: slack > -1e-9, detail: `the least slack is ${rounded(slack, 3)} levels` };
        },
      }),
    ],
  },
  {
    id: "drozdek/search-cost",
    where: "Section 6, first paragraph",
    statement:
      "In the atomic-key B-tree, the expected cost of a search or insertion is O(ceil(k/B) log N / log(1 " +
      "+ B/k)), where k is the mean key length.",
    inferred: "We apply it to the paper's own three trees, which the section goes on to compare.",
    verdict: "left undefined",
    corrected:
      "The paper cites Hu and Bender et al. for this, who prove it for their own trees, and does not say " +
      "over which inputs the cost is expected. Its experiments insert random keys, and for those our " +
      "measurements agree with the bound. It does not extend to sorted input in the hybrid or combined " +
      "tree.",
    breaks:
      "Keys inserted in sorted order make the hybrid and combined trees a chain, and each search linear.",
    evidence: [
      costOnRandomKeys(
        "With B = 100 and 8-byte pointers, a search in any of the three trees of 1,000 or 10,000 random keys takes a mean of under 2 log_16 N accesses.",
        "get",
        2,
      ),
      witnessed(
        "With B = 100, 8-byte pointers and ascending 7-byte keys, both trees have 43, 85 and 168 levels at " +
          "1,000, 2,000 and 4,000 keys, and a search takes a mean of 22, 43 and 85 accesses.",
        () => {
          const figures = [AtomicHybridTree, AtomicCombinedTree].map((Tree) =>
            [1000, 2000, 4000].map((count) => {
              const keys = ascendingKeys(count);
              const tree = filled(new Tree(smallBlock), keys);
              return `${tree.shape().height}/${Math.round(meanAccesses(tree, "get", keys))}`;
            }),
          );
          return {
            confirmed: figures.every((row) => row.join() === "43/22,85/43,168/85"),
            detail: `levels/accesses: hybrid ${figures[0]?.join(", ")}; combined ${figures[1]?.join(", ")}`,
          };
        },
      ),
      arguedUnder("Costs", "Each level of the right edge takes in a bounded number of keys."),
    ],
  },
  {
    id: "drozdek/search-cost-base",
    where: "Section 6, first paragraph",
    statement: "The base of the logarithm is 1 + floor(B/k).",
    verdict: "misprint",
    corrected:
      "1 + ceil(B/k), as in section 7 and in the figures of Table 6.1. The floor may be a fault of our copy.",
    evidence: [
      resultIs("The ceiling gives all 12 of Table 6.1's atomic-key cells.", "12 cells match", {
        of: Math.ceil,
        rejects: wrong("the floor", Math.floor),
        measure: (round) => `${matchingCells("atomic", round)} cells match`,
      }),
    ],
  },
  {
    id: "drozdek/table-6.1",
    where: "Table 6.1",
    statement: "The two formulas for a mean key of 7 bytes and a longest of 10, at four N and three B.",
    verdict: "holds after rounding",
    corrected:
      "With the base 1 + ceil(B/7), q = ceil(B/36), and so a pointer of 8 bytes, which we fitted. The " +
      "table sets a big-O expression beside a worst-case bound, and the paper calls its figures " +
      "estimates.",
    evidence: [
      resultIs("All 24 cells match to both decimals.", "24 cells match", {
        of: 8,
        rejects: wrong("a pointer of 4 bytes", 4),
        measure: (pointerBytes) =>
          `${matchingCells("atomic", Math.ceil) + matchingCells("bTree", Math.ceil, pointerBytes)} cells match`,
      }),
    ],
  },
]);
