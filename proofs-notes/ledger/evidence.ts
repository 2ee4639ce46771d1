import type { Awaitable, Subject } from "../../spec/contract.ts";

export const grades = {
  proved:
    "Lean proved it of a model of the algorithm, or an SMT solver proved it of integers. The entry says which.",
  exhausted: "Every case within the stated bounds was checked, and none beyond them.",
  tested: "Seeded random cases found no counterexample.",
  measured: "A figure was computed or measured on the stated inputs.",
  refuted: "A concrete witness contradicts the printed statement.",
  illustrated:
    "An example shows why the entry's rounding, reading or note is needed. It does not refute the paper.",
  argued: "A written argument in the notes. No machine has checked it.",
} as const;

export type Grade = keyof typeof grades;

export interface Outcome {
  /** Whether the run gives the result that its summary states. */
  readonly confirmed: boolean;
  /** What this run saw, with its numbers. */
  readonly detail: string;
}

/** What a run needs from its caller. */
export interface Context {
  /** Finds any subject, mutants included. */
  subjectNamed(name: string): Promise<Subject>;
  /** Whether to wait for Lean, whose first build takes minutes. */
  readonly runsLean: boolean;
}

type Run = (context: Context) => Awaitable<Outcome>;

export interface Evidence {
  readonly grade: Grade;
  /** The result, with its bounds. */
  readonly summary: string;
  /** What the evidence names. The ledger's audit fails if any of these is missing. */
  readonly rules?: readonly string[];
  readonly proof?: string;
  readonly theorem?: string;
  readonly subject?: string;
  readonly notes?: NotesHeading;
  /** A counterexample, as plain data. */
  readonly witness?: unknown;
  /** Absent only on a written argument. */
  readonly run?: Run;
  /** Shows that the evidence can fail. Required of all that is exhausted, tested or measured. */
  readonly rejects?: Control;
  /** If the run needs a tool that a user may lack: the name of its result in recorded.ts. */
  readonly record?: string;
}

/** The evidence's own check, applied to a wrong tree or statement. It is confirmed if the check fails. */
export interface Control {
  readonly summary: string;
  readonly run: Run;
}

export interface NotesHeading {
  /** Relative to proofs-notes/. */
  readonly page: string;
  readonly heading: string;
}

/** A wrong tree or statement. The summary completes "It rejects ...". */
export interface Wrong<T> {
  readonly summary: string;
  readonly instead: T;
}

export const wrong = <T>(summary: string, instead: T): Wrong<T> => ({ summary, instead });

/** One check, which must pass `of` and fail `rejects`. */
interface Trial<T> {
  readonly of: T;
  readonly rejects: Wrong<NoInfer<T>>;
  check(candidate: T, context: Context): Awaitable<Outcome>;
}

const graded =
  (grade: Grade) =>
  <T>(summary: string, { of, rejects, check }: Trial<T>): Evidence => ({
    grade,
    summary,
    run: (context) => check(of, context),
    rejects: {
      summary: rejects.summary,
      async run(context) {
        const { confirmed, detail } = await check(rejects.instead, context);
        return { confirmed: !confirmed, detail };
      },
    },
  });

/** The check visits every case within the bounds that the summary states. */
export const exhausted = graded("exhausted");

/** The check tries seeded random cases. */
export const tested = graded("tested");

/** The check computes a figure and compares it with the one that the summary states. */
export const measured = graded("measured");

/** `run` shows a failure on the input that the summary states. `claimsOf` decides whether that refutes the paper. */
export const witnessed = (summary: string, run: Run): Evidence => ({ grade: "refuted", summary, run });

export function argued(summary: string, page: string, heading: string): Evidence {
  return { grade: "argued", summary, notes: { page, heading } };
}
