/** What a piece of work may spend. It is plain data, so that it can go to a worker. */
export interface Budget {
  /** As `Date.now()` counts. Infinity if there is no limit on time. */
  readonly deadline: number;
  /** How many states a search may expand, or steps a shrinker may run. Unlike time, it ends alike on every machine. */
  readonly count: number;
  /** If given, a search stops as soon as it is clear that it needs more transitions than this, or more time than is left. */
  readonly transitions?: number;
}

export const until = (deadline: number): Budget => ({ deadline, count: Infinity });

export const isTimed = ({ deadline }: Budget): boolean => deadline !== Infinity;

export const isPast = ({ deadline }: Budget): boolean => Date.now() >= deadline;

/** A share of the time that is left. */
export const shareOf = (budget: Budget, share: number): Budget => ({
  ...budget,
  deadline: Date.now() + share * (budget.deadline - Date.now()),
});

export const reserving = (budget: Budget, ms: number): Budget => ({
  ...budget,
  deadline: budget.deadline - ms,
});

/** The time, or without one this count. */
export const timeOr = (budget: Budget, count: number): Budget =>
  isTimed(budget) ? budget : { ...budget, count };
