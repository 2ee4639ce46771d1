import { match } from "ts-pattern";
import type { Counterexample } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import { crashReportAt } from "../../properties/workers/last-output.ts";
import { plural } from "../../spec/messages.ts";
import { paragraph } from "../prose.ts";
import { bold, dim, printable, red } from "../terminal.ts";
import { treeText } from "../tree-text.ts";
import { type Field, fieldLines } from "./fields.ts";
import { groundsFields } from "./grounds.ts";
import { condition, shortestClaim } from "./search.ts";
import { stepLines } from "./steps.ts";

export interface View {
  readonly verbose?: boolean;
  /** A replay tries no other trace, and so says nothing of how short this one is. */
  readonly isReplay?: boolean;
}

interface CounterexampleView extends View {
  readonly subject: string;
  readonly frames: readonly Frame[];
}

export function counterexampleLines(
  counterexample: Counterexample,
  { subject, frames, isReplay, verbose = false }: CounterexampleView,
): string[] {
  const { rule, message, ops, config, output, stack = [], claim } = counterexample;
  const title = [plural(ops.length, "step"), ...(isReplay ? [] : [minimalityLabel(counterexample)])].join(
    ", ",
  );
  return [
    `${red(bold("FAIL"))} ${printable(subject)} breaks ${bold(printable(rule))}`,
    paragraph(printable(message), 2),
    ...stack.map((frame) => dim(`    at ${printable(frame)}`)),
    ...fieldLines([
      ["rule", counterexample.statement],
      ["source", counterexample.ruleSource],
      ["claim", verbose && claim ? `btree-spec claims ${claim}` : undefined],
      [
        "hint",
        counterexample.stepTimeoutMs
          ? "If the step is only slow, raise --step-timeout (stepTimeoutMs)."
          : undefined,
      ],
    ]),
    "",
    `${bold(title)}${Object.keys(config).length > 0 ? `, with config ${printable(JSON.stringify(config))}` : ""}:`,
    ...stepLines(ops, counterexample.keys),
    ...treeLines(counterexample, frames),
    // A replay passes on what the subject prints as it goes.
    ...(output && !isReplay ? outputLines(output, verbose) : []),
    ...(isReplay
      ? []
      : ["", paragraph(minimalityText(counterexample)), ...fieldLines(evidence(counterexample, verbose))]),
  ];
}

function treeLines({ ops, path, tree = 0 }: Counterexample, frames: readonly Frame[]): string[] {
  const [before, after] = [ops.length - 1, ops.length].map(
    (steps) => frames.find(({ stepsTaken }) => stepsTaken === steps)?.trees[tree]?.nodes,
  );
  const name = tree > 0 ? `Clone ${tree}` : "The tree";
  const isSame = JSON.stringify(before) === JSON.stringify(after);
  const section = (title: string, lines: string[]): string[] => [
    "",
    dim(title),
    ...lines.map((line) => `  ${line}`),
  ];
  return [
    ...(before && !isSame ? section(`${name} before step ${ops.length}:`, treeText(before)) : []),
    ...(after
      ? section(
          `${name} ${isSame ? "before and " : ""}after step ${ops.length}:`,
          treeText(after, { marked: path }),
        )
      : []),
  ];
}

function minimalityLabel({ minimality, simplestPattern, search }: Counterexample): string {
  if (simplestPattern) return "reduced as a pattern";
  return minimality === "shortest" ? `shortest${condition(search)}` : minimality;
}

export function minimalityText(counterexample: Counterexample): string {
  const { minimality, simplestPattern, lowerBound = 0, search } = counterexample;
  if (simplestPattern)
    return "Reduced as a pattern: no smaller or simpler pattern of key lengths that was tried keeps the failure. Single keys were not changed.";
  const floor =
    lowerBound > 1
      ? ` Within these bounds, no trace of fewer than ${lowerBound} steps fails${condition(search, ",")}.`
      : "";
  return match(minimality)
    .with("shortest", () => shortestClaim(search))
    .with(
      "irreducible",
      () => `Irreducible: no single change to it keeps the failure. A shorter trace may exist.${floor}`,
    )
    .with("unreduced", () => "Unreduced: reducing was cut short, so a much shorter trace may exist.")
    .exhaustive();
}

/** Without `verbose`, only what is out of the ordinary, and the bounds of a claim. */
export function evidence(counterexample: Counterexample, verbose = true): Field[] {
  const { search, lowerBound = 0, minimality, confirmed, leaksState, notes = [] } = counterexample;
  const isTold = search && (minimality === "shortest" || lowerBound > 1 || search.doubts.length > 0);
  const confirmation = match(confirmed)
    .with("fresh process", () => "in a fresh process")
    .with("same process", () => "in this process only; give the subject's path to have it run in fresh ones")
    .with(
      "no",
      () =>
        "no: it failed once and then passed, so the subject is not deterministic, or keeps state outside its trees",
    )
    .with(undefined, () => undefined)
    .exhaustive();
  const leak =
    "State leaks between runs: a trace failed after other runs, and passed by itself. The steps above need no other run.";
  return [
    ...(isTold ? groundsFields(search, verbose) : []),
    ["confirmed", verbose || confirmed === "no" ? confirmation : undefined],
    ["leak", leaksState ? leak : undefined],
    ...notes.map((note): Field => ["note", note]),
  ];
}

const MOST_OUTPUT_LINES = 24;

/** A sanitizer or a panic names the cause in its first lines, and a log in its last. */
function outputLines(output: string, verbose: boolean): string[] {
  const start = crashReportAt(output);
  const lines = output.split("\n");
  const cause =
    start < 0 ? lines.slice(-MOST_OUTPUT_LINES) : output.slice(start).split("\n", MOST_OUTPUT_LINES);
  const shown = verbose || lines.length <= MOST_OUTPUT_LINES ? lines : cause;
  const more = lines.length - shown.length;
  return [
    "",
    "The subject's last output:",
    ...shown.map((line) => `  ${printable(line.replaceAll("\t", "    "))}`),
    ...(more > 0 ? [dim(`  The report has ${plural(more, "more line")}.`)] : []),
  ];
}
