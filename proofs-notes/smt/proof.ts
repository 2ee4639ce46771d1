/**
 * Integer arithmetic in JavaScript's syntax: `+ - * %`, comparisons (which chain: `0 <= x < n`), `== != && || !`,
 * `c ? a : b`, `min`, `max`, `implies(a, b)`, and division only as `floor(a / b)` or `ceil(a / b)`.
 */
export type Formula = string;

export interface Proof {
  /** "schwering/theorem-1". */
  readonly id: string;
  /** What the lemmas establish together, with any value that they fix. */
  readonly statement: string;
  /** The reasoning that leads from the lemmas to the statement, and that the solver does not see. */
  readonly outsideSolver?: string;
  readonly definitions?: readonly Definition[];
  readonly lemmas: readonly Lemma[];
}

/** A function from integers to an integer. It may call the definitions before it. */
export interface Definition {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Formula;
  /** The spec's own formula. A test holds the solver's reading of `body` to it. */
  readonly spec?: (...parameters: number[]) => number;
}

/** For all integers that meet the premises, every conclusion holds. */
export interface Lemma {
  readonly name: string;
  /** Each variable, with its meaning. */
  readonly integers: Readonly<Record<string, string>>;
  /** Names for integer terms. Each may use those before it. */
  readonly where?: Readonly<Record<string, Formula>>;
  readonly premises: Readonly<Record<string, Formula>>;
  readonly conclusions: readonly Formula[];
  /** Weaker forms of premises, by name; at least one. With any one of them, some conclusion must fail. */
  readonly weakened: Readonly<Record<string, Formula>>;
}
