import { appliesTo } from "../../spec/check.ts";
import type { Rule, State, Violation } from "../../spec/rule.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import { type Failure, kindOf } from "../failure.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { sameAnswer } from "./answers.ts";
import { type Counts, count } from "./tally.ts";

/** The first violation of a kind that is not yet known; failing that, the first of any kind. */
export function firstViolation(
  rules: readonly Rule[],
  state: State,
  operation: string,
  known: ReadonlySet<string>,
  applied: Counts | undefined,
): Failure | undefined {
  let fallback: Failure | undefined;
  for (const rule of rules) {
    let violation: Violation | undefined;
    try {
      if (!appliesTo(rule, state)) continue;
      if (applied) count(applied, rule.id);
      [violation] = rule.check?.(state) ?? [];
    } catch (error) {
      // A rule may rely on those before it.
      if (fallback) continue;
      throw new UsageError(`the rule ${rule.id} threw: ${messageOf(error)}`);
    }
    if (!violation) continue;
    const path = Array.isArray(violation.path) ? violation.path.filter(Number.isInteger) : undefined;
    const failure = { rule: rule.id, message: String(violation.message ?? violation), path, operation };
    if (!known.has(kindOf(failure))) return failure;
    fallback ??= failure;
  }
  return fallback;
}

/** Whether two snapshots have the same shape, keys and values. */
export function sameTree(a: TreeView, b: TreeView): boolean {
  return (
    a.nodes.length === b.nodes.length &&
    a.nodes.every((one, i) => {
      const other = b.nodes[i];
      if (one.depth !== other?.depth || one.slot !== other.slot) return false;
      return sameAnswer([one.keys, one.values, one.deleted], [other.keys, other.values, other.deleted]);
    })
  );
}
