import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Key, Tree } from "../../spec/contract.ts";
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
import { isOversize, type Sizes } from "../subject/sizes.ts";
import { subjectFrames } from "../subject/stack.ts";
import { isThenable, settle, type Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { collect, collectAsync, ENDLESS, sameAnswer, showCall, wrongAnswer } from "./answers.ts";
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

/** A call is judged at once unless it must be awaited. A task for each of the explorer's would cost more than the call. */
export type Judgement = Failure | undefined | StepOutcome;

export const isPending = (judgement: Judgement): judgement is StepOutcome =>
  judgement !== undefined && Symbol.iterator in judgement;

/** An ordinary call: it returns, and its answer is the oracle's. */
export function judgeCall(pair: Pair, step: Step, operation: Operation): Judgement {
  const expected = operation.expect(pair.oracle, step.args, pair);
  if (isThenable(expected))
    return judgeLater(pair, step, operation, expected, () => operation.run(pair.tree, step.args, pair));
  pair.expected = expected;
  try {
    const actual = operation.run(pair.tree, step.args, pair);
    return isThenable(actual) || (isListed(operation, actual, expected) && !(Symbol.iterator in actual))
      ? judgeLater(pair, step, operation, expected, () => actual)
      : judgeAnswer(pair, step, operation, actual);
  } catch (error) {
    return thrown(step, error);
  }
}

/** Awaits the oracle's answer, then the subject's, and then each item of that if it is an asynchronous iteration. */
function* judgeLater(
  pair: Pair,
  step: Step,
  operation: Operation,
  right: unknown,
  call: () => unknown,
): StepOutcome {
  const expected = yield* settle(right);
  pair.expected = expected;
  try {
    let actual = yield* settle(call());
    if (isListed(operation, actual, expected) && !(Symbol.iterator in actual))
      actual = yield* collectAsync(actual, expected as unknown[]);
    return judgeAnswer(pair, step, operation, actual);
  } catch (error) {
    return thrown(step, error);
  }
}

function judgeAnswer(pair: Pair, step: Step, operation: Operation, answered: unknown): Failure | undefined {
  const { expected } = pair;
  const actual = isListed(operation, answered, expected)
    ? collect(answered as Iterable<unknown>, expected as unknown[])
    : answered;
  pair.actual = operation.ignoresAnswer ? undefined : actual;
  if (sameAnswer(pair.actual, expected)) return undefined;
  if (actual === ENDLESS) return broken(returns, step, `${showCall(step)} yields without end`);
  return broken(answer, step, wrongAnswer(step, actual, expected));
}

/** Whether an answer is an iteration, to be read into a list. */
function isListed(
  { isCustom }: Operation,
  actual: unknown,
  expected: unknown,
): actual is Iterable<unknown> | AsyncIterable<unknown> {
  return (
    Array.isArray(expected) && !Array.isArray(actual) && (isCustom ? isIterator(actual) : isIterable(actual))
  );
}

export function mustRefuse({ description, table }: Harness, sizes: Sizes, step: Step): boolean {
  if (!description.refusesOversize || table.of(step).effect !== "adds") return false;
  return isOversize(sizes, step.args[0] as Key, step.args[1] as string);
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
    if (started) {
      const { result } = started;
      return yield* judgeLater(
        pair,
        step,
        operation,
        operation.expect(pair.oracle, step.args, pair),
        () => result,
      );
    }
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
    const judged = judgeCall(pair, { name: query.name, args }, harness.operationOf(query));
    const failure = isPending(judged) ? yield* judged : judged;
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
