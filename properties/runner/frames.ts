import type { Entry, Key } from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import type { Trace } from "../trace.ts";
import type { Pair } from "./judge.ts";
import type { Rig } from "./rig.ts";
import { Session } from "./session.ts";
import type { Task } from "./task.ts";

/** A tree with more entries or nodes than this is not drawn. */
const MAX_DRAWN = 2000;

/** A snapshot as flat data in preorder, so that no depth is too great to save or to draw. */
export type Picture = readonly PicturedNode[];

export interface PicturedNode {
  readonly depth: number;
  /** Its index among its parent's children. */
  readonly slot: number;
  readonly leaf: boolean;
  readonly keys: readonly Key[];
  readonly values?: readonly string[];
  readonly deleted?: readonly boolean[];
}

/** One tree at one moment. */
export interface Still {
  /** Absent without `snapshot()`, or if the tree is too large. */
  readonly nodes?: Picture;
  /** The oracle's. Absent if there are too many. */
  readonly entries?: readonly Entry[];
}

/** The trees after some steps of a trace. */
export interface Frame {
  readonly stepsTaken: number;
  /** The first tree, then its clones. */
  readonly trees: readonly Still[];
  /** The answers to the last step, as text. */
  readonly actual?: string;
  readonly expected?: string;
}

export function pictureOf(tree: TreeView): Picture {
  return tree.nodes.map(({ depth, slot, children, keys, values, deleted }) => {
    return {
      depth,
      slot,
      leaf: !children,
      keys,
      values: values?.map(asText),
      deleted: deleted?.map(Boolean),
    };
  });
}

/** A custom operation can store what is not a string. */
function asText(value: unknown): string {
  return typeof value === "string" ? value : show(value);
}

function stillOf({ view, oracle }: Pair): Still {
  if (oracle.size > MAX_DRAWN) return {};
  const entries = oracle.contents.map(([key, value]): Entry => [key, asText(value)]);
  return { nodes: view && view.nodes.length <= MAX_DRAWN ? pictureOf(view) : undefined, entries };
}

/** Runs a trace, and hands over a frame for each moment from `fromStep` steps on. */
export function* film(
  rig: Rig,
  trace: Trace,
  fromStep: number,
  keep: (frame: Frame) => void,
): Task<Found | undefined> {
  const session = new Session(rig, trace.config);
  const shoot = (answered?: Pair): void => {
    const answers = answered && { actual: show(answered.actual), expected: show(answered.expected) };
    keep({ stepsTaken: session.history.steps.length, trees: session.pairs.map(stillOf), ...answers });
  };
  const starts = trace.steps[0]?.name === "build" || trace.steps[0]?.name === "create";
  let found = starts ? undefined : yield* session.run([]);
  if (fromStep <= 0 || found) shoot();
  for (const [i, step] of trace.steps.entries()) {
    if (found) break;
    const pair = session.pairs[step.tree ?? 0];
    if (pair) pair.actual = pair.expected = undefined;
    found = yield* session.run([step]);
    if (i + 1 < fromStep && !found) continue;
    // A wrong answer or a throw ends the step before its snapshot.
    if (found?.failure.rule.startsWith("ordered-map/")) yield* session.observe(step);
    shoot(pair);
  }
  return found;
}
