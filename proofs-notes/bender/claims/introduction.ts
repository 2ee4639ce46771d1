// Section 1.

import { BlockMeter } from "../../../impl/bender/block-meter.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { costScenarios } from "../../../spec/bender/cost-scenarios.ts";
import { searchCosts } from "../../../spec/bender/search-cost.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { measured, tested } from "../../ledger/evidence.ts";
import { costRatio, introductionKeys, PAGE } from "../costs.ts";
import { figuresWithin, rulesHold } from "../evidence.ts";
import { foundUnaided } from "../found.ts";
import { entriesOfLengths, workloads } from "../keys.ts";
import { views } from "../measure.ts";
import { randomSettings, stateOf } from "../settings.ts";

const atomicStatic = benderSubjects["atomic-static"];

function meterEqualsSpec() {
  let searches = 0;
  for (const setting of randomSettings(20)) {
    const entries = entriesOfLengths(setting.lengths);
    const costs = searchCosts(stateOf(atomicStatic, setting).tree, setting.blockSize);
    const tree = atomicStatic.build(setting, entries);
    for (const [rank, [key]] of entries.entries()) {
      tree.meter = new BlockMeter(setting);
      tree.get(key);
      if (tree.meter.transfers !== costs[rank]) return { confirmed: false, detail: `they differ on ${key}` };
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
        () => {
          const entries = entriesOfLengths(workloads["all of 8 bytes"](10_000));
          return [32, 128, 1024].map((size) => costRatio(views["length-blind"](entries, size), size));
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
        () => {
          const entries = entriesOfLengths(costScenarios(1024)[0]?.keyBytes ?? []);
          return [costRatio(views["length-blind"](entries, 1024), 1024)];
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
      "A million keys of 4 bytes, with one in 128 of 999, give a tree of depth 3 or of depth 8, according to where the long keys fall.",
    verdict: "holds",
    corrected:
      "Which ranks are bad depends on the page layout. The paper names 63 mod 128 for Berkeley DB, which this project does not run.",
    evidence: [
      measured(
        "Our length-blind tree, with a fitted page of 4,064 bytes and 12 more bytes a key, has depth 8 with the long keys at 0 mod 128, and 3 at 63 mod 128.",
        () => {
          const [bad, good] = [0, 63].map(
            (rank) => views["length-blind"](introductionKeys(rank), PAGE.blockSize, PAGE).height,
          );
          return { confirmed: bad === 8 && good === 3, detail: `depths ${bad} and ${good}` };
        },
      ),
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
        meterEqualsSpec,
      ),
      ...rulesHold("atomic-static", "atomic-cost/placement"),
    ],
  },
]);
