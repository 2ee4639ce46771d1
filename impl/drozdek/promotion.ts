import type { SlotNode } from "./node.ts";

/**
 * Chooses the key that leaves an overfull node. It gets the size of each entry in key order, the new
 * one included (three or more in all), and returns an index.
 */
export type PromotionPolicy = (entryBytes: readonly number[]) => number;

/** The choices that section 4 and its five variations leave open. */
export interface PromotionOptions {
  /** The share of the node that must lie on each side of the shortest key, from 0 to 1/2. Default 1/4. */
  readonly margin?: number;
  /** What the margin is a share of. Default "keys". */
  readonly measure?: "keys" | "bytes";
  /** Which of several shortest keys is tried. Default "first". */
  readonly tie?: "first" | "middle-key" | "middle-byte";
  /** What is promoted when that key lies in a margin. Default "middle-key". */
  readonly otherwise?: "middle-key" | "middle-byte" | "shortest-within-margins";
}

export const middleKey: PromotionPolicy = (entryBytes) => Math.floor(entryBytes.length / 2);

/** The key that covers the middle of the node's bytes. */
const middleByte: PromotionPolicy = (entryBytes) => {
  let remaining = sum(entryBytes) / 2;
  return entryBytes.findIndex((bytes) => {
    remaining -= bytes;
    return remaining < 0;
  });
};

const landmarks = { first: () => 0, "middle-key": middleKey, "middle-byte": middleByte };

/** Promotes the shortest key, unless it lies too near an end of the node. */
export function promoteShortest(options: PromotionOptions = {}): PromotionPolicy {
  const { margin = 1 / 4, measure = "keys", tie = "first", otherwise = "middle-key" } = options;
  if (!(margin >= 0 && margin <= 1 / 2)) throw new RangeError(`margin must be from 0 to 1/2; got ${margin}`);
  requireOneOf("measure", measure, ["keys", "bytes"]);
  requireOneOf("tie", tie, Object.keys(landmarks));
  requireOneOf("otherwise", otherwise, ["middle-key", "middle-byte", "shortest-within-margins"]);

  return (entryBytes) => {
    const favoured = landmarks[tie](entryBytes);
    const allowed = withinMargins(measure === "bytes" ? entryBytes : entryBytes.map(() => 1), margin);
    const shortest = shortestOf([...entryBytes.keys()], entryBytes, favoured);
    if (allowed.includes(shortest)) return shortest;
    if (otherwise !== "shortest-within-margins") return landmarks[otherwise](entryBytes);
    return allowed.length > 0 ? shortestOf(allowed, entryBytes, favoured) : middleKey(entryBytes);
  };
}

/** The indexes with at least `margin` of the total weight on each side. So a fourth rounds up. */
function withinMargins(weights: readonly number[], margin: number): number[] {
  const total = sum(weights);
  const indexes: number[] = [];
  let before = 0;
  for (const [index, weight] of weights.entries()) {
    if (Math.min(before, total - before - weight) / total >= margin) indexes.push(index);
    before += weight;
  }
  return indexes;
}

function shortestOf(indexes: readonly number[], entryBytes: readonly number[], favoured: number): number {
  return indexes.reduce((best, index) => {
    const longerBy = (entryBytes[index] as number) - (entryBytes[best] as number);
    const fartherBy = Math.abs(index - favoured) - Math.abs(best - favoured);
    return (longerBy || fartherBy) < 0 ? index : best;
  });
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function requireOneOf(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.join(", ")}; got ${JSON.stringify(value)}`);
}

/** The paper's policies. */
export const promotionPolicies = {
  /** Section 4, and the bottom-up tree's default. */
  quarters: promoteShortest(),
  /** Variation 1. */
  shortestInMiddleHalf: promoteShortest({ otherwise: "shortest-within-margins" }),
  /** Variation 2. */
  middleByte: promoteShortest({ otherwise: "middle-byte" }),
  /** Variation 3, and the combined tree's default. */
  centralTie: promoteShortest({ tie: "middle-key" }),
  /** Variation 3's alternative. */
  centralTieByBytes: promoteShortest({ tie: "middle-byte" }),
  /** Variation 4, stricter. */
  thirds: promoteShortest({ margin: 1 / 3 }),
  /** Variation 4, looser. */
  fifths: promoteShortest({ margin: 1 / 5 }),
  /** Variation 5. */
  quartersOfBytes: promoteShortest({ measure: "bytes" }),
  /** Section 5 with section 6's tie-break, and the hybrid tree's default. */
  shortest: promoteShortest({ margin: 0, tie: "middle-key" }),
} as const satisfies Record<string, PromotionPolicy>;

/** Asks a policy, which may be anyone's code, about a node. */
export function askPolicy(policy: PromotionPolicy, { slots }: SlotNode<unknown>): number {
  const index = policy(slots.map((slot) => slot.sizeBytes));
  if (Number.isInteger(index) && index >= 0 && index < slots.length) return index;
  const given = typeof index === "number" ? index : typeof index;
  throw new RangeError(
    `the promotion policy must return an index from 0 to ${slots.length - 1}; got ${given}`,
  );
}
