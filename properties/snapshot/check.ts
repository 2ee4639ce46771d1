import * as t from "io-ts";
import type { RuleViolation } from "../../spec/check.ts";
import type { Config, Entry, Node, Routing } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import { rulesOf } from "../../spec/profiles.ts";
import type { Rule, Spec, State } from "../../spec/rule.ts";
import { entriesOf, viewTree } from "../../spec/tree-view.ts";
import { configCodec, decode, fieldsOf, listOf, object, satisfying } from "../decode.ts";
import { checkRules } from "../run/check-rules.ts";
import { routingCodec, specCodec, validateConfig } from "../subject/rule-codecs.ts";
import { UsageError } from "../usage-error.ts";
import { unreadNodeFields, unreadSettings } from "./misnamed.ts";
import { inferRouting } from "./routing.ts";

/** One tree at one moment, with what is needed to judge it. */
export interface Snapshot {
  readonly root: Node | null;
  /** A profile's name, or rules. Default "search-tree". */
  readonly spec?: Spec;
  /** May be left out where the tree itself leaves no doubt. */
  readonly routing?: Routing;
  readonly config?: Config;
  /** What the tree should hold, in any order. Without them, its contents are not compared. */
  readonly entries?: readonly Readonly<Entry>[];
}

export interface SnapshotReport {
  readonly format: 1;
  /** "inconclusive" if no rule could be checked, or a field is misnamed. */
  readonly verdict: "pass" | "fail" | "inconclusive";
  /** Absent for a list of rules. */
  readonly spec?: string;
  readonly routing: Routing;
  /** Why the routing was taken to be this one, if none was given. */
  readonly routingInferred?: string;
  readonly config: Config;
  /** The first violation. */
  readonly counterexample?: RuleViolation;
  /** In the profile's order, and at most five of each rule. */
  readonly violations: readonly RuleViolation[];
  /** The ids of the rules that were checked, and of those that need calls, a step or a premise not met here. */
  readonly rules: { readonly checked: readonly string[]; readonly unchecked: readonly string[] };
  /** Fields that were meant for the check, and not read. */
  readonly misnamed?: readonly string[];
  /** Other fields that were ignored. */
  readonly warnings?: readonly string[];
  readonly stats: { readonly nodes: number; readonly entries: number; readonly maxHeight: number };
}

const MOST_VIOLATIONS_OF_A_RULE = 5;

const entryCodec = satisfying<Entry>("a [key, value] pair with a string value", (entry) => {
  if (!Array.isArray(entry) || entry.length !== 2) return false;
  return (typeof entry[0] === "string" || Number.isFinite(entry[0])) && typeof entry[1] === "string";
});

// The root is for the rules to judge, however malformed.
const snapshotCodec = object(
  { root: satisfying<unknown>("a node or null", (root) => root !== undefined) },
  {
    spec: specCodec,
    routing: routingCodec,
    config: configCodec,
    entries: t.union([listOf(entryCodec), t.null], "a list"),
  },
);

/** Holds one snapshot to a profile's rules. It ends on any root: cyclic, malformed or very deep. */
export function checkSnapshot(snapshot: Snapshot): SnapshotReport {
  return examine(snapshot).report;
}

/** The report, with the rules and what they saw, for a caller that goes on to draw it. */
export function examine(
  snapshot: Snapshot,
  { refusesMisnamed = false } = {},
): {
  report: SnapshotReport;
  rules: readonly Rule[];
  state: State;
} {
  decode(snapshotCodec, snapshot, "the snapshot");
  const { root, spec = "search-tree", config = {}, entries } = snapshot;
  const rules = rulesOf(spec);
  const unread = [
    unreadSettings(snapshot, fieldsOf(snapshotCodec), config, rules),
    unreadNodeFields(viewTree(root, "classic")),
  ];
  const misnamed = unread.flatMap((each) => each.misnamed);
  const warnings = unread.flatMap((each) => each.warnings);
  if (refusesMisnamed && misnamed.length > 0) throw new UsageError(`the snapshot: ${misnamed.join("\n")}`);
  validateConfig(config, rules);

  const inferred = snapshot.routing ? undefined : inferRouting(root);
  const routing = snapshot.routing ?? inferred?.routing;
  if (!routing) {
    const choices = "give `routing` (--routing) as classic, equal-left, equal-right or max-key";
    throw new UsageError(`the snapshot does not show its routing beyond doubt; ${choices}`);
  }
  const tree = viewTree(root, routing);
  const state: State = { config, tree, entries: entries ? ascending(entries) : undefined };
  const { checked, violations } = judge(rules, state);
  const report: SnapshotReport = {
    format: 1,
    verdict:
      violations.length > 0 ? "fail" : checked.length > 0 && misnamed.length === 0 ? "pass" : "inconclusive",
    spec: typeof spec === "string" ? spec : undefined,
    routing,
    routingInferred: inferred?.because,
    config,
    counterexample: violations[0],
    violations,
    rules: { checked, unchecked: rules.map(({ id }) => id).filter((id) => !checked.includes(id)) },
    ...(misnamed.length > 0 && { misnamed }),
    ...(warnings.length > 0 && { warnings }),
    stats: { nodes: tree.nodes.length, entries: entriesOf(tree).length, maxHeight: tree.height },
  };
  return { report, rules, state };
}

function judge(rules: readonly Rule[], state: State): { checked: string[]; violations: RuleViolation[] } {
  const checked: string[] = [];
  const violations: RuleViolation[] = [];
  checkRules(rules, state, MOST_VIOLATIONS_OF_A_RULE, {
    applied: ({ id }) => checked.push(id),
    broken(found) {
      violations.push(...found);
      // What was read of a broken tree is not the tree, so later complaints would be false leads.
      return state.tree.defects.length > 0;
    },
  });
  return { checked, violations };
}

function ascending(entries: readonly Readonly<Entry>[]): Readonly<Entry>[] {
  if (entries.some(([key]) => typeof key !== typeof entries[0]?.[0])) {
    throw new UsageError("the snapshot: `entries` mixes string and number keys");
  }
  const sorted = entries.toSorted(([a], [b]) => compareKeys(a, b));
  const twice = sorted.find(([key], i) => key === sorted[i - 1]?.[0]);
  if (twice) throw new UsageError(`the snapshot: \`entries\` has the key ${show(twice[0])} twice`);
  return sorted;
}
