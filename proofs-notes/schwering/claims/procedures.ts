import { claimsOf } from "../../ledger/claim.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { countsStopAtNeighbours, separatorsKeepTheirSize } from "../wrong-trees.ts";
import {
  arguedUnder,
  deleteRaisesHeight,
  explored,
  exploredDeeply,
  exploredWithTwoKeyLengths,
  insertLowersHeight,
  verified,
  verifiedRelaxed,
} from "./evidence.ts";
import { printedFails } from "./printed-runs.ts";

const balanceRules = ["bounded-entry/capacity", "bounded-entry/min-fill", "b-tree/equal-depth"];

/** Sections 3 and 4. Evidence that a procedure holds comes from our tree, which has all the repairs below. */
export const procedureClaims = claimsOf("Schwering", [
  {
    id: "schwering/procedure-1",
    where: "Procedure 1",
    statement: "To insert, find the leaf, add the entry, and handle the leaf's increase.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("search-tree/contents"),
      verified("search-tree/contents"),
    ],
  },
  {
    id: "schwering/procedure-2",
    where: "Procedure 2",
    statement: "To delete, find the leaf, remove the entry, and handle the leaf's decrease.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("search-tree/contents"),
      verified("search-tree/contents"),
    ],
  },
  {
    id: "schwering/procedure-3",
    where: "Procedure 3, step 2",
    statement:
      'In each node, a search takes the arg max over i of "the key sought is at most that of entry i".',
    inferred: "We read that as the largest such i.",
    verdict: "misprint",
    corrected: "It takes the smallest such i (arg min).",
    breaks: "A search misses a stored key, in a tree of two keys.",
    evidence: [
      provedInLean("Schwering.search_correct"),
      printedFails.argMax,
      ...explored("ordered-map/answer", "search-tree/found-from-root"),
    ],
  },
  {
    id: "schwering/procedure-3-equality",
    where: "Procedure 3, step 4",
    statement:
      "In a leaf, a search returns the value of the entry that step 2 chose. It ends with an error only " +
      "if step 2 found no entry.",
    verdict: "false",
    corrected:
      "Return the value only if that entry's key equals the one sought. Otherwise the key is absent, as " +
      "Definition 2 requires.",
    breaks: "A search for an absent key returns the value of the next key.",
    evidence: [provedInLean("Schwering.search_correct"), printedFails.leafSearch],
  },
  {
    id: "schwering/procedure-4",
    where: "Procedure 4",
    statement:
      "A node that has grown stays, shifts entries left, shifts them right or splits: the first of these that " +
      "gives valid nodes. Only a split of the root makes the tree taller.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored(...balanceRules),
      verified(...balanceRules),
    ],
  },
  {
    id: "schwering/procedure-5",
    where: "Procedure 5",
    statement:
      "A root with one child gives way to it. Any other node that has shrunk merges left, merges right, stays, " +
      "or takes entries from the right or the left: the first of these that gives valid nodes.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("b-tree/root-degree", ...balanceRules),
      verified("b-tree/root-degree", ...balanceRules),
    ],
  },
  {
    id: "schwering/procedure-5-shift",
    where: 'Procedure 5, options 5 and 6, with "ad 5" and "ad 6"',
    statement:
      "An underfull node that cannot merge takes from the low end of its right neighbour, or the high end " +
      "of its left. In detail, the two nodes are redistributed by Procedure 7.",
    verdict: "holds",
    corrected:
      "The list of options names only the least or greatest entry. Follow the detail that comes after it, " +
      "as one entry may be too little.",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("bounded-entry/min-fill"),
      printedFails.singleShift,
    ],
  },
  {
    id: "schwering/procedure-5-links",
    where: 'Procedure 5, "ad 2+3"',
    statement: "A merge moves the left node's entries to the right node and removes the left node.",
    inferred:
      "The step mentions no neighbour link, so our witness changes none. Removing the node may be meant " +
      "to include that.",
    verdict: "left undefined",
    corrected: "The nodes on both sides of the removed one must then be linked to each other.",
    breaks: "A neighbour link leads to a node that has been removed.",
    evidence: [printedFails.mergeLinks],
  },
  {
    id: "schwering/across-parents",
    where: 'Procedure 5, "ad 2+3"',
    statement: "Two neighbours need not have the same parent.",
    verdict: "holds",
    corrected: "A check of small trees says nothing about this case, which needs three levels.",
    evidence: [
      provedInLean("Schwering.history_correct"),
      exploredDeeply(
        ["search-tree/subtree-counts", "search-tree/parent-links", ...balanceRules],
        countsStopAtNeighbours,
      ),
      verified("search-tree/parent-links", ...balanceRules),
    ],
  },
  {
    id: "schwering/procedure-6",
    where: "Procedure 6",
    statement:
      "The optimal cut makes the smaller half as large as possible. A scan from the left finds it by stopping " +
      "where that half first shrinks, as the procedure's proof argues.",
    verdict: "holds",
    evidence: [proved("schwering/optimal-split")],
  },
  {
    id: "schwering/procedure-6-start",
    where: "Procedure 6, step 1",
    statement: "The scan starts at n = 0.",
    verdict: "misprint",
    corrected:
      "It starts at n = 1, as the procedure's proof does. There is no entry 0, so d(0) is undefined. If " +
      "d(0) is taken as 0, the result is the same.",
    evidence: [proved("schwering/optimal-split")],
  },
  {
    id: "schwering/procedure-6-links",
    where: "Procedure 6, after step 4",
    statement: "A split sets the parent and neighbour links of its two halves.",
    inferred: "The list of links does not include any of a third node, so our witness changes none.",
    verdict: "left undefined",
    corrected: "The old left neighbour's right link must also be set, to the new node.",
    breaks: "A scan along the leaves skips a leaf.",
    evidence: [printedFails.splitLinks, printedFails.splitLinksScan],
  },
  {
    id: "schwering/moved-children",
    where: "Procedures 5 to 7",
    statement: "Merges, splits and redistributions move entries from one inner node to another.",
    verdict: "left undefined",
    corrected:
      "The child of each entry that moves must get its new parent. Procedures 7 and 8 note that children " +
      "move and that parents change, but only Procedure 4 gives the step, for a new root.",
    breaks: "A node is looked for in a parent that no longer holds it.",
    evidence: [printedFails.splitParents],
  },
  {
    id: "schwering/procedure-7",
    where: "Procedure 7",
    statement:
      "To redistribute two neighbours, join them, split the result optimally, and synchronize each with its " +
      "parent. Synchronizing the first may give the second another parent.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.split_valid"),
      proved("schwering/optimal-split"),
      verified(...balanceRules, "search-tree/parent-links"),
    ],
  },
  {
    id: "schwering/procedure-8",
    where: "Procedure 8, third case",
    statement:
      "A node N's entry in its parent P gets N's largest key. If that is another key of the same size, P " +
      "is synchronized in turn when the entry's place i equals deg(N).",
    verdict: "misprint",
    corrected: "When i equals deg(P): the entry is P's last, so P's largest key has changed.",
    breaks: "A separator goes stale, and a search misses a stored key.",
    headline:
      "Schwering's Procedure 8 has deg(N) for deg(P). A tree written to the letter can lose track of " +
      "stored keys once it has three levels.",
    evidence: [
      printedFails.degree,
      printedFails.degreeSooner,
      printedFails.degreeSearch,
      ...explored("search-tree/separator-is-largest"),
      verified("search-tree/separator-is-largest"),
    ],
  },
  {
    id: "schwering/procedure-8-requirement",
    where: "Procedure 8, second case",
    statement: "A longer key may leave the parent in breach of requirement 1.",
    verdict: "misprint",
    corrected: "Requirement 2: the parent may be too full. By Remark 1, the entry itself still fits.",
    evidence: [proved("schwering/remark-1")],
  },
  {
    id: "schwering/height-moves-both-ways",
    where: "Procedure 8; section 4",
    statement: "A key of another size makes the parent grow or shrink, and the effects can reach the root.",
    verdict: "holds",
    corrected:
      "So a delete can make the tree taller, and an insert can make it shorter. The notes give the " +
      "commands by which `explore` finds both traces.",
    evidence: [
      exploredWithTwoKeyLengths(["search-tree/separator-is-largest"], separatorsKeepTheirSize),
      deleteRaisesHeight,
      insertLowersHeight,
    ],
  },
  {
    id: "schwering/repair-count",
    where: "Section 4, first paragraph",
    statement:
      "The procedures cost more than a usual B+ tree's, since a shift can affect the levels above, recursively up to the root.",
    verdict: "holds",
    corrected:
      "The paper claims no bound on that cost, and none of O(log n) should be assumed. In a tree of n entries, one delete can make over a fifth of the cube root of n repairs.",
    evidence: [provedInLean("Schwering.costly_delete_exists"), provedInLean("Schwering.repair_bound")],
  },
  {
    id: "schwering/section-4",
    where: "Section 4, compression",
    statement:
      "Entries can be compressed if requirement 2 is relaxed to two entries in every node but the root.",
    verdict: "left undefined",
    corrected:
      "No compression is described, and we implement none. With two entries in place of the 3/8 fill, and " +
      "the capacity kept, the same procedures work.",
    evidence: [provedInLean("Schwering.history_correct"), verifiedRelaxed],
  },
  {
    id: "schwering/section-4-concurrency",
    where: "Section 4, concurrency",
    statement: "Lehman and Yao's locking protocol should be easy to adopt.",
    verdict: "left undefined",
    corrected: "The paper offers this as a conjecture and gives no protocol. We have not checked it.",
    evidence: [arguedUnder("What is not covered", "Our tree has one writer.")],
  },
]);
