import type { Config } from "../../spec/contract.ts";
import type { Shard } from "../campaign/shard.ts";
import type { Bounds, Identity } from "../explorer/bounds.ts";
import type { Counts } from "../runner/tally.ts";
import type { Source } from "../subject/load.ts";
import type { Op } from "../trace.ts";

// What `--json` prints and what is saved. Fields may be added to a format; none may change its meaning.
// It holds no times, so the same seed and run count give the same report.

export const FORMAT = 1;

export type Verdict = "pass" | "fail" | "inconclusive";

export interface Report {
  readonly format: typeof FORMAT;
  readonly subject: string;
  readonly source: Source;
  readonly verdict: Verdict;
  /** Why the verdict is "inconclusive". */
  readonly reason?: string;
  readonly seed?: number;
  /** The parts of a campaign that this report covers. */
  readonly shards?: readonly (Shard & { readonly seed: number })[];
  readonly counterexample?: Counterexample;
  /** With `keepGoing`, or after a merge: one for each rule and operation, `counterexample` first. */
  readonly counterexamples?: readonly Counterexample[];
  /** The shortest trace to the situation that was asked for. */
  readonly reached?: OpTrace & { readonly situation: string; readonly minimality: Minimality };
  readonly stats: Stats;
  readonly coverage?: Coverage;
  readonly searches?: readonly SearchSummary[];
  /** What else a reader must know to judge the verdict. */
  readonly notes?: readonly string[];
}

/** A trace as a report writes it. */
export interface OpTrace {
  readonly config: Config;
  readonly ops: readonly Op[];
}

export type Minimality = "shortest" | "irreducible" | "unreduced";

export interface Counterexample extends OpTrace {
  readonly rule: string;
  readonly message: string;
  readonly minimality: Minimality;
  /** What "shortest" and `lowerBound` range over. Empty if there was no search. */
  readonly bounds: Partial<Bounds>;
  /** No trace within the bounds fails in fewer steps. */
  readonly lowerBound?: number;
  readonly search?: SearchSummary;
  /** The rule in words, where it comes from, and its entry in the ledger. */
  readonly statement?: string;
  readonly ruleSource?: string;
  readonly claim?: string;
  /** Child indexes from the root to the offending node, and the clone that it is in. */
  readonly path?: readonly number[];
  readonly tree?: number;
  /** Where it failed again. */
  readonly confirmed?: "fresh process" | "same process" | "no";
  /** A trace failed after other runs, and passed by itself. This one needs no other. */
  readonly leaksState?: boolean;
  /** The time after which the last step was taken to hang. */
  readonly stepTimeoutMs?: number;
  /** The last that the subject wrote before its process ended. */
  readonly output?: string;
  readonly notes?: readonly string[];
}

export interface Stats {
  /** Of random runs, or of a replay. */
  readonly steps: number;
  /** Of those steps, the ones after which the rules were checked on a snapshot. Every answer is checked. */
  readonly snapshots?: number;
  readonly runs?: number;
  /** 0 without snapshots. */
  readonly maxHeight: number;
  readonly maxEntries?: number;
  /** Of the search. */
  readonly states: number;
  readonly transitions: number;
  readonly depth?: number;
  /** Whether the search covered its bounds. */
  readonly complete: boolean;
}

export interface Coverage {
  readonly configs: readonly { readonly config: Config; readonly runs: number }[];
  /** Steps of random runs, by name. */
  readonly operations: Counts;
  readonly rules: { readonly checked: readonly string[]; readonly notApplied: readonly string[] };
  /** Steps and transitions, by situation. 0 for one that never came about. */
  readonly situations: Counts;
  /** The workloads that rules call for, such as a tree large enough for a cost bound. Absent if there are none. */
  readonly scenarios?: { readonly played: number; readonly of: number };
}

export interface SearchSummary {
  readonly bounds: Bounds;
  readonly identity: Identity;
  readonly states: number;
  readonly transitions: number;
  /** Every trace of up to this many steps was covered. 0 if an assumption failed. */
  readonly depth: number;
  readonly complete: boolean;
  readonly stoppedBy?: string;
  readonly assumptions: readonly string[];
  /** States that random walks came to again, to test the assumptions. */
  readonly spotChecks: number;
  /** Each assumption that failed such a test. */
  readonly doubts: readonly string[];
  /** States are stored as 64-bit hashes. This is the chance that two were taken for one. */
  readonly collisionProbability: number;
}

export function counterexamplesOf(
  report: Pick<Report, "counterexample" | "counterexamples">,
): readonly Counterexample[] {
  return report.counterexamples ?? (report.counterexample ? [report.counterexample] : []);
}
