import type { Rule, State, Violation } from "./rule.ts";

export interface RuleViolation extends Violation {
  readonly rule: string;
}

/** Whether a rule has anything to say about this state. */
export function appliesTo(rule: Rule, state: State): boolean {
  if (!rule.check || (rule.overStep && !state.step)) return false;
  return rule.applies?.(state) ?? true;
}

/** The first few violations of a rule that applies. A user's rule may give a bare string, or a malformed path. */
export function firstViolations(rule: Rule, state: State, most: number): RuleViolation[] {
  const found: RuleViolation[] = [];
  for (const violation of rule.check?.(state) ?? []) {
    if (!violation) break;
    const path = Array.isArray(violation.path) && { path: violation.path.filter(Number.isInteger) };
    if (found.push({ rule: rule.id, message: String(violation.message ?? violation), ...path }) === most)
      break;
  }
  return found;
}

/** The violations of each rule in turn, up to `mostPerRule` of each. */
export function violationsOf(rules: readonly Rule[], state: State, mostPerRule = 5): RuleViolation[] {
  return rules.flatMap((rule) => (appliesTo(rule, state) ? firstViolations(rule, state, mostPerRule) : []));
}
