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
    ["bounds", boundsText(bounds, search.keys)],
    [
      "searched",
      `${plural(states, search.identity === "sequence" ? "sequence" : "state")}, ${plural(transitions, "transition")}, depth ${depth}${collisionProbability > 0 ? hashes : ""}`,
    ],
    [
      "sampled",
      search.sampledTransitions === undefined
        ? undefined
        : `situations were counted in ${plural(search.sampledTransitions, "transition")}`,
    ],
    [
      "queries",
      search.changingQueries &&
        `${search.changingQueries.join(", ")} can change the tree, and counted as a step`,
    ],
    ["assumes", `the tree ${search.assumptions.join(", ")}`],
    [
      "tried by",
      `${plural(search.randomTraces ?? 0, "random trace")} and ${plural(search.spotChecks, "spot check")}`,
    ],
    ...search.doubts.map((doubt): Field => ["doubt", doubt]),
  ];
}

function boundsText(bounds: Bounds, keys: string | undefined): string {
  const { config, operations, entrySizes, maxKeys, maxSteps, maxBuildEntries, maxClones, faults } = bounds;
  const { maxStepsAfterClone: afterClone, maxCursors } = bounds;
  const hasCustom = operations.some((name) => !builtIns.has(name));
  return [
    Object.keys(config).length > 0 && `config ${JSON.stringify(config)}`,
    operations.join(", "),
    `key:value bytes ${entrySizes.map((size) => size.join(":")).join(", ")}`,
    keys ? `keys in every order, as ${keys}` : "any keys",
    maxKeys !== undefined && `at most ${plural(maxKeys, "key")} at once`,
    maxSteps !== undefined && `at most ${plural(maxSteps, "step")}`,
    hasCustom && `lists of up to ${bounds.maxListItems}, counts up to ${bounds.maxCount}`,
    maxBuildEntries !== undefined && `builds of up to ${maxBuildEntries}`,
    maxClones !== undefined &&
      `${plural(maxClones, "further tree")}${afterClone === undefined ? "" : `, then up to ${plural(afterClone, "step")}`}`,
    maxCursors !== undefined && `${plural(maxCursors, "cursor")} at once`,
    faults && `faults ${faults.join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** What a search without a failure supports, with all that limits it. */
export function searchClaim(search: SearchSummary): string {
  const { bounds, complete, depth, stoppedBy, growingFields } = search;
  if (!complete && depth === 0) return "The search covered no bound.";
  const within = bounds.maxKeys === undefined ? "" : ` with at most ${plural(bounds.maxKeys, "key")} at once`;
  const steps = complete ? bounds.maxSteps : depth;
  const covered = `o trace of ${steps === undefined ? "any length" : `up to ${plural(steps, "step")}`} fails${within}, within these bounds`;
  const stop = stoppedBy && !growingFields ? `; then ${stoppedBy}` : "";
  const claim = complete
    ? `Exhaustive${condition(search)}: n${covered}.`
    : `N${covered}${condition(search, ",")}${stop}.`;
  const caveat = splitCaveat(search);
  return [
    caveat && `${caveat[0]?.toUpperCase()}${caveat.slice(1)}.`,
    claim,
    unreadText(search),
    growthText(search),
  ]
    .filter(Boolean)
    .join(" ");
}

/** What a search supports that met no failure in fewer steps than a counterexample has. */
export function shortestClaim(
  search: SearchSummary | undefined,
  claim = "no trace of fewer steps fails",
): string {
  return [`Shortest${condition(search)}: within these bounds, ${claim}.`, unreadText(search)]
    .filter(Boolean)
    .join(" ");
}

/** Follows "exhaustive" or "shortest" wherever they are printed. Empty if all of the tree's state was read. */
export function condition(search: SearchSummary | undefined, before = ""): string {
  return search?.restsOn ? `${before} if ${search.restsOn}` : "";
}

/** What the first line of a search's pass must say. */
export function headlineCaveat(search: SearchSummary): string | undefined {
  const steps = search.growingFields && `in traces of up to ${plural(search.depth, "step")}`;
  const caveats = [steps, search.restsOn && `if ${search.restsOn}`].filter(Boolean).join(", ");
  return [caveats, splitCaveat(search)].filter(Boolean).join("; ") || undefined;
}

function splitCaveat({ maxHeight, keys }: SearchSummary): string | undefined {
  // A report of the first release has neither field.
  if (maxHeight === undefined)
    return keys && "without snapshots, the search cannot tell whether a node split";
  return maxHeight < 2 ? "no node ever split in the search" : undefined;
}

function unreadText(search: SearchSummary | undefined): string | undefined {
  return search?.unread && `The search cannot read state that is kept in ${listed(search.unread, "or")}.`;
}

function growthText({ growingFields, statesWithoutThem }: SearchSummary): string | undefined {
  if (!growingFields) return undefined;
  const names = listed(
    growingFields.map((name) => `\`${name}\``),
    "and",
  );
  const [fields, them] =
    growingFields.length > 1 ? [`fields ${names} only grow`, "them"] : [`field ${names} only grows`, "it"];
  const without =
    statesWithoutThem === undefined
      ? ""
      : ` Without ${them} there are ${plural(statesWithoutThem, "state")}, and none fails.`;
  return `The ${fields}, so the search is bounded in steps.${without} If nothing depends on ${them}, list ${them} in the subject's \`notState\`.`;
}

function listed(items: readonly string[], conjunction: string): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}
