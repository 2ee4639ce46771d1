// The formulas of Edelman, section 1.2. The order is the most children that a node can have.

export const maximumKeys = (order: number): number => order - 1;

/** Equation 1: the textbook's minimum, which the paper relaxes. */
export const standardMinimumKeys = (order: number): number => Math.floor(maximumKeys(order) / 2);

/** Equation 2. */
export const minimumKeys = (order: number): number => Math.max(1, Math.floor(maximumKeys(order) / 3));
