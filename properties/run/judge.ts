import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Tree } from "../../spec/contract.ts";
import { answer, failFast, noThrow, refusesOversize, returns } from "../../spec/ordered-map.ts";
import type { Rule } from "../../spec/rule.ts";
import { type TreeView, viewTree } from "../../spec/tree-view.ts";
import { type Failure, SubjectExit } from "../failure.ts";
import { get } from "../operations/by-key.ts";
import { size } from "../operations/by-position.ts";
import { isIterable, isIterator } from "../operations/custom.ts";
import type { Handles, Operation } from "../operations/operation.ts";
import { isOffered } from "../operations/operation.ts";
import { listing } from "../operations/ranges.ts";
import { subjectFrames } from "../subject/stack.ts";
import { isThenable, settle, type Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { collect, ENDLESS, sameAnswer, showCall, wrongAnswer } from "./answers.ts";
import type { FaultInjector } from "./faults.ts";
import type { Harness } from "./harness.ts";

// The `ordered-map` rules: each function here makes a call and judges what came of it.

/** A subject's tree beside the oracle that it should equal. */
export interface Pair extends Handles {
  readonly tree: Tree;
  readonly oracle: OracleTree;
  readonly trees: readonly Pair[];
  /** The latest snapshot. */
  view: TreeView | undefined;
  /** The two answers to the latest call. */
  actual?: unknown;
  expected?: unknown;
}

type StepOutcome = Task<Failure | undefined>;

export function broken(rule: Rule, step: Step, message: string): Failure {
  return { rule: rule.id, message, operation: step.name, tree: step.tree || undefined };
}

export function thrown(step: Step, error: unknown, during = showCall(step)): Failure {
  if (error instanceof UsageError) throw error;
  if (error instanceof SubjectExit)
    return { ...broken(error.rule, step, `${during} ${error.message}`), output: error.output };
  const kind = error instanceof Error ? `${error.name}: ` : "";
  return {
    ...broken(noThrow, step, `${during} threw ${kind}${messageOf(error)}`),
    stack: subjectFrames(error),
  };
}

/** An ordinary call: it returns, and its answer is the oracle's. */
export function* judgeCall(
  pair: Pair,
  step: Step,
  operation: Operation,
  started?: { result: unknown },
): StepOutcome {
  let expected = operation.expect(pair.oracle, step.args, pair);
  if (isThenable(expected)) expected = yield expected;
  pair.expected = expected;
  let actual: unknown;
  try {
    actual = started ? started.result : operation.run(pair.tree, step.args, pair);
    if (isThenable(actual)) actual = yield actual;
    if (
      Array.isArray(expected) &&
      !Array.isArray(actual) &&
      (operation.isCustom ? isIterator(actual) : isIterable(actual))
    ) {
      actual = yield* collect(actual as Iterable<unknown>, expected.length);
    }
    pair.actual = operation.ignoresAnswer ? undefined : actual;
    if (sameAnswer(pair.actual, expected)) return undefined;
  } catch (error) {
    return thrown(step, error);
  }
  if (actual === ENDLESS) return broken(returns, step, `${showCall(step)} yields without end`);
  return broken(answer, step, wrongAnswer(step, actual, expected));
}

/** An entry past the limits: the call throws, and nothing changes. */
export function* judgeOversize(pair: Pair, step: Step, harness: Harness): StepOutcome {
  const operation = harness.operationOf(step);
  try {
    const result = yield* settle(operation.run(pair.tree, step.args, pair));
    // A call that would store nothing may say so without a look at the sizes.
    const declined = result === false && operation.expect(pair.oracle.clone(), step.args) === false;
    if (!declined)
      return broken(refusesOversize, step, `${showCall(step)} is past the limits and did not throw`);
  } catch (error) {
    if (error instanceof SubjectExit) return thrown(step, error);
  }
  const change = yield* changeSinceSnapshot(pair, step, harness);
  return change ? broken(refusesOversize, step, `${showCall(step)} was refused, but ${change}`) : undefined;
}

/** Fails the call at its first fault point, then at its second, until it gets through. */
export function* judgeUnderFaults(
  pair: Pair,
  step: Step,
  harness: Harness,
  faults: FaultInjector,
): StepOutcome {
  const operation = harness.operationOf(step);
  for (let point = 0; ; point++) {
    let started: { result: unknown } | undefined;
    faults.arm(step.fault as string, point);
    try {
      started = { result: yield* settle(operation.run(pair.tree, step.args, pair)) };
    } catch (error) {
      if (!faults.fired) return thrown(step, error);
    } finally {
      faults.disarm();
    }
    if (started) return yield* judgeCall(pair, step, operation, started);
    const change = yield* changeSinceSnapshot(pair, step, harness);
    if (change) {
      return broken(
        failFast,
        step,
        `${showCall(step)} was stopped at ${step.fault} point ${point + 1}, and ${change}`,
      );
    }
  }
}

function* changeSinceSnapshot(pair: Pair, step: Step, harness: Harness): Task<string | undefined> {
  const { tree, view } = pair;
  try {
    if (view && !sameTree(view, viewTree(yield* settle(tree.snapshot?.()), view.routing)))
      return "the snapshot changed";
  } catch (error) {
    return thrown(step, error, "snapshot()").message;
  }
  const queries: [Operation, unknown[]][] = isOffered(tree, size) ? [[size, []]] : [];
  if (!view && isOffered(tree, listing)) queries.push([listing, []]);
  else if (!view) for (const [key] of pair.oracle.contents) queries.push([get, [key]]);
  for (const [query, args] of queries) {
    const failure = yield* judgeCall(pair, { name: query.name, args }, harness.operationOf(query));
    if (failure) return `then ${failure.message}`;
  }
  return undefined;
}

/** Whether two snapshots have the same shape, keys and values. */
function sameTree(a: TreeView, b: TreeView): boolean {
  return (
    a.nodes.length === b.nodes.length &&
    a.nodes.every((one, i) => {
      const other = b.nodes[i];
      if (one.depth !== other?.depth || one.slot !== other.slot) return false;
      return sameAnswer([one.keys, one.values, one.deleted], [other.keys, other.values, other.deleted]);
    })
  );
}
