import type { Bounds } from "../../properties/explore/bounds.ts";
import { builtIns } from "../../properties/operations/table.ts";
import type { SearchSummary } from "../../properties/report/report.ts";
import { plural } from "../../spec/messages.ts";
import type { Field } from "./fields.ts";

/** What a search ranged over, how far it got, and what it rests on. */
export function searchFields(search: SearchSummary): Field[] {
  const { bounds, states, transitions, depth, collisionProbability } = search;
  const hashes = `; states are 64-bit hashes, and the chance of a collision is ${collisionProbability.toExponential(0)}`;
  return [
    ["bounds", boundsText(bounds)],
    [
      "searched",
      `${plural(states, search.identity === "sequence" ? "sequence" : "state")}, ${plural(transitions, "transition")}, depth ${depth}${collisionProbability > 0 ? hashes : ""}`,
    ],
    ["assumes", `the tree ${search.assumptions.join(", ")} (${plural(search.spotChecks, "spot check")})`],
    ...search.doubts.map((doubt): Field => ["doubt", doubt]),
  ];
}

function boundsText(bounds: Bounds): string {
  const { config, operations, entrySizes, maxKeys, maxSteps, maxBuildEntries, maxClones, faults } = bounds;
  const hasCustom = operations.some((name) => !builtIns.has(name));
  return [
    Object.keys(config).length > 0 && `config ${JSON.stringify(config)}`,
    operations.join(", "),
    `any keys, with key:value bytes ${entrySizes.map((size) => size.join(":")).join(", ")}`,
    maxKeys !== undefined && `at most ${plural(maxKeys, "key")} at once`,
    maxSteps !== undefined && `at most ${plural(maxSteps, "step")}`,
    hasCustom && `lists of up to ${bounds.maxListItems}, counts up to ${bounds.maxCount}`,
    maxBuildEntries !== undefined && `builds of up to ${maxBuildEntries}`,
    maxClones !== undefined &&
      `${plural(maxClones, "clone")}, then up to ${plural(bounds.maxStepsAfterClone ?? 0, "step")}`,
    faults && `faults ${faults.join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** The one sentence that a search without a failure supports. */
export function searchClaim({ bounds, complete, depth, stoppedBy }: SearchSummary): string {
  const within = bounds.maxKeys === undefined ? "" : ` with at most ${plural(bounds.maxKeys, "key")} at once`;
  if (complete && bounds.maxSteps === undefined)
    return `Exhaustive: no trace of any length fails${within}, within these bounds.`;
  if (depth === 0) return "The search covered no bound.";
  const covered = `o trace of up to ${plural(complete ? (bounds.maxSteps as number) : depth, "step")} fails${within}, within these bounds`;
  return complete ? `Exhaustive: n${covered}.` : `N${covered}${stoppedBy ? `; then ${stoppedBy}` : ""}.`;
}
