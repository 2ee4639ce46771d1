import type { Rule, State, Violation } from "./rule.ts";

export interface RuleViolation extends Violation {
  readonly rule: string;
}

/** Whether a rule has anything to say about this state. */
export function appliesTo(rule: Rule, state: State): boolean {
  if (!rule.check || (rule.overStep && !state.step)) return false;
  return rule.applies?.(state) ?? true;
}

/** The violations of each rule in turn, up to `mostPerRule` of each. */
export function violationsOf(rules: readonly Rule[], state: State, mostPerRule = 5): RuleViolation[] {
  const found: RuleViolation[] = [];
  for (const rule of rules) {
    if (!appliesTo(rule, state)) continue;
    let taken = 0;
    for (const violation of rule.check?.(state) ?? []) {
      found.push({ rule: rule.id, ...violation });
      if (++taken === mostPerRule) break;
    }
  }
  return found;
}
