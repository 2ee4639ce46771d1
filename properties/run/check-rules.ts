import { appliesTo, firstViolations, type RuleViolation } from "../../spec/check.ts";
import type { Rule, State } from "../../spec/rule.ts";
import type { Failure } from "../failure.ts";
import { kindOf } from "../failure.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import type { Counts } from "./tally.ts";
import { count } from "./tally.ts";

export interface RuleListener {
  applied(rule: Rule): void;
  /** Returns true if no further rule need be checked. */
  broken(violations: RuleViolation[]): boolean;
}

/** Checks the rules in turn, and reads at most `mostPerRule` violations of each. */
export function checkRules(
  rules: readonly Rule[],
  state: State,
  mostPerRule: number,
  listener: RuleListener,
): void {
  let isBroken = false;
  for (const rule of rules) {
    let violations: RuleViolation[];
    try {
      if (!appliesTo(rule, state)) continue;
      violations = firstViolations(rule, state, mostPerRule);
    } catch (error) {
      // A rule may rely on those before it.
      if (isBroken) continue;
      throw new UsageError(`the rule ${rule.id} threw: ${messageOf(error)}`);
    }
    listener.applied(rule);
    if (violations.length === 0) continue;
    isBroken = true;
    if (listener.broken(violations)) return;
  }
}

/** The first violation of a kind that is not yet known; failing that, the first of any kind. */
export function firstViolation(
  rules: readonly Rule[],
  state: State,
  operation: string,
  known: ReadonlySet<string>,
  applied: Counts | undefined,
): Failure | undefined {
  let first: Failure | undefined;
  checkRules(rules, state, 1, {
    applied: ({ id }) => applied && count(applied, id),
    broken([violation]) {
      const failure = { ...(violation as RuleViolation), operation };
      const isNew = !known.has(kindOf(failure));
      if (isNew || !first) first = failure;
      return isNew;
    },
  });
  return first;
}
