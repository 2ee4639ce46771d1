import type { Allowance } from "../explorer/search.ts";
import type { Effort } from "../reduce/reducer.ts";

/** What a piece of work may spend: time, or else counts, with which it ends at the same place on every machine. */
export class Budget {
  /** As `Date.now()` counts. Infinity for a budget in counts. */
  readonly end: number;

  constructor(end: number) {
    this.end = end;
  }

  get isTimed(): boolean {
    return this.end !== Infinity;
  }

  get isSpent(): boolean {
    return Date.now() >= this.end;
  }

  /** A share of the time that is left. */
  part(share: number): Budget {
    return new Budget(Date.now() + share * (this.end - Date.now()));
  }

  reserving(ms: number): Budget {
    return new Budget(this.end - ms);
  }

  /** For a search: the time, or without one this many states. */
  orStates(states: number): Allowance {
    return { deadline: this.end, states: this.isTimed ? Infinity : states };
  }

  /** For reducing: the time, or without one this many steps. */
  orSteps(steps: number): Effort {
    return { deadline: this.end, steps: this.isTimed ? Infinity : steps };
  }
}
