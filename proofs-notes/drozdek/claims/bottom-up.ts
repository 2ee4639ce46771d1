import { AtomicBottomUpTree } from "../../../impl/drozdek/trees.ts";
import { plural } from "../../../spec/messages.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { sum } from "../../numbers.ts";
import {
  halvesAt,
  halvesFit,
  isGoodSplit,
  keysTheRuleMayPromote,
  type Overfull,
  overfullNodes,
  sizeLists,
} from "../overfull-nodes.ts";
import { explored, failsAsPrinted, verified } from "./evidence.ts";
import { bareBlock, filled } from "./trees.ts";

const subject = "atomic-bottom-up";

const smallNodes = () => overfullNodes(10);

/** Eight bytes of "x", then up to three letters of two. */
const keysWithOnePrefix = [1, 2, 3].flatMap((count) =>
  Array.from(sizeLists(count, 2, 2 * count), (digits) => `xxxxxxxx${digits.join("")}`),
);

export const bottomUpClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/node-capacity",
    where: "Section 4, room in a node",
    statement: "A key joins a node that has enough room for it.",
    verdict: "left undefined",
    corrected:
      "The paper gives no node format. Here n keys come with n + 1 pointers, in a leaf too, and values " +
      "take no room.",
    evidence: [
      provedInLean("Drozdek.keeps_capacity"),
      verified(subject, ["atomic-split/capacity"]),
      explored(subject, ["atomic-split/capacity"]),
    ],
  },
  {
    id: "drozdek/promotion-rule",
    where: "Section 4, the promotion rule",
    statement:
      "A split promotes the shortest key if at least 25% of the keys precede it and 25% follow it. " +
      'Otherwise it promotes a middle key. The listing says "first fourth" and "last fourth".',
    verdict: "holds after rounding",
    corrected:
      'A fourth of n keys is ceil(n/4), as the words "at least 25%" ask. Rounded down, it lets a split ' +
      "leave an empty half.",
    evidence: [
      provedInLean("Drozdek.quarters_leaves_fourths"),
      proved("drozdek/quarters"),
      smallestWitness("Rounded down, keys of 1, 2 and 2 bytes in a node of 4 must promote the first.", {
        cases: smallNodes,
        holds: (node) =>
          keysTheRuleMayPromote(node, Math.floor).some((index) =>
            halvesAt(node.keyBytes, index).every((half) => half.length > 0),
          ),
        witness: { capacity: 4, keyBytes: [1, 2, 2] },
      }),
      verified(subject, ["atomic-bottom-up/promotion"]),
    ],
  },
  {
    id: "drozdek/quarter-full",
    where: "Section 4, the sentence before the listing",
    statement:
      "By the promotion rule, in the worst case and when keys arrive at random, a node other than the " +
      "root can be only 25% full.",
    inferred:
      "We count that share in keys, as the sentences before it do. Variation 5 offers bytes as an " +
      "alternative.",
    verdict: "holds",
    corrected:
      "Each half gets a fourth of the keys of the node that split. That is no promise about bytes, nor " +
      "about a tree after deletions, and the paper makes neither.",
    evidence: [
      provedInLean("Drozdek.quarters_leaves_fourths"),
      smallestWitness(
        "Counted in bytes, a half can have less: keys of 1, 2, 2 and 1 bytes in a node of 5 leave one that is 20% full.",
        {
          cases: smallNodes,
          holds: (node) =>
            keysTheRuleMayPromote(node).some((index) =>
              halvesAt(node.keyBytes, index).every((half) => 4 * sum(half) >= node.capacity),
            ),
          witness: { capacity: 5, keyBytes: [1, 2, 2, 1] },
        },
      ),
      proved("drozdek/quarters"),
      verified(subject, ["atomic-bottom-up/quarter"]),
    ],
  },
  {
    id: "drozdek/insert-bottom-up",
    where: "Section 4, listing insertBottomUp",
    statement:
      "A node with no room for a key is split in two at the key that the promotion rule names, and that " +
      "key is inserted in the parent.",
    inferred:
      "We require each half to fit in a node. The listing does not test that, and the paper sets no limit " +
      "on key lengths short of a node.",
    verdict: "false",
    corrected:
      "The rule counts keys, so a half can still be overfull. Move the split until both halves fit. It " +
      "never has to move if entries have a to b bytes with b <= 2a or 3b² <= Ca, where C is the capacity.",
    breaks: "With keys of very different lengths, a split leaves a node that is larger than its block.",
    headline:
      "Drozdek and Vujanović's bottom-up split counts keys and not bytes. With keys of very different " +
      "lengths, one half can be larger than a block.",
    evidence: [
      failsAsPrinted("a leaf holds 9 bytes", {
        printed: "bottom-up",
        repaired: subject,
        blockSize: 8,
        steps: "+a +bbbb +d +e +f +cccc",
        rule: "atomic-split/capacity",
      }),
      smallestWitness(
        "Keys of 1, 1, 1, 1, 2, 4 and 5 bytes in a node of 10 fail under every tie-break and either middle key.",
        {
          cases: smallNodes,
          holds: (node) => keysTheRuleMayPromote(node).some((index) => halvesFit(node, index)),
          witness: { capacity: 10, keyBytes: [1, 1, 1, 1, 2, 4, 5] },
        },
      ),
      provedInLean("Drozdek.keeps_capacity"),
      provedInLean("Drozdek.splits_at_nearest_good"),
      proved("drozdek/safe-sizes"),
      verified(subject, ["atomic-split/capacity", "atomic-split/only-when-full"]),
    ],
  },
  {
    id: "drozdek/insert-bottom-up-new-key",
    where: "Section 4, listing insertBottomUp",
    statement: 'K is set to the promoted key, and the halves are then filled with "keys from node".',
    inferred:
      'To the letter, those leave out the new key: the lines before say "node plus K" where they include ' +
      "it.",
    verdict: "misprint",
    corrected: "The halves are filled from the node plus the new key, as the text on Figure 3.4 says.",
    breaks: "A new key is lost whenever it causes a split and is not itself promoted.",
    evidence: [
      failsAsPrinted("c is missing", {
        printed: "bottom-up-literal",
        repaired: subject,
        blockSize: 2,
        steps: "+a +b +c",
        rule: "search-tree/contents",
      }),
    ],
  },
  {
    id: "drozdek/equal-depth",
    where: "Sections 3 and 4",
    statement:
      "The bottom-up tree is built in the traditional way: splits go up, and a split of the root makes a " +
      "new root.",
    inferred: "It follows that its leaves are on one level. The paper does not say so.",
    verdict: "holds",
    corrected: "The leaves stay on one level until a deletion rebuilds a subtree by section 2.",
    evidence: [
      provedInLean("Drozdek.keeps_equal_depth"),
      verified(subject, ["atomic-bottom-up/equal-depth"]),

      resultIs(
        "In nodes of 2 bytes, inserting a to g and deleting d leaves leaves at two depths.",
        "2 depths",
        {
          of: "d",
          rejects: wrong("the same for deleting a, which is in a leaf", "a"),
          measure(key) {
            const tree = filled(new AtomicBottomUpTree(bareBlock(2)), [..."abcdefg"]);
            tree.delete(key);
            const depths = new Set(viewTree(tree.snapshot(), "classic").leaves.map(({ depth }) => depth));
            return plural(depths.size, "depth");
          },
        },
      ),
    ],
  },
  {
    id: "drozdek/long-keys",
    where: "Section 4, long keys",
    statement:
      "A key too long for a node is cut to the longest permitted length, and its tail goes to a file.",
    verdict: "left undefined",
    corrected:
      "The permitted length is not given. If one key may fill a node, some nodes have no split with a key " +
      "in each half. We cut an entry down to half the capacity.",
    evidence: [
      provedInLean("Drozdek.splits_at_nearest_good"),
      smallestWitness(
        "With keys as long as a node, keys of 1 and 2 bytes in a node of 2 have no such split.",
        {
          cases: () => overfullNodes(4, (capacity) => capacity),
          holds: (node) => node.keyBytes.some((_, index) => isGoodSplit(node, index)),
          witness: { capacity: 2, keyBytes: [1, 2] },
        },
      ),
      holdsInEveryCase("With keys of up to half a node, every overfull node of up to 10 bytes has one.", {
        cases: smallNodes,
        holds: (node) => node.keyBytes.some((_, index) => isGoodSplit(node, index)),
        rejects: wrong("the statement that the middle key is always one", (node: Overfull) =>
          isGoodSplit(node, Math.floor(node.keyBytes.length / 2)),
        ),
      }),

      verified(subject, ["atomic-split/overflow-keys"]),
    ],
  },
  {
    id: "drozdek/long-key-order",
    where: "Section 4, long keys",
    statement: "A cut key is stored as its prefix, a mark and the address of its tail.",
    verdict: "left undefined",
    corrected:
      "The paper does not say how such keys compare. Mark and address carry no order, so we fetch the tail " +
      "whenever the sought key starts with the stored prefix.",
    evidence: [
      resultIs(
        "Fourteen long keys with one prefix, inserted out of order, are all cut, and come back sorted.",
        "14 cut keys, sorted",
        {
          of: keysWithOnePrefix.toSorted(),
          rejects: wrong(
            "the order of their tails' addresses, which is that of insertion",
            keysWithOnePrefix,
          ),
          measure(order) {
            const tree = filled(new AtomicBottomUpTree({ blockSize: 20, pointerSize: 2 }), keysWithOnePrefix);
            const inOrder = Array.from(tree, ([key]) => key).join() === order.join();
            return `${tree.overflowKeys} cut keys, ${inOrder ? "sorted" : "in another order"}`;
          },
        },
      ),
    ],
  },
  {
    id: "drozdek/search",
    where: "Section 4, search",
    statement: "Keys keep their order whatever is promoted, so a search goes as in a regular B-tree.",
    verdict: "holds",
    evidence: [
      provedInLean("Drozdek.equals_sorted_list"),
      provedInLean("Drozdek.keeps_order"),
      verified(subject, ["search-tree/inherited-bounds", "ordered-map/answer"]),
      explored(subject, ["search-tree/contents", "search-tree/inherited-bounds"]),
    ],
  },
]);
