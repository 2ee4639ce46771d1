import type { RuleViolation } from "../spec/check.ts";
import { noExit } from "../spec/ordered-map.ts";
import type { Rule } from "../spec/rule.ts";
import type { Trace } from "./trace.ts";

export interface Failure extends RuleViolation {
  /** The step after which the violation shows. */
  readonly operation: string;
  /** The clone in which it shows, if not the first tree. */
  readonly tree?: number;
  /** The step did not come back: it stalled its process, or ended it. */
  readonly fatal?: boolean;
  /** The last that a subject wrote before its process ended. */
  readonly output?: string;
  /** Where in the subject's own files it threw, innermost first. */
  readonly stack?: readonly string[];
}

/** A failure with the trace that ends in it. */
export interface Found {
  readonly trace: Trace;
  readonly failure: Failure;
}

/** Whether there is a failure, and it takes fewer steps than the other, if there is that. */
export function isShorter(found: Found | undefined, other: Found | undefined): boolean {
  return (found?.trace.steps.length ?? Infinity) < (other?.trace.steps.length ?? Infinity);
}

/** What makes two failures distinct. */
export function kindOf({ rule, operation }: Pick<Failure, "rule" | "operation">): string {
  return `${rule} ${operation}`;
}

const IS_SUBJECT_EXIT = Symbol.for("btree-spec.subject-exit");

/** Thrown in place of ending the process when a subject exits, and when a process of the subject's own is lost. */
export class SubjectExit extends Error {
  readonly output: string | undefined;
  readonly rule: Rule;

  constructor(message: string, output = "", rule = noExit) {
    super(message);
    this.output = output.trim() || undefined;
    this.rule = rule;
  }

  get [IS_SUBJECT_EXIT](): boolean {
    return true;
  }

  /** As with `UsageError`, it may come from another build. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return IS_SUBJECT_EXIT in Object(error);
  }
}

/** A message, and under it what the subject last wrote. */
export function withOutput(message: string, output = ""): string {
  return output.trim() === "" ? message : `${message}\nIts standard error:\n${output.trimEnd()}`;
}
