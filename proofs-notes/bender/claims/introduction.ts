// Section 1.

import { BlockMeter } from "../../../impl/bender/block-meter.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { costScenarios } from "../../../spec/bender/cost-scenarios.ts";
import { searchCosts } from "../../../spec/bender/search-cost.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { measured, tested, wrong } from "../../ledger/evidence.ts";
import { figuresWithin } from "../../ledger/figures.ts";
import { foundUnaided } from "../../ledger/verifier.ts";
import { berkeleyDepths } from "../berkeley-db/depths.ts";
import { costRatio } from "../costs.ts";
import { rulesHold } from "../evidence.ts";

import { entriesOfLengths, workloads } from "../keys.ts";
import { views } from "../measure.ts";
import { randomSettings, stateOf } from "../settings.ts";

const atomicStatic = benderSubjects["atomic-static"];

function meterEqualsSpec(emptiesMemory: boolean) {
  let searches = 0;
  for (const setting of randomSettings(20)) {
    const entries = entriesOfLengths(setting.lengths);
    const costs = searchCosts(stateOf(atomicStatic, setting).tree, setting.blockSize);
    const tree = atomicStatic.build(setting, entries);
    const meter = new BlockMeter(setting);
    tree.meter = meter;
    for (const [rank, [key]] of entries.entries()) {
      if (emptiesMemory) meter.reset();
      const before = meter.transfers;
      tree.get(key);
      if (meter.transfers - before !== costs[rank])
        return { confirmed: false, detail: `they differ on ${key}` };
      searches++;
    }
  }
  return { confirmed: searches > 0, detail: `they agree on ${searches} searches` };
}

export const introductionClaims = claimsOf("Bender", [
  {
    id: "bender/equal-size-keys",
    where: "Section 1, keys of one size",
    statement:
      "If f keys of one size fit in a block, a search of an ordinary B-tree takes O(log_{f+1} N) transfers.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "On 10,000 keys of 8 bytes with f = 4, 16 and 128, our B+ tree takes from 1 to 2 times log_{f+1} N.",
        [1, 2],
        {
          of: views["length-blind"],
          rejects: wrong("a binary tree with a block for each key", views.binary),
          measure(view) {
            const entries = entriesOfLengths(workloads["all of 8 bytes"](10_000));
            return [32, 128, 1024].map((size) => costRatio(view(entries, size), size));
          },
        },
      ),
    ],
  },
  {
    id: "bender/length-blind-pivots",
    where: "Section 1, keys of mixed sizes",
    statement:
      "A B-tree that ignores the lengths of its pivots can need about log_2 N transfers where log_{B+1} N would do.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 1,024, on 16,384 keys that start with a run of long ones, our length-blind tree takes over 5 times log_{1+⌈B/K⌉} N.",
        [5, Infinity],
        {
          of: views["length-blind"],
          rejects: wrong("the same of the static tree", views.static),
          measure: (view) => [
            costRatio(view(entriesOfLengths(costScenarios(1024)[0]?.keyBytes ?? []), 1024), 1024),
          ],
        },
      ),
      foundUnaided(
        "With no hint, verify breaks the tight cost rule on that tree.",
        "bender-printed-length-blind",
        "atomic-cost/tight",
        1,
      ),
    ],
  },
  {
    id: "bender/introduction-depths",
    where: "Section 1, the Berkeley DB experiment",
    statement:
      "Berkeley DB, without prefix compression, is given a million keys in ascending order. They have 4 " +
      "bytes, but for one in 128 of 999. The tree has depth 3 if the long keys are not pivots, and 8 if " +
      "they are. The pivots are the keys of rank 63 mod 128.",
    verdict: "holds",
    corrected:
      "Which ranks become pivots depends on the sizes of pages and values and on the version, which the " +
      "paper does not give. With ours they are the ranks 0 mod 128, counted from 0. We did not measure " +
      "the fanouts of 225 and 5.",
    evidence: [
      {
        ...measured(
          "Berkeley DB 5.3, with pages of 4,096 bytes, empty values and a comparator of our own, has depth 8 with the long keys at 0 mod 128, and 3 at 63 mod 128.",
          {
            of: [0, 63],
            rejects: wrong("the same with the long keys one rank later", [1, 64]),
            async check(longRanks) {
              const depths = (await berkeleyDepths(longRanks)).join(" and ");
              return { confirmed: depths === "8 and 3", detail: `depths ${depths}` };
            },
          },
        ),
        record: "bender/berkeley-db",
      },
    ],
  },
  {
    id: "bender/disk-access-model",
    where: "Section 1, the cost model",
    statement:
      "Keys are stored and compared whole. The cost is the blocks of size B moved to or from a memory of size M.",
    verdict: "holds",
    corrected:
      "A definition. Here a search starts with an empty memory and reads each node on its path whole. Only keys take space.",
    evidence: [
      tested(
        "On 20 random static trees, the meter's count for each search equals the spec's, which comes from the snapshot.",
        {
          of: true,
          rejects: wrong("a meter that keeps blocks from one search to the next", false),
          check: meterEqualsSpec,
        },
      ),
      ...rulesHold("atomic-static", "atomic-cost/placement"),
    ],
  },
]);
