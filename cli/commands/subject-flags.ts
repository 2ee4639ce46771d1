import { dirname } from "node:path";
import { execTarget, targetOf } from "../../api/targets.ts";
import type { CommandOptions, CommonOptions } from "../../properties/campaign/options.ts";
import type { Report } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import type { Target } from "../../properties/subject/load.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { StatusLine } from "../../render/terminal.ts";
import { prepareDirectory } from "../write-output.ts";
import type { Delivery, DeliveryFlags } from "./delivery.ts";

/** The flags of every command that runs a subject. */
export interface SubjectFlags extends DeliveryFlags {
  readonly exec?: string;
  readonly reference?: string;
  readonly referenceExec?: string;
  readonly stepTimeout?: number;
  readonly workers?: number;
}

export function chosenTarget(subject: string | undefined, { exec }: SubjectFlags): Target {
  if (subject !== undefined && exec !== undefined) throw new UsageError("give a subject or --exec, not both");
  if (exec?.trim() === "") throw new UsageError("--exec needs a command");
  if (exec !== undefined) return execTarget(exec);
  if (subject !== undefined) return targetOf(subject);
  throw new UsageError(
    "name a subject: a built-in one (see `btree-spec list`), a module's path, or --exec COMMAND",
  );
}

function chosenReference({ reference, referenceExec }: SubjectFlags): Target | undefined {
  if (referenceExec !== undefined) return execTarget(referenceExec);
  return reference === undefined ? undefined : targetOf(reference);
}

/** Runs the verifier with progress on the terminal, and keeps the frames that it hands over. */
export async function watching(
  target: Target,
  flags: SubjectFlags,
  work: (options: CommonOptions & CommandOptions) => Promise<Report>,
): Promise<Omit<Delivery, "isNew">> {
  if (flags.out !== undefined) prepareDirectory(flags.out);
  for (const file of [flags.html, flags.svg, flags.dot])
    if (typeof file === "string") prepareDirectory(dirname(file));
  const stepTimeoutMs = flags.stepTimeout && Math.ceil(1000 * flags.stepTimeout);
  const status = new StatusLine();
  const frames: (readonly Frame[])[] = [];
  try {
    const report = await work({
      startedAt: performance.timeOrigin,
      stepTimeoutMs,
      reference: chosenReference(flags),
      workers: flags.workers,
      onProgress: ({ phase, detail }) =>
        status.show(`${(performance.now() / 1000).toFixed(1)} s  ${phase}: ${detail}`),
      onCounterexample: (_, around) => frames.push(around),
    });
    return { report, frames, subject: { target, stepTimeoutMs } };
  } finally {
    status.clear();
  }
}
