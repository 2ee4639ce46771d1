import type { Budget } from "../budget.ts";

/** What one level of a breadth-first search held, and the transitions that were made from it. */
export interface Level {
  readonly states: number;
  readonly transitions: number;
}

/** So many are always made, since even a search that is given up proves a lower bound. */
const LEAST_TRANSITIONS = 2000;
/** States merge more often further down, so each level is taken to grow by this much less. */
const FLATTENING = 0.85;
/** A search gets faster once its code is compiled. */
const SPEED_UP = 3;
/** The last level is searched only as far as its first failure. */
const SHARE_OF_LAST_LEVEL = 1 / 4;

/**
 * Whether a search for a shorter trace cannot finish within its budget, even by a hopeful estimate.
 * It has expanded `last`, which led to `frontier` new states, and has `levelsLeft` to go.
 */
export function isHopeless(
  { last, frontier, levelsLeft }: { last: Level; frontier: number; levelsLeft: number },
  spent: { readonly transitions: number; readonly ms: number },
  { deadline, transitions: allowed }: Budget,
): boolean {
  if (allowed === undefined || spent.transitions < LEAST_TRANSITIONS) return false;
  let needed = 0;
  let growth = frontier / last.states;
  let transitions = growth * last.transitions;
  for (let left = levelsLeft; left > 0; left--) {
    needed += left === 1 ? SHARE_OF_LAST_LEVEL * transitions : transitions;
    growth = Math.min(growth, 1 + FLATTENING * (growth - 1));
    transitions *= growth;
  }
  const inTime = (SPEED_UP * spent.transitions * (deadline - Date.now())) / spent.ms;
  return needed > Math.min(allowed - spent.transitions, inTime);
}
