import { showCall } from "../../../properties/runner/answers.ts";
import { type Op, type Step, toStep } from "../../../properties/trace.ts";
import type { Entry, Key } from "../../../spec/contract.ts";
import { sizeBytes } from "../../../spec/keys.ts";
import { plural } from "../../../spec/messages.ts";
import { aligned, printable } from "../terminal.ts";

const MOST_STEPS_LISTED = 60;
const MOST_ENTRIES_LISTED = 12;
const MOST_ROWS = 24;
const MOST_RUNS_OF_SIZES = 14;

/** A step a line. A long trace is told as runs of one operation, with the sizes of their keys. */
export function stepLines(ops: readonly Op[]): string[] {
  const steps = ops.map(toStep);
  if (steps.length === 0) return ["  (none: the new, empty tree)"];
  const last = [String(steps.length), stepText(steps.at(-1) as Step)];
  const rows =
    steps.length <= MOST_STEPS_LISTED
      ? steps.slice(0, -1).map((step, i) => [String(i + 1), stepText(step)])
      : runRows(steps.slice(0, -1));
  const width = Math.max(...[...rows, last].map(([number = ""]) => number.length));
  return aligned(
    [...rows, last].map(([number = "", text = ""]) => [number.padStart(width), printable(text)]),
    "  ",
  );
}

function stepText(step: Step): string {
  const [list] = step.args;
  if (step.name === "create") return `create(${JSON.stringify(list)}), a new tree in the same process`;
  if (step.name === "build" && Array.isArray(list) && list.length > MOST_ENTRIES_LISTED) {
    return `build(${plural(list.length, "entry", "entries")}${sizesText((list as Entry[]).map((entry) => entry?.[0]))})`;
  }
  return showCall(step) + (step.fault ? `, failing at each ${step.fault} point in turn` : "");
}

function runRows(steps: readonly Step[]): string[][] {
  let next = 1;
  const rows = runsOf(steps, ({ name }) => name).map((run) => {
    const first = run[0] as Step;
    const from = next;
    next += run.length;
    if (run.length === 1) return [String(from), stepText(first)];
    return [
      `${from}–${next - 1}`,
      `${first.name} × ${run.length}${sizesText(run.map(({ args }) => args[0]))}`,
    ];
  });
  return elided(rows, MOST_ROWS, (count) => ["…", `${count} more runs; the saved report has every step`]);
}

function sizesText(keys: readonly unknown[]): string {
  if (!keys.every((key) => typeof key === "string")) return "";
  const runs = runsOf(keys as Key[], sizeBytes).map(
    (run) => `${sizeBytes(run[0] as Key)}${run.length > 1 ? ` × ${run.length}` : ""}`,
  );
  return `; key bytes ${elided(runs, MOST_RUNS_OF_SIZES, (count) => `… ${count} more runs …`).join(", ")}`;
}

function runsOf<T>(items: readonly T[], kindOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || kindOf(item) !== kindOf(items[i - 1] as T)) runs.push([]);
    runs.at(-1)?.push(item);
  }
  return runs;
}

function elided<T>(items: readonly T[], most: number, gap: (count: number) => T): T[] {
  return items.length <= most + 1
    ? [...items]
    : [...items.slice(0, most / 2), gap(items.length - most), ...items.slice(-most / 2)];
}
