import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type KeysOptions, paddedNote, readKeys } from "../../properties/files/read-keys.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { costCsv, costLines, costPlot } from "../../render/cost.ts";
import { renderPlot } from "../../render/plot/plot.ts";
import { printJson } from "../../render/prose.ts";
import { print, printable, StatusLine, warn } from "../../render/terminal.ts";
import { type CostOptions, type CostReport, costOf } from "../../tools/cost/cost.ts";
import { EXIT } from "../exit-status.ts";
import { writeOutput } from "../write-output.ts";

const MANY_KEYS = 300_000;

interface Options extends CostOptions, KeysOptions {
  readonly plot?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
}

export async function run(file: string | undefined, options: Options): Promise<number> {
  if (file === undefined && process.stdin.isTTY) throw new UsageError("name a file of keys, or pipe them in");
  const { keys, ...input } = await readKeys(file ?? "-", options);
  for (const warning of input.warnings ?? []) warn(warning);
  const report = withProgress(keys, options);

  // The figures can take a minute, so they are printed before a bad path can stop the command.
  if (options.json) printJson({ ...report, input });
  else print(...(options.csv ? costCsv(report) : costLines(report, input)));
  if (options.csv && input.padded > 0) warn(paddedNote(input));
  if (options.plot !== undefined) {
    const plot = costPlot(report);
    if (!plot) throw new UsageError("no tree took these keys, so there is nothing to plot");
    writeOutput(options.plot, renderPlot(plot), file);
    if (!options.json && !options.csv) print(`Wrote ${printable(options.plot)}`);
  }
  return EXIT.pass;
}

function withProgress(keys: readonly string[], options: CostOptions): CostReport {
  const status = new StatusLine();
  const collect = keys.length > MANY_KEYS ? garbageCollector() : undefined;
  const progress = (tree: string, done: number, total: number): void => {
    status.show(`[${done + 1}/${total}] ${tree}`);
    collect?.();
  };
  try {
    return costOf(keys, { ...options, progress });
  } finally {
    status.clear();
  }
}

/** Left to itself, V8 keeps several finished trees, and the process grows to twice what it needs. */
function garbageCollector(): () => void {
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc") as () => void;
}
