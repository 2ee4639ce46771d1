import type { EntrySize } from "../../properties/explore/bounds.ts";
import type { OpTrace } from "../../properties/report/report.ts";
import type { Config, Subject } from "../../spec/contract.ts";
import type { Evidence } from "./evidence.ts";

/** The name of a built-in or errata subject, or the subject itself. */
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

// Listing the claims must not load the verifier.
const checks = (): Promise<typeof import("./verifier-checks.ts")> => import("./verifier-checks.ts");

export function holdsUnderVerify(summary: string, asked: VerifyCase): Evidence {
  const run = async () => (await checks()).checkVerify(asked);
  return { grade: "tested", summary, subject: nameOf(asked.subject), rules: asked.rules, run };
}

export function holdsUnderExplore(summary: string, asked: ExploreCase): Evidence {
  const run = async () => (await checks()).checkExplore(asked);
  return { grade: "exhausted", summary, subject: nameOf(asked.subject), rules: asked.rules, run };
}

export function refutedByTrace(summary: string, asked: TraceCase): Evidence {
  const { subject, config, ops, rule, minimality } = asked;
  return {
    grade: "refuted",
    summary,
    subject: nameOf(subject),
    rules: [rule],
    witness: { config, ops, rule, minimality },
    run: async () => (await checks()).checkTrace(asked),
  };
}

function nameOf(subject: SubjectOrName): string | undefined {
  return typeof subject === "string" ? subject : undefined;
}
