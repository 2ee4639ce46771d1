import { plural } from "../../spec/messages.ts";
import type { SearchProgress } from "../explorer/search.ts";

export interface Progress {
  /** "reducing" comes as soon as a run has failed. */
  readonly phase: "testing" | "exploring" | "reducing" | "shortening";
  /** For a person to read. */
  readonly detail: string;
}

export type OnProgress = (progress: Progress) => void;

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
