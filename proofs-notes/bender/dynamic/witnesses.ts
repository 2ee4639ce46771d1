import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { witnessed } from "../../ledger/evidence.ts";
import { smallestWitness } from "../../ledger/searches.ts";
import { letterEntries } from "../../ledger/shorthand.ts";
import { refutedByTrace } from "../../ledger/verifier.ts";
import { compositions, sum, wholeNumbers } from "../../numbers.ts";

// Each `holds` is the paper's formula as printed, for β = 2, with no rounding and no slack.

const BETA = 2;

/** Every list of `count` sizes from `least` that add up to `total` and never descend. */
function* ascendingLists(total: number, count: number, least = 1): Iterable<number[]> {
  if (count === 0 && total === 0) yield [];
  for (let first = least; count > 0 && first * count <= total; first++) {
    for (const rest of ascendingLists(total - first, count - 1, first)) yield [first, ...rest];
  }
}

function* countsAndFanouts(): Iterable<{ N: number; f: number }> {
  for (const N of wholeNumbers(2, 20)) for (const f of wholeNumbers(2, N)) yield { N, f };
}

export const emptyWindow = smallestWitness(
  "The smallest N, and then f, whose first window has no whole rank at β = 2: N = 3, f = 2, from 9/8 to 15/8.",
  {
    cases: countsAndFanouts,
    holds: ({ N, f }) => Math.ceil(((1 - 1 / (2 * BETA)) * N) / f) <= ((1 + 1 / (2 * BETA)) * N) / f,
    witness: { N: 3, f: 2 },
  },
);

export const noRoomOnBothSides = smallestWitness(
  "As printed, at β = 2 and γ = 1/4, no key of a group of one has a quarter of it on each side.",
  {
    cases: () => wholeNumbers(1, 20),
    holds: (m) => 2 * Math.ceil(m / 4) <= m - 1,
    witness: 1,
  },
);

export const noFairChildren = smallestWitness(
  "The smallest N, and then f, for which no f whole numbers within the bounds add up to N at β = 2: " +
    "5 keys in 4 children, each of 5/8 to 15/8 keys.",
  {
    cases: countsAndFanouts,
    holds: ({ N, f }) =>
      f * Math.ceil(((1 - 1 / BETA) * N) / f) <= N && N <= f * Math.floor(((1 + 1 / BETA) * N) / f),
    witness: { N: 5, f: 4 },
  },
);

/** The bytes in the root of our tree, if that is an inner node. */
export function rootBytes(sizes: readonly number[], blockSize: number): number {
  const root = new DynamicAtomicTree({ blockSize, beta: BETA }, letterEntries(sizes)).snapshot();
  return root?.children ? sum(root.keys.map((key) => key.length)) : 0;
}

export const rootOverTheFloor = smallestWitness(
  "Among sets of up to 4 keys and 16 bytes, by count and then by total length, the first whose root needs more " +
    "blocks than the floor allows at β = 2: sizes [1, 11, 1, 1] at B = 5 need 3 blocks, and the floor allows 2.",
  {
    *cases() {
      for (const count of wholeNumbers(2, 4)) {
        for (const total of wholeNumbers(count, 16)) {
          for (const sizes of compositions(total, count))
            for (const B of wholeNumbers(1, total - 1)) yield { sizes, B };
        }
      }
    },
    holds: ({ sizes, B }) =>
      2 * sum(sizes) <= B * sizes.length ||
      Math.ceil(rootBytes(sizes, B) / B) <= Math.floor((2 * BETA * sum(sizes)) / (B * sizes.length)),
    witness: { sizes: [1, 11, 1, 1], B: 5 },
  },
);

/** r < factor × the mean of r and the others. */
const isShorter = (r: number, factor: number, others: readonly number[]): boolean =>
  r * (others.length + 1) < factor * (r + sum(others));

export const goodKeyTurnsBad = smallestWitness(
  "At β = 2 a group needs 6 keys to be allowed an update. The least total length at which one delete spoils a good " +
    "representative is 31: in [1, 1, 1, 10, 1, 17], the 10 is good; without the 17 it exceeds 3.5 times the mean of 2.8.",
  {
    *cases() {
      for (const total of wholeNumbers(3 * BETA, 40)) {
        for (const representative of wholeNumbers(1, total)) {
          // Their order does not matter: the representative can be placed in the middle.
          for (const others of ascendingLists(total - representative, 3 * BETA - 1)) {
            for (const deleted of new Set(others)) yield { representative, others, deleted };
          }
        }
      }
    },
    holds: ({ representative, others, deleted }) =>
      !isShorter(representative, BETA, others) ||
      isShorter(representative, (1 + 3 * BETA) / 2, others.toSpliced(others.indexOf(deleted), 1)),
    witness: { representative: 10, others: [1, 1, 1, 1, 17], deleted: 17 },
  },
);

export const goodKeyTurnsBadInATree = refutedByTrace(
  "That group in a tree of 13 keys, the fewest that are allowed an update: a build and one delete. Our tree passes the same two steps.",
  {
    subject: "bender-printed-good-key",
    config: { blockSize: 4 },
    ops: [
      ["build", letterEntries([1, 1, 1, 1, 1, 1, 10, 17, 1, 1, 1, 1, 1])],
      ["delete", "h".repeat(17)],
    ],
    rule: "atomic-dynamic/good-after-updates",
    minimality: "unreduced",
    repaired: "atomic-dynamic",
  },
);

export const rebuiltWithNoInsert = witnessed(
  "Of three keys of 1 byte with B = 1, one is deleted. The root is rebuilt with no byte inserted, and the bound is 1/4.",
  () => {
    const tree = new DynamicAtomicTree({ blockSize: 1, beta: BETA }, letterEntries([1, 1, 1]));
    tree.delete("a");
    return {
      confirmed: tree.elementsRebuilt === tree.size,
      detail: `${tree.elementsRebuilt} of ${tree.size} keys rebuilt`,
    };
  },
);
