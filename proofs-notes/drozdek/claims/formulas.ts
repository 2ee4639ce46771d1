import { FixedSlotBTree } from "../../../impl/drozdek/fixed-slot-b-tree.ts";
import { AtomicCombinedTree, AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { measured, refuted } from "../../ledger/evidence.ts";
import { matchingCells } from "../tables/table-6.1.ts";
import { arguedUnder } from "./evidence.ts";
import { ascendingKeys, filled, meanAccesses, smallBlock } from "./trees.ts";

/** The least by which the bound exceeds the height, after each ascending insertion. */
function slackOfHeightBound(order: number, keyCount: number): number {
  const tree = new FixedSlotBTree({ blockSize: 7 * order, pointerSize: 0, maxKeyBytes: 7 });
  const slacks = ascendingKeys(keyCount).map((key) => {
    tree.insert(key, "");
    return Math.log((tree.size + 1) / 2) / Math.log(Math.ceil(order / 2)) + 1 - tree.shape().height;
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
      measured(
        "With q = ceil(m/2), it holds after each of 200 ascending insertions at orders 3 to 8.",
        () => {
          const slack = Math.min(...[3, 4, 5, 6, 7, 8].map((order) => slackOfHeightBound(order, 200)));
          // The bound is met exactly, so allow for the rounding of logarithms.
          return {
            confirmed: slack > -1e-9,
            detail: `the least slack is ${Math.abs(slack).toFixed(3)} levels`,
          };
        },
      ),
    ],
  },
  {
    id: "drozdek/search-cost",
    where: "Section 6, cost of a search",
    statement:
      "In an atomic-key B-tree a search or insertion is expected to take O(ceil(k/B) log N / log(1 + B/k)) " +
      "accesses, where k is the mean key length.",
    verdict: "false",
    corrected:
      "The bound is quoted from Bender et al., who prove it for their own trees. It does not carry over to " +
      "the hybrid or combined tree, whose height is linear in N on sorted input. We make no claim about " +
      "it for random insertion order, or for the bottom-up tree.",
    breaks: "Keys inserted in order make the hybrid and combined trees a chain, and each search linear.",
    evidence: [
      refuted(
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
    where: "Section 6, cost of a search",
    statement: "The base of the logarithm is 1 + floor(B/k).",
    verdict: "misprint",
    corrected:
      "1 + ceil(B/k), as in section 7 and in the figures of Table 6.1. The floor may be a fault of our copy.",
    evidence: [
      measured("Of Table 6.1's 12 atomic-key cells, the ceiling gives all and the floor gives 5.", () => {
        const [ceiling, floor] = [Math.ceil, Math.floor].map((round) => matchingCells("atomic", round));
        return { confirmed: ceiling === 12 && floor === 5, detail: `ceiling ${ceiling}, floor ${floor}` };
      }),
    ],
  },
  {
    id: "drozdek/table-6.1",
    where: "Table 6.1",
    statement: "The two formulas for a mean key of 7 bytes and a longest of 10, at four N and three B.",
    verdict: "holds after rounding",
    corrected:
      "With the base 1 + ceil(B/7), q = ceil(B/36), and so a pointer of 8 bytes, which we fitted. The table " +
      "sets a big-O expression beside a worst-case bound, so it does not show which tree is faster.",
    evidence: [
      measured("All 24 cells match to both decimals.", () => {
        const matches = matchingCells("atomic", Math.ceil) + matchingCells("bTree", Math.ceil);
        return { confirmed: matches === 24, detail: `${matches} of 24 cells match` };
      }),
    ],
  },
]);
