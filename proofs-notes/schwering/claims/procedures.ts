import { claimsOf } from "../../ledger/claim.ts";
import { proved } from "../../ledger/proved.ts";
import {
  arguedUnder,
  deleteRaisesHeight,
  explored,
  exploredDeeply,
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
    evidence: [...explored("search-tree/contents"), verified("search-tree/contents")],
  },
  {
    id: "schwering/procedure-2",
    where: "Procedure 2",
    statement: "To delete, find the leaf, remove the entry, and handle the leaf's decrease.",
    verdict: "holds",
    evidence: [...explored("search-tree/contents"), verified("search-tree/contents")],
  },
  {
    id: "schwering/procedure-3",
    where: "Procedure 3",
    statement: "In each node, a search takes the last entry (arg max) whose key is not below the one sought.",
    verdict: "misprint",
    corrected: "It takes the first such entry (arg min).",
    breaks: "A search misses a stored key, in a tree of two keys.",
    evidence: [printedFails.argMax, ...explored("search-tree/found-from-root", "ordered-map/answer")],
  },
  {
    id: "schwering/procedure-3-equality",
    where: "Procedure 3, step 4",
    statement: "In the leaf, a search returns the value of the entry that it chose.",
    verdict: "false",
    corrected: "Only if that entry's key equals the one sought. Otherwise the key is absent.",
    breaks: "A search for an absent key returns the value of the next key.",
    evidence: [printedFails.leafSearch],
  },
  {
    id: "schwering/procedure-4",
    where: "Procedure 4",
    statement:
      "A node that has grown stays, shifts entries left, shifts them right or splits: the first of these that " +
      "gives valid nodes. Only a split of the root makes the tree taller.",
    verdict: "holds",
    evidence: [...explored(...balanceRules), verified(...balanceRules)],
  },
  {
    id: "schwering/procedure-5",
    where: "Procedure 5",
    statement:
      "A root with one child gives way to it. Any other node that has shrunk merges left, merges right, stays, " +
      "or takes entries from the right or the left: the first of these that gives valid nodes.",
    verdict: "holds",
    evidence: [
      ...explored(...balanceRules, "b-tree/root-degree"),
      verified(...balanceRules, "b-tree/root-degree"),
    ],
  },
  {
    id: "schwering/procedure-5-shift",
    where: "Procedure 5, options 5 and 6",
    statement:
      "An underfull node takes the smallest entry of its right neighbour, or the largest of its left.",
    verdict: "misprint",
    corrected:
      'One entry may be too little. The two nodes are redistributed in full, as "ad 5" and "ad 6" go on to say.',
    evidence: [printedFails.singleShift],
  },
  {
    id: "schwering/procedure-5-links",
    where: "Procedure 5, merge",
    statement: "A merge moves the left node's entries to the right node and removes the left node.",
    verdict: "left undefined",
    corrected: "The nodes on both sides of the removed one must then be linked to each other.",
    breaks: "A neighbour link leads to a node that has been removed.",
    evidence: [printedFails.mergeLinks],
  },
  {
    id: "schwering/across-parents",
    where: "Procedure 5, merge",
    statement: "Two neighbours need not have the same parent.",
    verdict: "holds",
    corrected: "A check of small trees says nothing about this case, which needs three levels.",
    evidence: [exploredDeeply(...balanceRules, "search-tree/parent-links"), verified(...balanceRules)],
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
      "It starts at n = 1, as the procedure's proof does. There is no entry 0, so d(0) is undefined.",
    evidence: [proved("schwering/optimal-split")],
  },
  {
    id: "schwering/procedure-6-links",
    where: "Procedure 6, links",
    statement: "A split sets the parent and neighbour links of its two halves.",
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
      "The child of each entry that moves must get its new parent. The paper says so only for a new root.",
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
    evidence: [proved("schwering/optimal-split"), verified(...balanceRules, "search-tree/parent-links")],
  },
  {
    id: "schwering/procedure-8",
    where: "Procedure 8",
    statement:
      "A node N's entry in its parent P gets N's largest key. If the new key has the old one's size, P is " +
      "synchronized in turn when the entry's place i equals deg(N).",
    verdict: "misprint",
    corrected: "When i equals deg(P): the entry is P's last, so P's largest key has changed.",
    breaks: "A separator goes stale, and a search misses a stored key.",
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
    where: "Procedure 8, longer key",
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
    evidence: [deleteRaisesHeight, insertLowersHeight],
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
    evidence: [
      verifiedRelaxed,
      arguedUnder("Why the operations keep them", "A cut leaves two entries on each side."),
    ],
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
