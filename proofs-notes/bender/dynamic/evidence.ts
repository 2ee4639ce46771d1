import { argued, type Evidence } from "../../ledger/evidence.ts";
import { holdsUnderExplore, holdsUnderVerify } from "../../ledger/verifier.ts";

// The entries of section 5 share one run of `verify` and one of `explore`.

const subject = "atomic-dynamic";
const RUNS = 40;

const idsOf = (names: readonly string[]): string[] =>
  names.map((name) => (name.includes("/") ? name : `${subject}/${name}`));

export const verified = (...ruleNames: string[]): Evidence =>
  holdsUnderVerify(
    `Holds in ${RUNS} random runs with B = 4, 16 and 256 and β = 2 and 3, and in the rules' own workloads of up to 16,384 keys.`,
    { subject, rules: idsOf(ruleNames), runs: RUNS },
  );

/** Every update rebuilds a tree this small, so the search says nothing of the bounds after updates. */
export const explored = (...ruleNames: string[]): Evidence =>
  holdsUnderExplore("Holds in every state of up to 4 keys of 1, 3 or 16 bytes, with B = 4 and β = 2.", {
    subject,
    rules: idsOf(ruleNames),
    config: { blockSize: 4 },
    maxKeys: 4,
    entrySizes: [
      [1, 0],
      [3, 0],
      [16, 0],
    ],
  });

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "bender/dynamic/notes.md", heading);
