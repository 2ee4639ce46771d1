import { sourceOf, type Target } from "../subject/target.ts";
import { FORMAT, NO_STATS, type Report } from "./report.ts";

/** For a run that was stopped before the subject had loaded, or had answered. */
export function emptyReport(target: Target): Report {
  const source = sourceOf(target);
  const subject = Object.values(source)[0] as string;
  return { format: FORMAT, subject, source, verdict: "inconclusive", stats: NO_STATS };
}

/** A failure stands. Anything else is inconclusive, and no search counts as finished, since its checks were cut short. */
export function asInterrupted(report: Report, signal: string): Report {
  if (report.verdict === "fail" || report.reached) return { ...report, interrupted: signal };
  return {
    ...report,
    verdict: "inconclusive",
    reason: `it was interrupted by ${signal}`,
    interrupted: signal,
    stats: { ...report.stats, complete: false },
    searches: report.searches?.map((search) => ({
      ...search,
      complete: false,
      stoppedBy: "it was interrupted",
    })),
  };
}
