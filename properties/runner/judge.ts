import type { SortedArray } from "../../oracle/sorted-array.ts";
import type { Key, Operation, Tree } from "../../spec/contract.ts";
import { answer, failFast, noThrow, refusesOversize, returns } from "../../spec/ordered-map.ts";
import type { Rule } from "../../spec/rule.ts";
import { type TreeView, viewTree } from "../../spec/tree-view.ts";
import { type Failure, SubjectExit } from "../failure.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import {
  call,
  collect,
  copyOf,
  ENDLESS,
  expectation,
  isIterable,
  isIterator,
  sameAnswer,
  showCall,
  wrongAnswer,
} from "./answers.ts";
import type { FaultInjector } from "./faults.ts";
import { sameTree } from "./inspect.ts";
import { isThenable, settle, type Task } from "./task.ts";

// The `ordered-map` rules: each function here makes a call and judges what came of it.

/** A subject's tree beside the oracle that it should equal. */
export interface Pair {
  readonly tree: Tree;
  readonly oracle: SortedArray;
  /** The latest snapshot. */
  view: TreeView | undefined;
  /** The two answers to the latest call. */
  actual?: unknown;
  expected?: unknown;
}

type Verdict = Task<Failure | undefined>;

export function broken(rule: Rule, step: Step, message: string): Failure {
  return { rule: rule.id, message, operation: step.name, tree: step.tree || undefined };
}

export function thrown(step: Step, error: unknown, during = showCall(step)): Failure {
  if (error instanceof UsageError) throw error;
  if (error instanceof SubjectExit)
    return { ...broken(error.rule, step, `${during} ${error.message}`), output: error.output };
  const kind = error instanceof Error ? `${error.name}: ` : "";
  return broken(noThrow, step, `${during} threw ${kind}${messageOf(error)}`);
}

function start(pair: Pair, step: Step, operation: Operation | undefined): unknown {
  return operation ? operation.run(pair.tree, ...copyOf(step.args)) : call(pair.tree, step);
}

/** An ordinary call: it returns, and its answer is the oracle's. */
export function* judgeCall(
  pair: Pair,
  step: Step,
  operation?: Operation,
  started?: { result: unknown },
): Verdict {
  const expected = operation ? yield* expectation(operation, pair.oracle, step) : call(pair.oracle, step);
  pair.expected = expected;
  let actual: unknown;
  try {
    actual = started ? started.result : start(pair, step, operation);
    if (isThenable(actual)) actual = yield actual;
    if (
      Array.isArray(expected) &&
      !Array.isArray(actual) &&
      (operation ? isIterator(actual) : isIterable(actual))
    ) {
      actual = yield* collect(actual as Iterable<unknown>, expected.length);
    }
    // What `set` returns is the subject's own affair.
    pair.actual = step.name === "set" ? undefined : actual;
    if (sameAnswer(pair.actual, expected)) return undefined;
  } catch (error) {
    return thrown(step, error);
  }
  if (actual === ENDLESS) return broken(returns, step, `${showCall(step)} yields without end`);
  return broken(answer, step, wrongAnswer(step, actual, expected));
}

/** An entry past the limits: the call throws, and nothing changes. */
export function* judgeOversize(pair: Pair, step: Step): Verdict {
  try {
    const result = yield* settle(call(pair.tree, step));
    const declined = step.name === "insert" && result === false && pair.oracle.has(step.args[0] as Key);
    if (!declined)
      return broken(refusesOversize, step, `${showCall(step)} is past the limits and did not throw`);
  } catch (error) {
    if (error instanceof SubjectExit) return thrown(step, error);
  }
  const change = yield* changeSinceSnapshot(pair, step);
  return change ? broken(refusesOversize, step, `${showCall(step)} was refused, but ${change}`) : undefined;
}

/** Fails the call at its first fault point, then at its second, until it gets through. */
export function* judgeUnderFaults(
  pair: Pair,
  step: Step,
  operation: Operation | undefined,
  faults: FaultInjector,
): Verdict {
  for (let point = 0; ; point++) {
    let started: { result: unknown } | undefined;
    faults.arm(step.fault as string, point);
    try {
      started = { result: yield* settle(start(pair, step, operation)) };
    } catch (error) {
      if (!faults.fired) return thrown(step, error);
    } finally {
      faults.disarm();
    }
    if (started) return yield* judgeCall(pair, step, operation, started);
    const change = yield* changeSinceSnapshot(pair, step);
    if (change) {
      return broken(
        failFast,
        step,
        `${showCall(step)} was stopped at ${step.fault} point ${point + 1}, and ${change}`,
      );
    }
  }
}

function* changeSinceSnapshot(pair: Pair, step: Step): Task<string | undefined> {
  const { tree, view } = pair;
  try {
    if (view && !sameTree(view, viewTree(yield* settle(tree.snapshot?.()), view.routing)))
      return "the snapshot changed";
  } catch (error) {
    return thrown(step, error, "snapshot()").message;
  }
  const queries: Step[] = [];
  if ("size" in tree) queries.push({ name: "size", args: [] });
  if (!view && tree.entries) queries.push({ name: "entries", args: [] });
  if (!view && !tree.entries)
    for (const [key] of pair.oracle.contents) queries.push({ name: "get", args: [key] });
  for (const query of queries) {
    const failure = yield* judgeCall(pair, query);
    if (failure) return `then ${failure.message}`;
  }
  return undefined;
}
