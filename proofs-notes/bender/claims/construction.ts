// Section 4.

import type { KeyLengths } from "../../../impl/bender/key-lengths.ts";
import { greedyPivots } from "../../../impl/bender/static-tree.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { witnessed, wrong } from "../../ledger/evidence.ts";
import { figuresWithin } from "../../ledger/figures.ts";
import { queryTransfers, sortScans, transfersPerPivot } from "../costs.ts";
import { arguedUnder, refutedByBuild, smallestTree } from "../evidence.ts";
import { ceilingFanout } from "../printed.ts";
import { obeys } from "../settings.ts";
import { byScanning, scanLengths } from "../wrong-trees.ts";

const COUNTS = [1000, 10_000, 100_000];

type Query = (lengths: KeyLengths, start: number, end: number) => unknown;

const SCAN = wrong<Query>("a scan of the range", scanLengths);

export const constructionClaims = claimsOf("Bender", [
  {
    id: "bender/naive-build",
    where: "Section 4, the naive build",
    statement: "Choosing the pivots by scanning takes at most the tree's height times one scan of the keys.",
    verdict: "holds",
    evidence: [arguedUnder("Building", "The sets of one level are disjoint.")],
  },
  {
    id: "bender/average-length-queries",
    where: "Section 4, average-length queries",
    statement:
      "After one scan, and in O(N) space, the mean length of any range of keys takes O(1) transfers.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 64, the middle third takes 2 transfers at N = 1,000, 10,000 and 100,000.",
        [2, 2],
        {
          of: ((lengths, start, end) => lengths.totalBytes(start, end)) as Query,
          rejects: SCAN,
          measure: (query) =>
            COUNTS.map((n) =>
              queryTransfers(n, 64, (lengths) => query(lengths, Math.floor(n / 3), n - Math.floor(n / 3))),
            ),
        },
      ),
    ],
  },
  {
    id: "bender/minimum-length-queries",
    where: "Section 4, minimum-length queries",
    statement: "After one scan, and in O(N) space, a shortest key of any range of keys takes O(1) transfers.",
    verdict: "holds",
    corrected:
      "The paper cites the structure of Demaine, Landau and Weimann. Ours is simpler, and linear while N fits in a word of 32 bits.",
    evidence: [
      figuresWithin(
        "With B = 64, all keys but the first take at most 16 transfers at N = 1,000, 10,000 and 100,000.",
        [1, 16],
        {
          of: ((lengths, start, end) => lengths.shortest(start, end)) as Query,
          rejects: SCAN,
          measure: (query) => COUNTS.map((n) => queryTransfers(n, 64, (lengths) => query(lengths, 1, n))),
        },
      ),
    ],
  },
  {
    id: "bender/section-4-ceiling",
    where: "Section 4, Tree Construction, third paragraph",
    statement: "The build computes f = max(3, ⌈B/K⌉).",
    verdict: "misprint",
    corrected:
      "It is the floor, as in Equation 1. The ceiling breaks Lemma 2.1. The slip may lie in our copy of the text.",
    evidence: [
      smallestTree("With the ceiling and B = 7, the lengths 1, 1, 6, 1 give a root of 7 bytes.", {
        subject: ceilingFanout,
        holds: (state) => obeys(state, ["atomic-static/root-size-short-keys"]),
        witness: { lengths: [1, 1, 6, 1], blockSize: 7 },
      }),
      refutedByBuild(
        "The verifier replays that build, and our tree passes it.",
        {
          subject: ceilingFanout.name,
          repaired: "atomic-static",
          rule: "atomic-static/root-size-short-keys",
        },
        { lengths: [1, 1, 6, 1], blockSize: 7 },
      ),
    ],
  },
  {
    id: "bender/lemma-4.1",
    where: "Lemma 4.1",
    statement: "The root can be built in O(f + K/B) transfers.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 256 and K = 8, choosing the root takes at most 12 transfers a pivot at N = 1,000, 10,000 and 100,000.",
        [0, 12],
        {
          of: greedyPivots,
          rejects: byScanning(greedyPivots),
          measure: (rule) => COUNTS.map((count) => transfersPerPivot(rule, count, 256)),
        },
      ),
    ],
  },
  {
    id: "bender/static-build-operations",
    where: "Section 4, with the bound of section 1",
    statement: "The static tree is built from sorted keys in O(NK) operations.",
    verdict: "holds",
    evidence: [
      arguedUnder("Building", "Each pivot takes a constant number of queries, and no key is a pivot twice."),
    ],
  },
  {
    id: "bender/corollary-4.2",
    where: "Corollary 4.2",
    statement:
      "If the longest key has length M^(1-ε)·B^ε, for a constant ε between 0 and 1, an (M/B)^ε-way merge " +
      "sort takes O((NK/εB) log_{M/B}(N/B)) transfers.",
    inferred: "The paper does not spell the sort out. Ours makes sorted runs in memory, and merges them.",
    verdict: "misprint",
    corrected:
      "The logarithm is of NK/B, the blocks that the keys fill, and is taken as at least 1. The two agree for keys of size O(1). We do not check that the bound is optimal.",
    evidence: [
      witnessed(
        "With N = 16B keys of 4B bytes and M = 16B, the printed bound is a fixed number of scans. The sort takes more as B grows from 4 to 32 to 256.",
        () => {
          const [few = 0, more = 0, most = 0] = [4, 32, 256].map((size) => sortScans(16 * size, size));
          const detail = `${[few, more, most].map((scans) => scans.toFixed(1)).join(", ")} scans`;
          return { confirmed: few + 2 < more && more + 2 < most, detail };
        },
      ),
      figuresWithin(
        "With ε = 1/2, B = 16 and N = 100, 1,000 and 10,000, the sort takes 1.5 to 2.5 times the corrected bound.",
        [1.5, 2.5],
        {
          of: (count: number) => 4 * count,
          rejects: wrong("the printed bound", (count: number) => count / 16),
          measure: (blocksOf) =>
            [100, 1000, 10_000].map(
              (count) => sortScans(count, 16) / ((2 * Math.log(blocksOf(count))) / Math.log(16)),
            ),
        },
      ),
    ],
  },
]);
