import type { Exploration } from "../explore/exhaust.ts";
import { openCursor } from "../operations/cursors.ts";
import type { SearchSummary } from "./report.ts";

export function summaryOf(search: Exploration): SearchSummary {
  const { bounds, identity, states, transitions, complete, stoppedBy, spotChecks, doubts, tally, growing } =
    search;
  const some = (list: readonly string[]): readonly string[] | undefined =>
    list.length > 0 ? list : undefined;
  const isSampled = tally.snapshots > 0 && tally.snapshots < transitions - 1 && search.hasSnapshot;
  return {
    bounds,
    identity,
    states,
    transitions,
    depth: search.trusted ? search.depth : 0,
    complete,
    stoppedBy,
    assumptions: assumptionsOf(search),
    unread: some(search.unread),
    restsOn: restsOn(search),
    keys: `${search.keys}, with distinct values`,
    spotChecks,
    randomTraces: search.randomTraces,
    changingQueries: some(search.changingQueries),
    growingFields: growing?.fields,
    statesWithoutThem: growing?.statesWithout,
    maxHeight: search.hasSnapshot ? tally.maxHeight : undefined,
    sampledTransitions: isSampled ? tally.snapshots : undefined,
    doubts,
    collisionProbability:
      identity === "sequence" ? 0 : Number(((states * (states - 1)) / 2 ** 65).toPrecision(2)),
  };
}

function assumptionsOf({ identity, unread, notState }: Exploration): string[] {
  const skipped = notState.map((name) => `\`${name}\``).join(", ");
  return [
    "is deterministic",
    "only compares keys and reads sizes",
    ...(unread.length > 0 ? ["is not changed by a query in a way that cannot be seen"] : []),
    ...(identity === "sequence" ? [] : [`has all its state in its ${identity}`]),
    ...(identity === "sequence" || skipped === "" ? [] : [`has none in ${skipped}, as the subject says`]),
  ];
}

/** What must be true of the state that was not read, to follow the word "if". */
function restsOn({ identity, unread, bounds, changingQueries }: Exploration): string | undefined {
  if (unread.length === 0) return undefined;
  if (identity === "sequence")
    return `no query${changingQueries.length > 0 ? ` but ${changingQueries.join(", ")}` : ""} changes the tree`;
  const cursors = bounds.operations.includes(openCursor.name) ? " and a cursor has none but its key" : "";
  return `the ${identity === "snapshot" ? "snapshot holds" : "fields that were read hold"} all of the tree's state${cursors}`;
}
