import type { Awaitable } from "../../spec/contract.ts";

export const grades = {
  proved: "An SMT solver proved it for all integers that meet the stated premises.",
  exhausted: "Every case within the stated bounds was checked, and none beyond them.",
  tested: "Seeded random cases found no counterexample.",
  measured: "A figure was computed or measured on the stated inputs.",
  refuted: "A concrete witness contradicts the printed statement.",
  argued: "A written argument in the notes. No machine has checked it.",
} as const;

export type Grade = keyof typeof grades;

export interface Outcome {
  /** Whether the evidence still gives the result that its summary states. */
  readonly confirmed: boolean;
  /** What this run saw, with its numbers. */
  readonly detail: string;
}

export interface Evidence {
  readonly grade: Grade;
  /** The result, with its bounds. */
  readonly summary: string;
  /** What the evidence names. The ledger's audit fails if any of these is missing. */
  readonly rules?: readonly string[];
  readonly proof?: string;
  readonly subject?: string;
  readonly notes?: NotesHeading;
  /** A counterexample, as plain data. */
  readonly witness?: unknown;
  /** Absent only on a written argument. */
  readonly run?: () => Awaitable<Outcome>;
}

export interface NotesHeading {
  /** Relative to proofs-notes/. */
  readonly page: string;
  readonly heading: string;
}

type Run = () => Awaitable<Outcome>;

/** `run` visits every case within the bounds that the summary states. */
export const exhausted = (summary: string, run: Run): Evidence => ({ grade: "exhausted", summary, run });

/** `run` tries seeded random cases. */
export const tested = (summary: string, run: Run): Evidence => ({ grade: "tested", summary, run });

/** `run` computes a figure and compares it with the one that the summary states. */
export const measured = (summary: string, run: Run): Evidence => ({ grade: "measured", summary, run });

/** `run` shows that the printed statement fails on the input that the summary states. */
export const refuted = (summary: string, run: Run): Evidence => ({ grade: "refuted", summary, run });

export function argued(summary: string, page: string, heading: string): Evidence {
  return { grade: "argued", summary, notes: { page, heading } };
}
