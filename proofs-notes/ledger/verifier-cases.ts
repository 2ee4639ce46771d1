// What a piece of evidence asks of the verifier.

import type { EntrySize } from "../../properties/explore/bounds.ts";
import type { OpTrace } from "../../properties/report/report.ts";
import type { Config, Subject } from "../../spec/contract.ts";
import type { Wrong } from "./evidence.ts";

/** The name of a built-in subject, an errata subject or a mutant, or the subject itself. */
export type SubjectOrName = string | Subject<string> | Subject<number> | Subject;

export interface Sampling {
  readonly runs: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface SearchLimits {
  readonly maxKeys: number;
  readonly entrySizes?: readonly EntrySize[];
}

interface Holding {
  readonly subject: SubjectOrName;
  /** The evidence fails unless each of these rules was applied. */
  readonly rules: readonly string[];
  /** It also fails unless each of these came about. */
  readonly situations?: readonly string[];
  /** A tree that must break one of the rules in the same runs. */
  readonly rejects: Wrong<SubjectOrName>;
}

export interface VerifyCase extends Holding, Sampling {
  readonly config?: Config;
}

export interface ExploreCase extends Holding, SearchLimits {
  readonly config: Config;
  /** How many states the search must count, where the summary gives the number. */
  readonly states?: number;
}

export interface TraceCase extends OpTrace {
  readonly subject: SubjectOrName;
  /** The rule that the trace breaks, at its last step. */
  readonly rule: string;
  readonly minimality: { readonly shortest: SearchLimits } | { readonly irreducible: Sampling } | "unreduced";
  /** A subject that passes the same trace. */
  readonly repaired?: SubjectOrName;
}
