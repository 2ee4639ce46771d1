import type { Config, Subject } from "../../spec/contract.ts";
import type { Step } from "../trace.ts";

/** What the runner can ask of a subject that lives in a process of its own. */
export interface Pipe {
  /** These steps are likely to come next, each with a snapshot unless it is `unchecked`. A wrong guess only costs time. */
  sendAhead(config: Config, steps: readonly Step[], liveTrees?: number): void;
  /** Ends the process, and returns the end of its standard error. The next tree gets a new one. */
  stop(): string;
  /** Whether the process is being started or wound up, which does not count against a step's time. */
  isBetweenSteps(): boolean;
  /** How often a process was lost with several steps unanswered, any of which may be the cause. */
  unclearLosses(): number;
  /** What was ignored in its reply to hello. */
  readonly warnings?: readonly string[];
}

export const PIPE = Symbol.for("btree-spec.pipe");

export interface PipedSubject extends Subject {
  readonly [PIPE]?: Pipe;
}
