import { tableText } from "../proofs-notes/reproduce/cells.ts";
import type { Experiment, Findings, Table } from "../proofs-notes/reproduce/experiment.ts";
import { paragraph } from "./prose.ts";
import { aligned, bold, dim, green, printable, red } from "./terminal.ts";

export function findingsLines(
  experiment: Experiment,
  findings: Findings,
  files: readonly string[],
): string[] {
  return [
    `${bold(experiment.name)}: ${experiment.title}`,
    "",
    ...findings.tables.flatMap(tableLines),
    ...findings.notes.map((note) => paragraph(note, 4, "  -")),
    ...findings.checks.map(({ statement, holds }) =>
      paragraph(`${holds ? green("holds:") : red("FAILS:")} ${statement}`, 4, "  -"),
    ),
    ...files.map((file) => dim(`  wrote ${printable(file)}`)),
  ];
}

function tableLines(table: Table): string[] {
  const { title, columns, rows, legend } = tableText(table);
  const [header = "", ...body] = aligned([columns, ...rows], "  ");
  return [
    paragraph(title, 2),
    ...(legend ? [dim(`  A comparison reads: ${legend}.`)] : []),
    bold(header),
    ...body,
    "",
  ];
}
