import type { Rule } from "./rule.ts";

// These rules are about calls, not snapshots. The runner holds every subject to them.

const source = "the subject contract";

export const answer: Rule = {
  id: "ordered-map/answer",
  statement: "Every answer equals the oracle's.",
  source,
};

export const noThrow: Rule = {
  id: "ordered-map/no-throw",
  statement: "A call with legal arguments does not throw or reject.",
  source,
};

export const returns: Rule = {
  id: "ordered-map/returns",
  statement: "Every call and every iteration ends, within the limits on time and memory.",
  source,
};

export const noExit: Rule = {
  id: "ordered-map/no-exit",
  statement: "No call exits or crashes the process.",
  source,
};

export const refusesOversize: Rule = {
  id: "ordered-map/refuses-oversize",
  statement: "With `refusesOversize`, an entry past the limits is refused by a throw, and nothing changes.",
  source,
};

export const failFast: Rule = {
  id: "ordered-map/fail-fast",
  statement: "With `faults`, a call that is stopped by a fault at any point leaves the tree unchanged.",
  source: "Edelman, section 2.2",
  claim: "edelman/section-2.2",
};

export const orderedMap: readonly Rule[] = [answer, noThrow, returns, noExit, refusesOversize, failFast];
