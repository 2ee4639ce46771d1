import { foundFromRoot } from "../../../spec/search-tree/contents.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { smallestWitness } from "../../ledger/searches.ts";
import { sum } from "../../numbers.ts";
import { meets, pairsOfLeaves, rootOver, validNodes } from "../witnesses.ts";
import { arguedUnder, blocksHoldFullNodes, explored, verified } from "./evidence.ts";

const sizeRules = ["bounded-entry/min-fill", "bounded-entry/entry-size", "bounded-entry/capacity"];

/** The abstract and section 1. */
export const definitionClaims = claimsOf("Schwering", [
  {
    id: "schwering/abstract",
    where: "Abstract, last sentence",
    statement:
      "Leaving aside a small overhead and the sizes of values, an entry takes at most 1/4 of a node, and " +
      "every node is at least 3/8 full.",
    verdict: "holds after rounding",
    corrected: "Every node but the root holds ⌊3B/8⌋ bytes or more, as section 1 says. B is the capacity.",
    evidence: [
      provedInLean("Schwering.history_correct"),
      verified(...sizeRules),
      smallestWitness("From B = 8 on, the smallest valid node under 3/8 has 3 bytes at B = 9.", {
        cases: () => validNodes(8, 12),
        holds: ({ capacity, sizes }) => 8 * sum(sizes) >= 3 * capacity,
        witness: { capacity: 9, sizes: [1, 1, 1] },
      }),
    ],
  },
  {
    id: "schwering/access-by-index",
    where: "Abstract",
    statement: "The tree finds an entry by its index.",
    verdict: "left undefined",
    corrected: "No procedure is given. We keep a subtree count with each address, which gives ranks too.",
    evidence: [
      provedInLean("Schwering.index_correct"),
      provedInLean("Schwering.rank_correct"),
      ...explored("search-tree/subtree-counts", "ordered-map/answer"),
      verified("search-tree/subtree-counts", "ordered-map/answer"),
    ],
  },
  {
    id: "schwering/definition-1",
    where: "Definition 1",
    statement:
      "A node is a set of entries, with links to its parent and both neighbours. An entry is a key with a " +
      "value in a leaf, and a key with an address in an inner node.",
    verdict: "holds",
    evidence: [...explored("search-tree/sibling-links", "search-tree/parent-links", "search-tree/arity")],
  },
  {
    id: "schwering/definition-2",
    where: "Definition 2",
    statement:
      "The tree is a map over ordered keys: a search finds what was inserted and not since deleted, and an " +
      "insertion of a stored key changes nothing.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      provedInLean("Schwering.search_correct"),
      provedInLean("Schwering.range_correct"),
      ...explored("search-tree/contents", "search-tree/key-order", "ordered-map/answer"),
      verified("search-tree/contents", "search-tree/key-order", "ordered-map/answer"),
    ],
  },
  {
    id: "schwering/key-condition",
    where: "Definition 2, key condition",
    statement:
      "In every state, no key of a child exceeds the key of its entry in the parent. This condition makes " +
      "searching efficient.",
    verdict: "holds",
    corrected:
      "The condition is not enough by itself, and the paper does not say that it is. A search also needs " +
      "a child's keys to exceed the key of the entry before. The procedures keep this too, as they keep " +
      "each entry's key equal to its child's largest.",
    evidence: [
      provedInLean("Schwering.history_correct"),
      provedInLean("Schwering.levels_ordered"),
      smallestWitness(
        "Among two leaves of two keys or more, the fewest keys are four: the leaves [1 3] and [2 4], under " +
          "the separators 3 and 4, meet the condition and lose the key 2.",
        {
          cases: () => pairsOfLeaves(6),
          holds: (leaves) => meets([foundFromRoot], rootOver(leaves)),
          witness: [
            [1, 3],
            [2, 4],
          ],
        },
      ),
      ...explored("search-tree/separator-is-largest", "search-tree/inherited-bounds"),
    ],
  },
  {
    id: "schwering/size-limits",
    where: "Section 1, size limits",
    statement:
      "A block holds meta data of a fixed size and B_eff bytes of entries. An entry's size is that of its key " +
      "and its value or address.",
    verdict: "holds",
    corrected: "Length fields count towards those sizes. Our `entryOverhead` adds them to every entry.",
    evidence: [blocksHoldFullNodes],
  },
  {
    id: "schwering/definition-3",
    where: "Definition 3",
    statement: "A node is valid if it meets the requirements of Figure 2.",
    verdict: "misprint",
    corrected: "The figure with the requirements is captioned Figure 1, and our copy has no other.",
    evidence: [arguedUnder("Invariants", "The three requirements, beside their rules.")],
  },
  {
    id: "schwering/requirement-1",
    where: "Figure 1, requirement 1",
    statement: "No entry is larger than ⌊B/4⌋.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      verified("bounded-entry/entry-size", "ordered-map/refuses-oversize"),
    ],
  },
  {
    id: "schwering/requirement-2",
    where: "Figure 1, requirement 2",
    statement: "Every node but the root holds from ⌊3B/8⌋ to B bytes.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("bounded-entry/min-fill", "bounded-entry/capacity"),
      verified("bounded-entry/min-fill", "bounded-entry/capacity"),
    ],
  },
  {
    id: "schwering/requirement-3",
    where: "Figure 1, requirement 3",
    statement: "The root holds at most B bytes, and may be empty.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.history_correct"),
      ...explored("bounded-entry/capacity"),
      verified("bounded-entry/capacity"),
    ],
  },
  {
    id: "schwering/remark-1",
    where: "Remark 1",
    statement:
      "If no value has more than size_value bytes, a key may have up to ⌊B/4⌋ − max(size_addr, " +
      "size_value).",
    verdict: "holds",
    evidence: [proved("schwering/remark-1")],
  },
  {
    id: "schwering/remark-2",
    where: "Remark 2",
    statement:
      "The minimum fill exceeds the largest entry, so every node but the root has two entries or more, and " +
      "the tree is no worse than a binary one.",
    verdict: "holds after rounding",
    corrected: "True for every B from 6 on. At B = 1, 2, 4 and 5, the floors of 3B/8 and B/4 are equal.",
    evidence: [
      provedInLean("Schwering.height_bound"),
      proved("schwering/remark-2"),
      smallestWitness(
        "From B = 4, the first with room for an entry: a single one-byte entry is valid there.",
        {
          cases: () => validNodes(4, 12),
          holds: ({ sizes }) => sizes.length >= 2,
          witness: { capacity: 4, sizes: [1] },
        },
      ),
    ],
  },
]);
