import { SortedArray } from "../../oracle/sorted-array.ts";
import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { first, last, namesCursor, next, prev, seek } from "../operations/cursors.ts";
import { isBuild, isClone, isCreate } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import { listing } from "../operations/ranges.ts";
import { call, kindsOf, tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import type { Step, Trace } from "../trace.ts";
import { keysIn } from "./arguments.ts";
import { type Pass, stretches, withStep } from "./pass.ts";

// Passes that make a trace shorter.

/** Without some steps. A step on a clone that is no longer made goes to the tree that it was made from. */
export function without(
  { config, steps }: Trace,
  description: Description,
  isDropped: (step: Step, index: number) => boolean,
): Trace {
  const kept: Step[] = [];
  let renumbered = [0];
  let trees = 1;
  for (const [i, step] of steps.entries()) {
    const tree = renumbered[step.tree ?? 0] ?? 0;
    const dropped = isDropped(step, i);
    if (isClone(step)) renumbered.push(dropped ? tree : trees++);
    if (isCreate(step)) renumbered = [0];
    if (isCreate(step) && !dropped) trees = 1;
    if (dropped) continue;
    const { isCustom, args: kinds } = tableOf(description).of(step);
    const args = isCustom
      ? step.args.map((arg, k) => kinds[k]?.mapTrees?.(arg, (other) => renumbered[other] ?? 0) ?? arg)
      : step.args;
    kept.push(tree === (step.tree ?? 0) && !isCustom ? step : { ...step, tree, args });
  }
  return { config, steps: kept };
}

/** Whole kinds of step that seldom matter, a kind at a stroke. */
export const dropKinds: Pass = (trace, description) => [
  () =>
    without(
      trace,
      description,
      (step, i) => tableOf(description).isQuery(step) && i < trace.steps.length - 1,
    ),
  () => lineage(trace, description),
  () => without(trace, description, isClone),
  ...(["uses a cursor", "ends a transaction"] as const).map(
    (effect) => () => without(trace, description, (step) => tableOf(description).of(step).effect === effect),
  ),
  () => withoutOtherCursors(trace, description),
  () => withoutEarlierMoves(trace, description),
  () => {
    const isEnding = (step: Step): boolean => tableOf(description).of(step).effect === "ends a transaction";
    const kept = trace.steps.slice(0, -1).findLastIndex(isEnding);
    return without(trace, description, (step, i) => i < kept && isEnding(step));
  },
  () => withoutIdleSteps(trace, description),
  () => ({
    ...trace,
    steps: trace.steps.map((step, i) => (i < trace.steps.length - 1 ? { ...step, fault: undefined } : step)),
  }),
];

/** The number of the cursor that a step opens or moves. */
function cursorOf(step: Step | undefined, description: Description): unknown {
  const operation = step && tableOf(description).of(step);
  return operation && namesCursor(operation) && operation.effect !== "writes" ? step.args[0] : undefined;
}

function withoutOtherCursors(trace: Trace, description: Description): Trace {
  const kept = [undefined, cursorOf(trace.steps.at(-1), description)];
  return without(trace, description, (step) => !kept.includes(cursorOf(step, description)));
}

/** Without the moves of the last step's cursor before it was last placed. */
function withoutEarlierMoves(trace: Trace, description: Description): Trace {
  const cursor = cursorOf(trace.steps.at(-1), description);
  const isOne = (step: Step, operations: readonly Declaration[]): boolean =>
    cursorOf(step, description) === cursor && operations.includes(tableOf(description).of(step));
  const placed = trace.steps.findLastIndex((step) => isOne(step, [first, last, seek]));
  return without(trace, description, (step, i) => i < placed && isOne(step, [first, last, seek, next, prev]));
}

/** The steps that made the tree of the last step, as steps on one tree. */
function lineage(trace: Trace, description: Description): Trace {
  const { steps } = trace;
  const isKept: boolean[] = [];
  let tree = steps.at(-1)?.tree ?? 0;
  let newest = steps.filter(isClone).length;
  for (const [i, step] of [...steps.entries()].reverse()) {
    isKept[i] = !isClone(step) && (step.tree ?? 0) === tree;
    if (isClone(step) && newest-- === tree) tree = step.tree ?? 0;
  }
  return without(trace, description, (_, i) => !isKept[i]);
}

/** Without the steps, bar the last, that leave the first tree's keys and the sizes of their values as they were. */
function withoutIdleSteps(trace: Trace, description: Description): Trace {
  let oracle = new SortedArray();
  return without(trace, description, (step, i) => {
    if (step.tree || i === trace.steps.length - 1) return false;
    if (isBuild(step)) oracle = new SortedArray(step.args[0] as Entry[]);
    const { effect } = tableOf(description).of(step);
    if (effect !== "adds" && effect !== "removes") return false;
    const before = oracle.get(step.args[0] as Key);
    call(oracle, step);
    const after = oracle.get(step.args[0] as Key);
    return before === undefined || after === undefined
      ? before === after
      : sizeBytes(before) === sizeBytes(after);
  });
}

export const dropSteps: Pass = function* (trace, description) {
  for (const [start, count] of stretches(trace.steps.length)) {
    yield () => without(trace, description, (_, i) => i >= start && i < start + count);
  }
};

export const dropListItems: Pass = function* (trace) {
  // To drop an entry from a lone `build` is to drop its key.
  if (trace.steps.length === 1 && isBuild(trace.steps[0])) return;
  for (const [i, { args }] of trace.steps.entries()) {
    for (const [k, list] of args.entries()) {
      if (!Array.isArray(list)) continue;
      for (const [start, count] of stretches(list.length)) {
        yield () => withStep(trace, i, { args: args.with(k, list.toSpliced(start, count)) });
      }
    }
  }
};

/** A range of keys is a part of the tree, so the rest keeps its shape more often than when a range of steps goes. */
export const dropKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace);
  for (const [start, count] of stretches(keys.length)) {
    yield () => withoutKeys(trace, description, new Set(keys.slice(start, start + count)));
  }
};

/** Every second key of each size, then every fourth, and so on. A fault that needs a mix of sizes keeps it. */
export const thinKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace);
  for (let period = 2; period <= keys.length; period *= 2) {
    yield () => {
      const seen = new Map<number, number>();
      const dropped = keys.filter((key) => {
        const serial = (seen.get(sizeBytes(key)) ?? 0) + 1;
        seen.set(sizeBytes(key), serial);
        return serial % period === 0;
      });
      return withoutKeys(trace, description, new Set(dropped));
    };
  }
};

export function withoutKeys(trace: Trace, description: Description, keys: ReadonlySet<Key>): Trace {
  const steps = trace.steps.map((step) => {
    const kinds = kindsOf(description, step);
    const args = step.args.map((arg, i) => (kinds[i] ? kinds[i].withoutKeys(arg, keys) : arg));
    return args.every((arg, i) => arg === step.args[i]) ? step : { ...step, args };
  });
  return without({ ...trace, steps }, description, ({ args }) => args.includes(undefined));
}

/** Damage can be done long before a step trips over it. A scan shows it at once. */
export const lookEarlier: Pass = function* ({ config, steps }, { methods }) {
  const trees = 1 + steps.filter(isClone).length;
  if (!methods.includes(listing.name)) return;
  for (const length of new Set([...stretches(steps.length)].map(([start]) => start).slice(0, 64))) {
    for (let tree = 0; tree < trees; tree++) {
      yield () => ({ config, steps: [...steps.slice(0, length), { name: listing.name, args: [], tree }] });
    }
  }
};
