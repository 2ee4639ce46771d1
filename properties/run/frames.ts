import type { Entry, Key } from "../../spec/contract.ts";
import { gaugeOf } from "../../spec/gauge.ts";
import { show } from "../../spec/messages.ts";
import { noExit } from "../../spec/ordered-map.ts";
import type { Gauge, Rule, State } from "../../spec/rule.ts";
import { sameShape } from "../../spec/same-shape.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import { isStart } from "../operations/lifecycle.ts";
import type { Task } from "../task.ts";
import type { Trace } from "../trace.ts";
import { type CursorMark, cursorMarks } from "./cursor-marks.ts";
import type { Harness } from "./harness.ts";
import type { Pair } from "./judge.ts";
import { Session } from "./session.ts";
import type { Tally } from "./tally.ts";

/** A tree with more entries or nodes than this is not drawn. */
const MAX_DRAWN = 2000;
/** Each run waits for the event loop. So more steps than this before the first frame are one run, with no frame if it fails. */
const LONG_LEAD_IN = 2000;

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
  readonly gauge?: Gauge;
  readonly cursors?: readonly CursorMark[];
}

/** One tree at one moment. */
export interface TreeFrame {
  readonly nodes?: Picture;
  /** Why there are no nodes. */
  readonly undrawn?: "no snapshot" | "unreadable" | "too large";
  /** The oracle's. Absent if there are too many. */
  readonly entries?: readonly Entry[];
  /** The open cursors, each with the key that it last gave, if it stands on one. */
  readonly cursors?: readonly { readonly number: number; readonly key?: Key }[];
  /** Only for a subject that has transactions. */
  readonly transaction?: { readonly hasChanges: boolean; readonly committedEntries?: number };
}

/** The trees after some steps of a trace. */
export interface Frame {
  readonly stepsTaken: number;
  /** The first tree, then its clones. */
  readonly trees: readonly TreeFrame[];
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

/** A picture whose nodes say how full they are. The rule that was broken chooses the unit, if it has a gauge. */
export function gaugedPicture(state: State, rules: readonly Rule[], broken?: string): Picture {
  const gauging = rules.filter((rule) => rule.gauge);
  gauging.sort((a, b) => Number(b.id === broken) - Number(a.id === broken));
  return pictureOf(state.tree).map((node, i) => {
    return { ...node, gauge: gaugeOf(gauging, state.tree.nodes[i] as NodeView, state) };
  });
}

/** A custom operation can store what is not a string. */
function asText(value: unknown): string {
  return typeof value === "string" ? value : show(value);
}

function treeFrameOf({ tree, oracle }: Pair, state: State | undefined, rules: readonly Rule[]): TreeFrame {
  if (oracle.size > MAX_DRAWN) return { undrawn: "too large" };
  const entries = oracle.contents.map(([key, value]): Entry => [key, asText(value)]);
  if (!tree.snapshot) return { undrawn: "no snapshot", entries };
  // A root that cannot be read must not pass for an empty tree.
  if (!state || (!state.tree.root && state.tree.defects.length > 0))
    return { undrawn: "unreadable", entries };
  if (state.tree.nodes.length > MAX_DRAWN) return { undrawn: "too large", entries };
  const marks = cursorMarks(state.tree, oracle);
  const nodes = gaugedPicture(state, rules).map((node, i) => {
    const cursors = marks.get(state.tree.nodes[i] as NodeView);
    return cursors ? { ...node, cursors } : node;
  });
  return { nodes, entries };
}

function cursorsOf({ oracle: { cursors } }: Pair): Pick<TreeFrame, "cursors"> {
  return cursors.size === 0 ? {} : { cursors: Array.from(cursors, ([number, { key }]) => ({ number, key })) };
}

function transactionOf({ oracle }: Pair, { table }: Harness): Pick<TreeFrame, "transaction"> {
  if (table.withEffect("ends a transaction").length === 0) return {};
  return {
    transaction: { hasChanges: oracle.isUncommitted, committedEntries: oracle.lastCommit?.items.length },
  };
}

export interface RecordOptions {
  readonly trace: Trace;
  readonly fromStep: number;
  /** Check no snapshot. A long trace may go on past a broken rule, and its pictures must not stop there. */
  readonly picturesOnly?: boolean;
}

/** Runs a trace, and hands over a frame for each moment from `fromStep` steps on. */
export function* record(
  harness: Harness,
  { trace, fromStep, picturesOnly }: RecordOptions,
  keep: (frame: Frame) => void,
  tally?: Tally,
): Task<Found | undefined> {
  const session = new Session(harness, trace.config);
  session.tally = tally;
  session.isStrict = true;
  const takeFrame = (answered?: Pair): void => {
    const answers = answered && { actual: show(answered.actual), expected: show(answered.expected) };
    const trees = session.pairs.map((pair, i) => ({
      ...treeFrameOf(pair, session.states[i], harness.rules),
      ...cursorsOf(pair),
      ...transactionOf(pair, harness),
    }));
    keep({ stepsTaken: session.history.steps.length, trees, ...answers });
  };
  const starts = isStart(trace.steps[0]);
  let found = starts ? undefined : yield* session.run([]);
  if (fromStep <= 0 || found) takeFrame();
  const unrecorded = fromStep > LONG_LEAD_IN ? trace.steps.slice(0, fromStep - 2) : [];
  if (!found && unrecorded.length > 0)
    found = yield* session.run(
      picturesOnly ? unrecorded.map((step) => ({ ...step, unchecked: true })) : unrecorded,
    );
  for (const [i, step] of trace.steps.entries()) {
    if (found) break;
    if (i < unrecorded.length) continue;
    const pair = session.pairs[step.tree ?? 0];
    if (pair) pair.actual = pair.expected = undefined;
    // The step before the first frame is observed too, for the rules that compare two snapshots.
    found = yield* session.run([
      { ...step, unchecked: picturesOnly || (step.unchecked && i + 2 < fromStep) },
    ]);
    if (i + 1 < fromStep && !found) continue;
    // A step that takes its process down leaves no tree to draw.
    if (harness.pipe && found?.failure.rule === noExit.id) break;
    // A wrong answer or a throw ends the step before its snapshot.
    const lacksSnapshot = picturesOnly || found?.failure.rule.startsWith("ordered-map/");
    const seen = lacksSnapshot ? yield* session.observe(step) : undefined;
    const isUnseen = seen?.rule === sameShape.id ? undefined : seen;
    // The snapshots from the one that threw onwards are still those from before the step.
    if (isUnseen) session.states = session.states.slice(0, isUnseen.tree ?? 0);
    if (!(isUnseen && harness.pipe)) takeFrame(pair);
  }
  return yield* session.close(found);
}
