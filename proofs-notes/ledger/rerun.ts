import { ToolMissingError } from "../tool-missing.ts";
import type { Context, Evidence } from "./evidence.ts";
import { recordedResults } from "./recorded.ts";

export interface Rerun {
  /** "written" is an argument, with nothing to run. "skipped" needs a tool that is not at hand. */
  readonly status: "confirmed" | "failed" | "skipped" | "written";
  readonly detail: string;
  /** How the check failed on the wrong tree or statement, as it should. */
  readonly rejection?: string;
  /** If skipped: what the run gives where the tool is installed. */
  readonly recorded?: string;
}

export async function rerun({ run, rejects, notes, record }: Evidence, context: Context): Promise<Rerun> {
  if (!run) return { status: "written", detail: `"${notes?.heading}" in proofs-notes/${notes?.page}` };
  try {
    const { confirmed, detail } = await run(context);
    if (!confirmed) return { status: "failed", detail };
    const control = await rejects?.run(context);
    if (!control || control.confirmed) return { status: "confirmed", detail, rejection: control?.detail };
    return { status: "failed", detail: `it does not reject ${rejects?.summary}: ${control.detail}` };
  } catch (error) {
    if (!(error instanceof ToolMissingError)) return { status: "failed", detail: `threw ${String(error)}` };
    return { status: "skipped", detail: error.message, recorded: record && recordedResults[record] };
  }
}
