import { link, table, text } from "../ledger/markdown.ts";
import { papers } from "../ledger/papers.ts";
import { tableText } from "./cells.ts";
import type { Experiment, Findings, Table } from "./experiment.ts";

/** One experiment's findings as Markdown, for the folder that holds its plots. */
export function findingsPage({ name, paper, title }: Experiment, findings: Findings): string {
  const blocks = [
    `# ${text(title)}`,
    `${papers[paper].authors}, *${papers[paper].title}*. Computed by \`btree-spec reproduce ${name}\`.`,
    ...findings.tables.flatMap(tableBlocks),
    ...findings.plots.map((plot) => `!${link(text(plot.title), `${plot.name}.svg`)}`),
    ...findings.notes.map(text),
    findings.checks
      .map(({ statement, holds }) => `- ${holds ? "Holds" : "**Fails**"}: ${text(statement)}`)
      .join("\n"),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function tableBlocks(source: Table): string[] {
  const { title, columns, rows, legend } = tableText(source);
  return [
    `## ${text(title)}`,
    table(
      columns.map(text),
      rows.map((row) => row.map(text)),
    ),
    ...(legend ? [`A comparison reads: ${legend}.`] : []),
  ];
}
