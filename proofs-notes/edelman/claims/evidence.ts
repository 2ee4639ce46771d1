// Evidence that several of Edelman's claims share.

import { argued, type Evidence, type Wrong } from "../../ledger/evidence.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { holdsUnderExplore, holdsUnderVerify, wrongTreeFor } from "../../ledger/verifier.ts";
import { everyGap, type Insertion, loads } from "../trees.ts";
import { wrongTrees } from "../wrong-trees.ts";

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "edelman/notes.md", heading);

// Each run must reject the wrong tree that is listed for the first of its rules.

export const verified = (...rules: string[]): Evidence =>
  holdsUnderVerify("The `practical` subject passes 36 random runs, with orders drawn from 3 to 256.", {
    subject: "practical",
    rules,
    runs: 36,
    rejects: wrongTreeFor(wrongTrees, rules),
    situations: ["three-levels", "merge"],
  });

export const explored = (...rules: string[]): Evidence =>
  holdsUnderExplore("The `practical` subject passes in every state with up to 8 keys, at order 3.", {
    subject: "practical",
    rules,
    config: { order: 3 },
    maxKeys: 8,
    rejects: wrongTreeFor(wrongTrees, rules),
    situations: ["three-levels", "merge"],
  });

type Statement = (insertion: Insertion) => boolean;

export const inEveryGap = (result: string, holds: Statement, rejects: Wrong<Statement>): Evidence =>
  holdsInEveryCase(`${result}: every gap of the bulk-loaded trees of 1 to 27 keys, at orders 3, 4 and 5.`, {
    cases: () => loads([3, 4, 5], 27).flatMap(everyGap),
    holds,
    rejects,
  });
