import type { Slot } from "../../../impl/drozdek/node.ts";
import { shortestOfEachGroup } from "../../../impl/drozdek/static-build.ts";
import { AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import type { Entry } from "../../../spec/contract.ts";
import { type TreeView, viewTree } from "../../../spec/tree-view.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { witnessed, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { smallestWitness } from "../../ledger/searches.ts";
import { letterEntries } from "../../ledger/shorthand.ts";
import { refutedByTrace } from "../../ledger/verifier.ts";
import { sum, wholeNumbers } from "../../numbers.ts";
import { halfANode, type Overfull, sizeLists } from "../overfull-nodes.ts";
import { arguedUnder, verified } from "./evidence.ts";
import { bareBlock } from "./trees.ts";

function built(blockSize: number, entries: readonly Entry<string>[]): TreeView {
  return viewTree(new AtomicHybridTree(bareBlock(blockSize), entries).snapshot(), "classic");
}

/** The root's keys, then each child's; a dash is an empty leaf. */
function topLevels({ root }: TreeView): string {
  return [root, ...(root?.children ?? [])].map((view) => view?.keys.join(" ") ?? "-").join(" | ");
}

/** The sizes of the keys that section 2 puts in the root. */
function printedRoot({ capacity, keyBytes }: Overfull): number[] {
  const slots = keyBytes.map((sizeBytes) => ({ sizeBytes }) as Slot<unknown>);
  return shortestOfEachGroup(slots, capacity).map((index) => keyBytes[index] as number);
}

/** By number of keys, then by capacity. With f < 5 the root gets at most two keys, and any two fit. */
function* setsWithFiveGroupsOrMore(): Iterable<Overfull> {
  for (let count = 3; count <= 6; count++) {
    for (let capacity = 2; capacity <= 20; capacity++) {
      for (const keyBytes of sizeLists(count, halfANode(capacity), Math.floor((capacity * count) / 5))) {
        if (sum(keyBytes) > capacity) yield { capacity, keyBytes };
      }
    }
  }
}

const overfullRoot = { capacity: 20, keyBytes: [1, 1, 10, 10, 1, 1] };

export const staticClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/atomic-keys",
    where: "Section 1, definition of atomic keys",
    statement: "A key is stored whole in one node, whatever its length.",
    verdict: "holds",
    corrected: "Except for the keys that section 4 cuts short: see drozdek/long-keys.",
    evidence: [verified("atomic-bottom-up", ["atomic-split/overflow-keys", "search-tree/contents"])],
  },
  {
    id: "drozdek/static-build",
    where: "Section 2, the build that it takes from Hu's thesis",
    statement:
      "Cut the keys into f groups, and put the shortest key of each but the first and last in the root. " +
      "Treat each run of keys between them likewise, until it fits in a node.",
    inferred: "Our witness makes the last group the larger one, as the paper's second example does.",
    verdict: "left undefined",
    corrected:
      "When f does not divide the number of keys, the chosen keys may not fit in the root, and the paper " +
      "does not say what then. We leave the longest of them below.",
    breaks: "The static build can write a root that is larger than its block.",
    evidence: [
      smallestWitness(
        "Keys of 1, 1, 10, 10, 1 and 1 bytes, grouped as in the paper's second example, put 21 bytes in a " +
          "root of 20. No set of fewer keys fails in a block of up to 20 bytes, nor of six in a smaller " +
          "one, if no key is over half a block.",
        {
          cases: setsWithFiveGroupsOrMore,
          holds: (set) => sum(printedRoot(set)) <= set.capacity,
          witness: overfullRoot,
        },
      ),
      refutedByTrace(
        "The printed build fails on those six keys, and the repaired one does not. `verify` finds such a set unaided.",
        {
          subject: "drozdek-printed-static-build",
          repaired: "atomic-hybrid",
          config: bareBlock(overfullRoot.capacity),
          ops: [["build", letterEntries(overfullRoot.keyBytes)]],
          rule: "atomic-split/capacity",
          minimality: { irreducible: { runs: 200 } },
        },
      ),
    ],
  },
  {
    id: "drozdek/fan-out",
    where: "Section 2, definition of f",
    statement: "f = max(3, floor(B/k)), where k is the mean key length.",
    verdict: "left undefined",
    corrected:
      "The formula leaves no room for the pointers that section 6 puts in a node. We take k to be the mean " +
      "of a key with its pointer, and B to be the block less its first pointer.",
    evidence: [
      witnessed("Seven 1-byte keys and B = 6 give a root of 4 keys: 9 bytes with 1-byte pointers.", () => {
        const root = printedRoot({ capacity: 6, keyBytes: [1, 1, 1, 1, 1, 1, 1] });
        const bytes = sum(root) + root.length + 1;
        return {
          confirmed: bytes === 9,
          detail: `${root.length} keys and their pointers take ${bytes} bytes`,
        };
      }),
    ],
  },
  {
    id: "drozdek/static-example",
    where: "Section 2, first example",
    statement:
      "The twelve keys a, b, c, dd, ee, f, gg, h, ii, jj, k, l give the root f, h above three leaves.",
    verdict: "holds",
    corrected: "The paper gives no block size. It is 7.",
    evidence: [
      resultIs(
        "Of the block sizes from 4 to 20, only 7 gives the paper's tree.",
        "block sizes that give it: [7]",
        {
          of: "f h | a b c dd ee | gg | ii jj k l",
          rejects: wrong(
            "a tree whose root has the first key of each inner group",
            "dd gg | a b c | ee f | h ii jj k l",
          ),
          measure(levels) {
            const entries = letterEntries([1, 1, 1, 2, 2, 1, 2, 1, 2, 2, 1, 1]);
            const sizes = wholeNumbers(4, 20).filter(
              (blockSize) => topLevels(built(blockSize, entries)) === levels,
            );
            return `block sizes that give it: [${sizes.join(", ")}]`;
          },
        },
      ),
    ],
  },
  {
    id: "drozdek/empty-leaves",
    where: "Section 2, second example",
    statement:
      "Leaves can be empty: six keys of 10 bytes with B = 50 give two empty ones. Section 4 leaves such a " +
      "leaf out of the tree.",
    verdict: "holds",
    evidence: [
      resultIs("The build gives the paper's tree, with two null children.", "b c d | a | - | - | e f", {
        of: 50,
        rejects: wrong("the build in blocks of 49 bytes", 49),
        measure: (blockSize) =>
          topLevels(built(blockSize, letterEntries([10, 10, 10, 10, 10, 10]))).replace(/(\w)\1+/g, "$1"),
      }),
      verified("atomic-hybrid", ["atomic-split/no-empty-node"]),
    ],
  },
  {
    id: "drozdek/static-uneven-depth",
    where: "Section 2",
    statement: "The leaves of a static tree need not be on one level.",
    verdict: "holds",
    evidence: [
      resultIs("Six 1-byte keys with B = 2 give leaves at depths 1 and 2.", "leaves at depths 1, 2, 2", {
        of: 6,
        rejects: wrong("the same for three keys", 3),
        measure(count) {
          const { leaves } = built(2, letterEntries(new Array(count).fill(1)));
          return `leaves at depths ${leaves.map(({ depth }) => depth).join(", ")}`;
        },
      }),
    ],
  },
  {
    id: "drozdek/top-down-splits",
    where: "Section 3",
    statement: "If every split went downward, each inner node would hold one key.",
    verdict: "holds",
    evidence: [
      arguedUnder("Hybrid insertion", "An inner node starts with one key, and only a split upward adds one."),
    ],
  },
]);
