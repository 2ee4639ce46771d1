/**
 * What each theorem of lean/<Paper>/Theorems.lean says, in words. The ledger quotes these, so none may say more than
 * its statement in Statements.lean does.
 */
export const leanTheorems = {
  "Schwering.history_correct":
    "For every capacity from 8, strict or relaxed, every history of sets, inserts and deletes by the repaired procedures ends in a valid tree whose leaves are the sorted list. Valid means requirements 1 to 3, or two entries a node for the 3/8 fill if relaxed, with leaves at one depth and each separator its child's largest key. Links are outside the model.",
  "Schwering.update_correct":
    "For every capacity from 8, an update of any valid tree by the repaired procedures ends, and leaves a valid tree. Valid includes that an inner root has two children. The model redistributes in full, as Procedure 7 does.",
  "Schwering.split_valid":
    "For every capacity from 8, Procedure 6 cuts entries that overflow a node by at most ⌊3B/8⌋ into two valid nodes.",
  "Schwering.levels_ordered":
    "For every capacity from 8, the keys on each level of a valid tree ascend, from one node to the next too.",
  "Schwering.search_correct":
    "For every capacity from 8, the repaired search of a valid tree answers as the sorted list does.",
  "Schwering.range_correct":
    "For every capacity from 8, listing a valid tree or a range of it answers as the sorted list does. The model walks the list of leaves, and has no links.",
  "Schwering.index_correct":
    "In a valid tree with exact subtree counts, the size and the entry at each index are the sorted list's.",
  "Schwering.rank_correct":
    "For every capacity from 8, in a valid tree with exact subtree counts, the rank of each key is the sorted list's.",
  "Schwering.height_bound":
    "For every capacity from 8, a valid tree of n >= 2 entries has at most log_2 n levels.",
  "Schwering.repair_bound":
    "For every capacity from 8, one change to a valid tree of n entries runs Procedures 4 and 5 at most 2n + 1 times.",
  "Schwering.costly_delete_exists":
    "For each k >= 1, some valid tree of at most 80 · 8^k entries, at capacity 24(3k + 7), has a delete that runs Procedures 4 and 5 at least 2^k times. It does not show that a history reaches that tree.",

  "Bender.searchTree":
    "For any sorted keys and any B, the static tree's leaves hold exactly the entries, in order, and each node's pivots separate its children.",
  "Bender.queries":
    "For any sorted keys and any B, the static tree's get, rank and range give the answers of a sorted list.",
  "Bender.baseCase":
    "A node of the static tree is a leaf exactly if its keys fit a block or there is only one. Where the leaves are stored is outside the model.",
  "Bender.rootSizeShortKeys":
    "With groups that share a cut key, every inner node of the static tree with K <= B/3 holds less than B bytes.",
  "Bender.rootSizeLongKeys":
    "With groups that share a cut key, every inner node of the static tree with K > B/3 holds one key, shorter than 3K.",
  "Bender.childSizes":
    "With groups that share a cut key, every inner node of the static tree has at most f - 2 pivots, and each child has 1 to ⌈2N/f⌉ keys.",
  "Bender.expectedSearchCost":
    "For any sorted keys and B >= 1, the mean search of the static tree costs at most (1 + K/B)(1 + 13r), for every fraction r >= log_{2+B/K} N. A search is charged the blocks that each node on its path fills, and one more for a leaf below the root. That the layout on disk pays no more is argued, and not proved.",
  "Bender.goodWhenChosen":
    "For every whole β >= 2 and keys that are not empty, the shortest key of a rounded window is (β, 1/(2β))-good, with one key less on each side.",
  "Bender.goodAfterUpdates":
    "For every whole β >= 2 and a subtree built with no empty key, the shortest key of a rounded window is ((1 + 3β)/2, 5/(6β))-good, with one key less on each side, after fewer than N/(3βf) inserts and deletes. The dynamic tree itself is outside the model.",

  "Drozdek.equals_sorted_list":
    "After any insertions, under any promotion policy, the repaired bottom-up tree has the entries and answers of a sorted list.",
  "Drozdek.keeps_order":
    "After any insertions, under any promotion policy, the keys of the repaired bottom-up tree ascend from left to right, and n keys have n + 1 pointers.",
  "Drozdek.keeps_capacity":
    "After any insertions, under any promotion policy, each node of the repaired bottom-up tree holds a key and fits in a block.",
  "Drozdek.keeps_equal_depth":
    "After any insertions, under any promotion policy, the leaves of the repaired bottom-up tree are at one depth.",
  "Drozdek.splits_at_nearest_good":
    "If a node is overfull by one entry, and no entry is over half the capacity, our repair finds a split whose halves each hold a key and fit. No such split is nearer to the policy's choice.",
  "Drozdek.quarters_leaves_fourths":
    "Among three keys or more, the promotion rule with our tie-breaks chooses a key with a fourth of the keys or more on each side. Our repair may then move the split.",

  "Edelman.history_correct":
    "For every order from 3, after any insertions, removals, bulk adds and finalizes, the tree has the entries and answers of a sorted list. Its leaves are at one depth, no node has over order - 1 keys, and only the root and an unfinalized right edge are below Equation 2's minimum.",
  "Edelman.step_correct":
    "For every order from 3, each operation as we read it keeps any valid tree valid, and acts as on a sorted list. Once finalized, a valid tree has the minimum on its right edge too.",
  "Edelman.finalizes":
    "Only a bulk add makes a tree unfinalized. An insertion, a removal or a finalize leaves it finalized.",
  "Edelman.fromSorted_correct":
    "For every order from 3, bulk loading any ascending entries gives a valid, finalized tree of just those.",
  "Edelman.height_bound": "A valid, finalized tree of height h >= 1 has 2 (minimum + 1)^h - 1 keys or more.",
  "Edelman.split_is_textbook":
    "The split that builds no overfull node gives the same nodes as overfilling and cutting at floor(order / 2). The model does not show that the splits run downward.",
} as const;

export type LeanTheorem = keyof typeof leanTheorems;

/** One folder of lean/, which is checked as a whole. */
export interface LeanProof {
  /** As `btree-spec prove` takes it: "bender/lean". */
  readonly id: string;
  readonly folder: string;
  readonly theorems: readonly LeanTheorem[];
}

export function leanProofOf(theorem: string): LeanProof {
  const folder = theorem.slice(0, theorem.indexOf("."));
  const theorems = (Object.keys(leanTheorems) as LeanTheorem[]).filter((name) =>
    name.startsWith(`${folder}.`),
  );
  return { id: `${folder.toLowerCase()}/lean`, folder, theorems };
}

export const leanProofs: readonly LeanProof[] = [
  ...new Map(
    Object.keys(leanTheorems)
      .map(leanProofOf)
      .map((proof) => [proof.id, proof]),
  ).values(),
];
