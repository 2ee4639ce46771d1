import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { select } from "../../proofs-notes/ledger/select.ts";
import type { Experiment, Findings } from "../../proofs-notes/reproduce/experiment.ts";
import { experiments } from "../../proofs-notes/reproduce/experiments.ts";
import { findingsPage } from "../../proofs-notes/reproduce/page.ts";
import { findingsLines } from "../../render/findings.ts";
import { renderPlot } from "../../render/plot/plot.ts";
import { printJson } from "../../render/prose.ts";
import { aligned, print, StatusLine } from "../../render/terminal.ts";
import { plural } from "../../spec/messages.ts";
import { EXIT } from "../exit-status.ts";

interface Options {
  readonly list?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

export async function run(names: string[], options: Options): Promise<number> {
  const chosen = select(
    {
      noun: "experiment",
      items: experiments,
      nameOf: ({ name }) => name,
      groupOf: ({ paper }) => paper,
      listedBy: "btree-spec reproduce --list",
    },
    names,
  );
  if (options.list) {
    if (options.json) printJson({ experiments: chosen });
    else print(...aligned(chosen.map(({ name, title }) => [name, title])));
    return EXIT.pass;
  }
  // A folder that cannot be made should stop the command before the work, not after.
  mkdirSync(options.out, { recursive: true });
  const results = [];
  for (const [i, experiment] of chosen.entries()) {
    const findings = await runWithProgress(experiment, `[${i + 1}/${chosen.length}] ${experiment.name}`);
    const files = save(experiment, findings, options.out);
    results.push({ ...experiment, ...findings, files });
    if (!options.json) print(...findingsLines(experiment, findings, files), "");
  }
  const checks = results.flatMap((result) => result.checks);
  const failed = checks.filter(({ holds }) => !holds).length;
  if (options.json) printJson({ experiments: results });
  else print(`${plural(results.length, "experiment")}, ${plural(checks.length, "check")}, ${failed} failed.`);
  return failed > 0 ? EXIT.fail : EXIT.pass;
}

async function runWithProgress(experiment: Experiment, label: string): Promise<Findings> {
  const status = new StatusLine();
  if (process.stderr.isTTY) status.show(label);
  else process.stderr.write(`${label}\n`);
  try {
    return await experiment.run((done, total) => status.show(`${label}: ${done} of ${total}`));
  } finally {
    status.clear();
  }
}

function save(experiment: Experiment, findings: Findings, directory: string): string[] {
  const contents = [
    ...findings.plots.map((plot) => [`${plot.name}.svg`, renderPlot(plot)] as const),
    [`${experiment.name}.md`, findingsPage(experiment, findings)] as const,
  ];
  return contents.map(([name, content]) => {
    const file = join(directory, name);
    writeFileSync(file, content);
    return file;
  });
}
