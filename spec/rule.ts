import type { Config, Entry, Limits } from "./data.ts";
import type { NodeView, TreeView } from "./tree-view.ts";

export interface Rule {
  /** "profile/name". */
  readonly id: string;
  /** One sentence. */
  readonly statement: string;
  /** The paper and the place in it. */
  readonly source: string;
  /** The id of the ledger entry that this rule checks. */
  readonly claim?: string;
  /** The numeric config fields that the rule reads. They are validated before it runs. */
  readonly reads?: Readonly<Record<string, ConfigField>>;
  /** The entries for which the rule is promised. */
  limits?(config: Config): Limits;
  /** Large workloads that the rule needs before it applies, or that put it under strain. */
  scenarios?(config: Config, limits: Limits): readonly Scenario[];
  /** True if the rule reads `state.step`. It is then checked on every transition, and only where there is one. */
  readonly overStep?: boolean;
  /** The rule's premise. A report names each rule whose premise was never met. */
  applies?(state: State): boolean;
  /**
   * Only the first few violations are read, so a generator does the least work.
   * The `ordered-map` rules have no check of a snapshot: the runner judges each call by them.
   */
  check?(state: State): Iterable<Violation>;
  /** How the rule measures a node, so that a drawing can show its limit. It decides no verdict. */
  gauge?(view: NodeView, state: State): Gauge;
}

/** Which rules to keep. A string is the name of a profile or, in a list, the id of a built-in rule. */
export type Spec = string | readonly (string | Rule)[];

/** How full a node is, and how full it may be. */
export interface Gauge {
  readonly unit: "bytes" | "keys";
  /** What each key takes, with whatever is stored beside it. */
  readonly parts: readonly number[];
  /** What the node takes apart from its keys. Default 0. */
  readonly overhead?: number;
  /** What the node says that it has left. A drawing marks any gap between that and `most`. */
  readonly free?: number;
  readonly least?: number;
  readonly most?: number;
}

export interface ConfigField {
  /** The field is a whole number, at least this. */
  readonly min: number;
  readonly optional?: boolean;
}

/** What a rule sees. */
export interface State {
  readonly config: Config;
  readonly tree: TreeView;
  /** The oracle's entries, ascending. Absent when a snapshot is checked on its own. */
  readonly entries?: readonly Readonly<Entry>[];
  /** The step that led here. Absent for a tree just created or built, and for a snapshot on its own. */
  readonly step?: StepTaken;
  /** True if the tree has changed since its last commit, or since it was made. */
  readonly uncommitted?: boolean;
}

export interface StepTaken {
  /** "set", "delete", any other method, or a custom operation's name. */
  readonly name: string;
  readonly args: readonly unknown[];
  readonly before: TreeView;
  /** How many entries the step added; negative if it removed some. */
  readonly entriesAdded: number;
}

export interface Violation {
  /** With the numbers involved: "leaf 2.0 holds 5 bytes; 3/8 of 16 is 6". */
  readonly message: string;
  /** Child indexes from the root to the offending node. */
  readonly path?: readonly number[];
}

/** Something that should be true sometimes, as a rule should be true always. */
export type Situation = (state: State & { readonly step: StepTaken }) => boolean;

/** Load keys of these sizes, in key order; then insert and delete some. The rules are checked once all are in, and after each round. */
export interface Scenario {
  readonly name: string;
  readonly keyBytes: readonly number[];
  /**
   * Indexes into `keyBytes`, of keys that are left out of `build` and then inserted.
   * Only a subject that can do both is given such a scenario.
   */
  readonly insertions?: readonly number[];
  /** Rounds of indexes into `keyBytes`. */
  readonly deletions?: readonly (readonly number[])[];
  /** An adaptive adversary. It sees the tree that this scenario left, and gives one to play on a new tree. */
  next?(tree: TreeView): Scenario | undefined;
}

/** Reads a field that the rule declares in `reads`. */
export function configNumber(config: Config, field: string, fallback?: number): number {
  const value = config[field] ?? fallback;
  if (typeof value !== "number") throw new TypeError(`config.${field} must be a number`);
  return value;
}
