import { SolverMissingError } from "../smt/solver.ts";
import type { Evidence } from "./evidence.ts";

export interface Rerun {
  /** "written" is an argument, with nothing to run. "skipped" is a proof without the solver. */
  readonly status: "confirmed" | "failed" | "skipped" | "written";
  readonly detail: string;
}

export async function rerun({ run, notes }: Evidence): Promise<Rerun> {
  if (!run) return { status: "written", detail: `"${notes?.heading}" in proofs-notes/${notes?.page}` };
  try {
    const { confirmed, detail } = await run();
    return { status: confirmed ? "confirmed" : "failed", detail };
  } catch (error) {
    if (error instanceof SolverMissingError) return { status: "skipped", detail: error.message };
    return { status: "failed", detail: `threw ${String(error)}` };
  }
}
