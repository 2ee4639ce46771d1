import { AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { witnessed, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { arguedUnder, explored, failsAsPrinted, verified } from "./evidence.ts";
import { ascendingKeys, bareBlock, costOnRandomKeys, filled, meanAccesses, smallBlock } from "./trees.ts";

const subject = "atomic-hybrid";
const orderRules = ["search-tree/inherited-bounds", "search-tree/contents"];

export const deletionClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/delete",
    where: "Section 7, listing delete",
    statement:
      "A key deleted from an inner node that has other keys is replaced, if there is room, by the " +
      "rightmost key in its left child or the leftmost in its right child. If that child is an inner " +
      "node, the child's subtree is then rebuilt, or the node's if the child has no key left.",
    inferred:
      "We take that key from the child node itself, and not from the subtree under it, as the listing " +
      "goes on to ask whether the child that it came from is a leaf.",
    verdict: "false",
    corrected:
      "An inner child's outermost key is not the deleted key's neighbour: a subtree lies between them. Take " +
      "a key only from a leaf, and otherwise rebuild at the node.",
    breaks: "After a deletion, searches miss keys that are still stored.",
    headline:
      "Their deletion replaces a key by one from an inner child, which is not its neighbour in order. " +
      "Searches then miss stored keys.",
    evidence: [
      failsAsPrinted("g lies to the left of f", {
        printed: "deletion",
        repaired: subject,
        blockSize: 2,
        steps: "+a +b +c +h +i +d +e +f +g -h",
        rule: "search-tree/inherited-bounds",
      }),
      verified(subject, orderRules),
    ],
  },
  {
    id: "drozdek/delete-at-root",
    where: "Section 7, listing delete",
    statement: "If the key is the last in its inner node, rebuild the tree at that node's parent.",
    inferred: 'We read "last" as "only remaining".',
    verdict: "left undefined",
    corrected: "The root has no parent, so there we rebuild at the root.",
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
      resultIs(
        "In nodes of 2 bytes, `+a +b +c -c` leaves a null child, and `+d` fills it.",
        "null children: 1, then 0",
        {
          of: "d",
          rejects: wrong("the same for a key that belongs in the other leaf", "0"),
          measure(key) {
            const tree = filled(new AtomicHybridTree(bareBlock(2)), [..."abc"]);
            tree.delete("c");
            return `null children: ${tree.shape().emptyLeaves}, then ${tree.set(key, "").shape().emptyLeaves}`;
          },
        },
      ),
      explored(subject, ["atomic-split/no-empty-node"]),
    ],
  },
  {
    id: "drozdek/deletion-cost",
    where: "Section 7, last sentence",
    statement: "On average, a deletion takes O(ceil(k/B) log N / log(1 + ceil(B/k))) node accesses.",
    verdict: "left undefined",
    corrected:
      "The paper cites Hu and Bender et al. for this, whose deletion is another one, and does not say " +
      "over which inputs the average is taken. Our measurements agree with it for keys that arrive in " +
      "random order. It does not extend to a hybrid tree that was built from sorted keys.",
    evidence: [
      costOnRandomKeys(
        "With B = 100 and 8-byte pointers, emptying any of the three trees of 1,000 or 10,000 random keys in random order takes a mean of under 4 log_16 N accesses, the reads of rebuilds included.",
        "delete",
        4,
      ),
      witnessed(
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
