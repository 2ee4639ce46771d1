import { plural } from "../spec/messages.ts";

export interface Progress {
  /** "reducing" comes as soon as a run has failed. */
  readonly phase: "testing" | "exploring" | "reducing" | "shortening";
  /** For a person to read. */
  readonly detail: string;
}

export type OnProgress = (progress: Progress) => void;

export interface SearchProgress {
  readonly states: number;
  readonly expanded: number;
  readonly depth: number;
}

export function searchProgress(
  phase: Progress["phase"],
  onProgress: OnProgress | undefined,
): (progress: SearchProgress) => void {
  return ({ states, expanded, depth }) =>
    onProgress?.({
      phase,
      detail: `depth ${depth}, ${plural(states, "state")}, ${plural(Math.max(0, states - expanded), "state")} to expand`,
    });
}
