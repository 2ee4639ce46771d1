import { orderedMap } from "../../spec/ordered-map.ts";
import type { Coverage, Stats } from "./report.ts";

export const NO_INNER_NODE =
  "no tree had an inner node, so the rules about structure were never put to the test";

export function sawNoInnerNode({ maxHeight }: Stats, { rules }: Coverage): boolean {
  const isStructural = (id: string): boolean => !orderedMap.some((rule) => rule.id === id);
  return maxHeight < 2 && [...rules.checked, ...rules.notApplied].some(isStructural);
}

/** Why random runs that found nothing are still no pass. */
export function whyInconclusive(stats: Stats, coverage: Coverage): string | undefined {
  if (stats.steps === 0) return "the time ran out before any step was checked";
  if (stats.maxEntries === 0) return "no tree ever held an entry";
  const { played = 0, of = 0 } = coverage.scenarios ?? {};
  if (played < of) return `the time ran out after ${played} of the ${of} workloads that the rules call for`;
  return sawNoInnerNode(stats, coverage) ? NO_INNER_NODE : undefined;
}
