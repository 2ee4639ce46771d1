/** The ranks start <= rank < end. */
export interface Ranks {
  readonly start: number;
  readonly end: number;
}

/** Equation 23: f = max(2, ⌊B/K⌋). */
export function fanoutFor(count: number, totalBytes: number, blockSize: number): number {
  return Math.max(2, Math.floor((blockSize * count) / totalBytes));
}

/** The set C_i, for 1 <= i < f: N/f keys centred on rank iN/f. */
export function groupOf(count: number, fanout: number, i: number): Ranks {
  return {
    start: Math.floor(((2 * i - 1) * count) / (2 * fanout)),
    end: Math.floor(((2 * i + 1) * count) / (2 * fanout)),
  };
}

/**
 * The middle N/(βf) keys of C_i, whose shortest is its representative. Rounding the width up keeps
 * the window from being empty, and Lemmas 5.2 and 5.3 true as printed.
 */
export function windowOf(count: number, fanout: number, i: number, beta: number): Ranks {
  const group = groupOf(count, fanout, i);
  const width = Math.ceil(count / (beta * fanout));
  const start = Math.floor((group.start + group.end - width) / 2);
  return { start, end: start + width };
}
