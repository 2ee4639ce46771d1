import { match } from "ts-pattern";
import type { Counterexample } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import { plural } from "../../spec/messages.ts";
import { paragraph } from "../prose.ts";
import { bold, dim, printable, red } from "../terminal.ts";
import { treeText } from "../tree-text.ts";
import { type Field, fieldLines } from "./fields.ts";
import { searchFields } from "./search.ts";
import { stepLines } from "./steps.ts";

export interface CounterexampleView {
  readonly subject: string;
  readonly frames: readonly Frame[];
  /** A replay tries no other trace, and so says nothing of how short this one is. */
  readonly isReplay: boolean;
}

export function counterexampleLines(
  counterexample: Counterexample,
  { subject, frames, isReplay }: CounterexampleView,
): string[] {
  const { rule, message, ops, config, minimality, output } = counterexample;
  const title = [plural(ops.length, "step"), ...(isReplay ? [] : [minimality])].join(", ");
  return [
    `${red(bold("FAIL"))} ${printable(subject)} breaks ${bold(printable(rule))}`,
    paragraph(printable(message), 2),
    ...fieldLines([
      ["rule", counterexample.statement],
      ["source", counterexample.ruleSource],
      ["claim", counterexample.claim && `btree-spec claims ${counterexample.claim}`],
    ]),
    "",
    `${bold(title)}${Object.keys(config).length > 0 ? `, with config ${printable(JSON.stringify(config))}` : ""}:`,
    ...stepLines(ops, counterexample.keys),
    ...treeLines(counterexample, frames),
    ...(output
      ? [
          "",
          "The subject's last output:",
          ...abridged(output.split("\n")).map((line) => `  ${printable(line)}`),
        ]
      : []),
    ...(isReplay
      ? []
      : ["", paragraph(minimalityText(counterexample)), ...fieldLines(evidence(counterexample))]),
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

export function minimalityText({ minimality, lowerBound = 0 }: Counterexample): string {
  const floor =
    lowerBound > 1 ? ` Within these bounds, no trace of fewer than ${lowerBound} steps fails.` : "";
  return match(minimality)
    .with("shortest", () => "Shortest: within these bounds, no trace of fewer steps fails.")
    .with(
      "irreducible",
      () => `Irreducible: no single change to it keeps the failure. A shorter trace may exist.${floor}`,
    )
    .with(
      "unreduced",
      () => "Unreduced: reducing stopped at the end of its budget. More time may give a shorter trace.",
    )
    .exhaustive();
}

export function evidence({
  search,
  lowerBound = 0,
  minimality,
  confirmed,
  leaksState,
  notes = [],
}: Counterexample): Field[] {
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
  return [
    ...(isTold ? searchFields(search) : []),
    ["confirmed", confirmation],
    [
      "leak",
      leaksState
        ? "State leaks between runs: a trace failed after other runs, and passed by itself. The steps above need no other run."
        : undefined,
    ],
    ...notes.map((note): Field => ["note", note]),
  ];
}

/** A sanitizer or a panic names the cause in its first lines, and a log in its last. */
function abridged(lines: readonly string[]): readonly string[] {
  if (lines.length <= 30) return lines;
  return [...lines.slice(0, 16), `… ${lines.length - 26} more lines are in the report`, ...lines.slice(-10)];
}
