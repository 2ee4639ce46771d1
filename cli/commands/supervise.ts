import { dirname } from "node:path";
import type { CommandOptions, CommonOptions } from "../../properties/campaign/options.ts";
import { asInterrupted, emptyReport } from "../../properties/report/interrupted.ts";
import { counterexamplesOf, type Report } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import type { Target } from "../../properties/subject/target.ts";
import { messageOf } from "../../properties/usage-error.ts";
import { printable, StatusLine, warn } from "../../render/terminal.ts";
import { plural } from "../../spec/messages.ts";
import { interruption } from "../signals.ts";
import { prepareDirectory } from "../write-output.ts";
import type { Delivery } from "./delivery.ts";
import { ReportFile } from "./report-file.ts";
import { chosenReference, type SubjectFlags } from "./subject-flags.ts";

interface Command extends Pick<Delivery, "replayed"> {
  readonly target: Target;
  readonly flags: SubjectFlags;
}

/** After a signal, the verifier has this long to confirm its best trace. Then the report so far is delivered. */
const WINDING_UP_MS = 3000;

/** Runs the verifier with progress on the terminal, and delivers what it has, however it ends. Returns the exit status. */
export async function supervise(
  { target, flags, replayed }: Command,
  work: (options: CommonOptions & CommandOptions) => Promise<Report>,
): Promise<number> {
  if (flags.out !== undefined) prepareDirectory(flags.out);
  for (const file of [flags.html, flags.svg, flags.dot])
    if (typeof file === "string") prepareDirectory(dirname(file));
  const stepTimeoutMs = flags.stepTimeout && Math.ceil(1000 * flags.stepTimeout);
  const status = new StatusLine();
  const interim = new Interim(new ReportFile(flags.out), status);
  const frames: (readonly Frame[])[] = [];
  const signal = interruption();
  let isOver = false;

  const working = work({
    startedAt: performance.timeOrigin,
    stepTimeoutMs,
    reference: chosenReference(flags),
    workers: flags.workers,
    signal,
    onProgress: ({ phase, detail }) =>
      isOver || status.show(`${(performance.now() / 1000).toFixed(1)} s  ${phase}: ${detail}`),
    onInterim: (report) => isOver || interim.keep(report),
    onCounterexample: (_, around) => frames.push(around),
  });
  // The renderers load while the workers start.
  const delivering = import("./deliver.ts");
  const finished = await Promise.race([working, afterAbort(signal, WINDING_UP_MS)]).finally(() => {
    isOver = true;
    status.clear();
  });

  const latest = finished ?? interim.report ?? emptyReport(target);
  const report = signal.aborted && !(finished && replayed) ? asInterrupted(latest, signal.reason) : latest;
  if (report.verdict !== "fail") interim.withdraw();
  const subject = signal.aborted ? undefined : { target, stepTimeoutMs };
  const { deliver } = await delivering;
  const exitStatus = await deliver(
    { report, frames, file: interim.file, isNew: !replayed, subject, replayed },
    flags,
  );
  // Workers that did not wind up would keep this process alive. Its exit ends them.
  if (!finished) process.stdout.write("", () => process.exit(exitStatus));
  return exitStatus;
}

function afterAbort(signal: AbortSignal, ms: number): Promise<undefined> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => setTimeout(resolve, ms, undefined).unref());
  });
}

/** The failures so far, saved and announced on standard error while the verifier goes on. */
class Interim {
  readonly file: ReportFile;
  report: Report | undefined;
  private readonly status: StatusLine;
  private announced = "";
  private canSave = true;

  constructor(file: ReportFile, status: StatusLine) {
    this.file = file;
    this.status = status;
  }

  keep(report: Report): void {
    const all = counterexamplesOf(report);
    const isNew = all.length > counterexamplesOf(this.report ?? {}).length;
    this.report = report;
    const saved = this.save(report);
    const { rule = "", ops = [] } = all.at(-1) ?? {};
    const failure = `${rule} after ${plural(ops.length, "step")}`;
    if (isNew) this.say(`Found a failure: ${failure}.${saved} Reducing it; Ctrl-C keeps the best so far.`);
    // A terminal shows this on the status line.
    else if (failure !== this.announced && !process.stderr.isTTY) this.say(`The report now has ${failure}.`);
    this.announced = failure;
  }

  withdraw(): void {
    if (!this.report) return;
    this.file.remove();
    this.say("That failure was only a slow step, so its report was removed.");
  }

  private save(report: Report): string {
    try {
      if (this.canSave) return ` Saved as ${this.file.save(report)}.json.`;
    } catch (error) {
      this.canSave = false;
      warn(`the report was not saved: ${messageOf(error)}`);
    }
    return "";
  }

  private say(text: string): void {
    this.status.clear();
    process.stderr.write(`${printable(text)}\n`);
  }
}
