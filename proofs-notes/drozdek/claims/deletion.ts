import { AtomicBottomUpTree, AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { measured, refuted } from "../../ledger/evidence.ts";
import { randomKeys } from "../tables/simulation.ts";
import { arguedUnder, explored, failsAsPrinted, verified } from "./evidence.ts";
import { ascendingKeys, bareBlock, filled, meanAccesses, smallBlock } from "./trees.ts";

const subject = "atomic-hybrid";
const orderRules = ["search-tree/inherited-bounds", "search-tree/contents"];

export const deletionClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/delete",
    where: "Section 7, listing delete",
    statement:
      "A key deleted from an inner node is replaced by the rightmost key of its left child or the leftmost " +
      "of its right child. If that child is an inner node, its subtree is then rebuilt.",
    verdict: "false",
    corrected:
      "An inner child's outermost key is not the deleted key's neighbour: a subtree lies between them. Take " +
      "a key only from a leaf, and otherwise rebuild at the node.",
    breaks: "After a deletion, searches miss keys that are still stored.",
    evidence: [
      failsAsPrinted("g lies to the left of f", {
        printed: "deletion",
        repaired: subject,
        blockSize: 2,
        steps: "+a +b +c +h +i +d +e +f +g -h",
        rule: "search-tree/inherited-bounds",
      }),
      verified(subject, orderRules),
      explored(subject, orderRules, { blockSize: 2, maxKeys: 6 }),
    ],
  },
  {
    id: "drozdek/delete-at-root",
    where: "Section 7, listing delete",
    statement: "If the key is the last in its inner node, rebuild the tree at that node's parent.",
    verdict: "left undefined",
    corrected: 'The root has no parent, so there we rebuild at the root. We read "last" as "only remaining".',
    breaks: "Deleting the root's only key follows a parent that does not exist.",
    evidence: [
      failsAsPrinted("the deletion throws", {
        printed: "root-deletion",
        repaired: subject,
        blockSize: 2,
        steps: "+a +b +c -b",
        rule: "ordered-map/no-throw",
      }),
    ],
  },
  {
    id: "drozdek/removed-leaf",
    where: "Section 7, listing delete",
    statement: "A leaf that loses its last key is removed.",
    verdict: "left undefined",
    corrected:
      "Both insertions expect to find a leaf for every key. We keep a null child in the leaf's place, and a " +
      "key that arrives there makes a new leaf.",
    evidence: [
      measured("In nodes of 2 bytes, `+a +b +c -c` leaves a null child, and `+d` fills it.", () => {
        const tree = filled(new AtomicHybridTree(bareBlock(2)), [..."abc"]);
        tree.delete("c");
        const counts = [tree.shape().emptyLeaves, tree.set("d", "").shape().emptyLeaves];
        return { confirmed: counts.join() === "1,0", detail: `null children: ${counts.join(", then ")}` };
      }),
      explored(subject, ["atomic-split/no-empty-node"]),
    ],
  },
  {
    id: "drozdek/deletion-cost",
    where: "Section 7, cost of a deletion",
    statement: "A deletion takes O(ceil(k/B) log N / log(1 + ceil(B/k))) accesses on average.",
    verdict: "false",
    corrected:
      "This too is quoted from Bender et al., whose deletion is another one. It does not hold for a hybrid " +
      "tree built from sorted input. On random keys, at two sizes, the bottom-up tree stayed within 4 times it.",
    evidence: [
      refuted(
        "With B = 100 and 8-byte pointers, emptying a hybrid tree of 1,000, 2,000 and 4,000 ascending 7-byte " +
          "keys from its largest key down takes a mean of 22, 43 and 85 accesses.",
        () => {
          const means = [1000, 2000, 4000].map((count) => {
            const keys = ascendingKeys(count);
            const tree = filled(new AtomicHybridTree(smallBlock), keys);
            return Math.round(meanAccesses(tree, "delete", keys.toReversed()));
          });
          return { confirmed: means.join() === "22,43,85", detail: `mean accesses: ${means.join(", ")}` };
        },
      ),
      arguedUnder("Costs", "A deletion first searches for its key."),
      measured(
        "With the same blocks, emptying a bottom-up tree of 1,000 and of 10,000 random keys in random order " +
          "takes a mean of under 4 log_16 N accesses, the reads of rebuilds included.",
        () => {
          const ratios = [1000, 10_000].map((count) => {
            const keys = [...new Set(randomKeys(count, 1))];
            const tree = filled(new AtomicBottomUpTree(smallBlock), keys);
            const lots = randomKeys(count, 2);
            const order = keys
              .map((key, i) => `${lots[i]} ${key}`)
              .sort()
              .map((drawn) => drawn.split(" ")[1] as string);
            return meanAccesses(tree, "delete", order) / (Math.log(keys.length) / Math.log(16));
          });
          const detail = `${ratios.map((ratio) => ratio.toFixed(2)).join(" and ")} times log_16 N`;
          return { confirmed: ratios.every((ratio) => ratio < 4), detail };
        },
      ),
    ],
  },
  {
    id: "drozdek/b-plus-tree",
    where: "Section 8",
    statement: "These trees could be made into B+ trees, to serve as database indexes.",
    verdict: "left undefined",
    corrected: "The paper gives no procedure, and we have built none.",
    evidence: [arguedUnder("What is not covered", "What we did not check.")],
  },
]);
