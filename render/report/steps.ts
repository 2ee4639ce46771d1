import { isBuild, isCreate } from "../../properties/operations/lifecycle.ts";
import { builtIns } from "../../properties/operations/table.ts";
import { stepsOf } from "../../properties/report/op-trace.ts";
import type { OpTrace } from "../../properties/report/report.ts";
import { showCall } from "../../properties/run/answers.ts";
import type { Op, Step } from "../../properties/trace.ts";
import type { Entry } from "../../spec/contract.ts";
import { plural } from "../../spec/messages.ts";
import { aligned, printable } from "../terminal.ts";
import { orderOf, sizesText, stretchesOf } from "./sizes.ts";

const MOST_STEPS_LISTED = 60;
const MOST_ENTRIES_LISTED = 12;
const MOST_ROWS = 24;

/** A step a line. A long trace is told as runs of one operation, with the sizes of their keys. */
export function stepLines(ops: readonly Op[], keys?: OpTrace["keys"]): string[] {
  const steps = stepsOf({ ops, keys });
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
  if (isCreate(step)) return `create(${JSON.stringify(list)}), a new tree in the same process`;
  if (isBuild(step) && Array.isArray(list) && list.length > MOST_ENTRIES_LISTED) {
    const keys = (list as Entry[]).map((entry) => entry?.[0]);
    const sizes = keys.every((key) => typeof key === "string") ? `: ${sizesText(keys)}` : "";
    return `build(${plural(list.length, "key")}${sizes})`;
  }
  return showCall(step) + (step.fault ? `, failing at each ${step.fault} point in turn` : "");
}

function runRows(steps: readonly Step[]): string[][] {
  let next = 1;
  const rows = stretchesOf(steps, ({ name }) => name).map((run) => {
    const first = run[0] as Step;
    const from = next;
    next += run.length;
    if (run.length === 1) return [String(from), stepText(first)];
    return [
      `${from}–${next - 1}`,
      `${first.name} × ${run.length.toLocaleString("en-US")}${builtIns.get(first.name)?.args[0]?.label === "key" ? keysText(run.map(({ args }) => args[0])) : ""}`,
    ];
  });
  return elided(rows, MOST_ROWS, (count) => ["…", `${count} more runs; the saved report has every step`]);
}

function keysText(keys: readonly unknown[]): string {
  if (keys.every((key) => typeof key === "string")) return `, keys ${orderOf(keys)}: ${sizesText(keys)}`;
  return keys.every((key) => typeof key === "number") ? `, keys ${orderOf(keys)}` : "";
}

function elided<T>(items: readonly T[], most: number, gap: (count: number) => T): T[] {
  return items.length <= most + 1
    ? [...items]
    : [...items.slice(0, most / 2), gap(items.length - most), ...items.slice(-most / 2)];
}
