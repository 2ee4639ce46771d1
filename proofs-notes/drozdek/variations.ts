import type { PromotionPolicy } from "../../impl/drozdek/promotion.ts";
import { atomicVariant } from "../../impl/drozdek/subjects.ts";
import { AtomicBottomUpTree } from "../../impl/drozdek/trees.ts";
import type { Subject } from "../../spec/contract.ts";
import { atomicSplitRule } from "../../spec/drozdek/promotion.ts";
import { without } from "../../spec/profiles.ts";
import { sum } from "../numbers.ts";

// Section 4's variations, stated a second time as sets of keys, so that the policies are checked against
// something other than themselves. Pointers cost nothing here.

type Choices = (keyBytes: readonly number[]) => number[];

const least = (indexes: number[], cost: (index: number) => number): number[] => {
  const lowest = Math.min(...indexes.map(cost));
  return indexes.filter((index) => cost(index) === lowest);
};

const shortest = (keyBytes: readonly number[], among = [...keyBytes.keys()]): number[] =>
  least(among, (index) => keyBytes[index] as number);

const middleKeys: Choices = (keyBytes) =>
  least([...keyBytes.keys()], (i) => Math.abs(2 * i - keyBytes.length + 1));

const middleBytes: Choices = (keyBytes) =>
  [...keyBytes.keys()].filter((i) => 2 * Math.max(...sides(keyBytes, i)) <= sum(keyBytes));

const sides = (weights: readonly number[], i: number): number[] => [
  sum(weights.slice(0, i)),
  sum(weights.slice(i + 1)),
];

/** The keys with 1/parts of the weight on each side. */
const inner = (weights: readonly number[], parts: number): number[] =>
  [...weights.keys()].filter((i) => parts * Math.min(...sides(weights, i)) >= sum(weights));

const innerKeys = (keyBytes: readonly number[], parts: number): number[] =>
  inner(
    keyBytes.map(() => 1),
    parts,
  );

const unlessOutside = (tried: number[], allowed: number[], otherwise: number[]): number[] =>
  tried.flatMap((index) => (allowed.includes(index) ? index : otherwise));

const shortestNear = (keyBytes: readonly number[], middles: number[]): number[] =>
  middles.flatMap((middle) => least(shortest(keyBytes), (index) => Math.abs(index - middle)));

const choices = {
  shortestInMiddleHalf: (sizes) => shortest(sizes, innerKeys(sizes, 4)),
  middleByte: (sizes) => unlessOutside(shortest(sizes), innerKeys(sizes, 4), middleBytes(sizes)),
  centralTie: (sizes) =>
    unlessOutside(shortestNear(sizes, middleKeys(sizes)), innerKeys(sizes, 4), middleKeys(sizes)),
  centralTieByBytes: (sizes) =>
    unlessOutside(shortestNear(sizes, middleBytes(sizes)), innerKeys(sizes, 4), middleKeys(sizes)),
  thirds: (sizes) => unlessOutside(shortest(sizes), innerKeys(sizes, 3), middleKeys(sizes)),
  fifths: (sizes) => unlessOutside(shortest(sizes), innerKeys(sizes, 5), middleKeys(sizes)),
  quartersOfBytes: (sizes) => unlessOutside(shortest(sizes), inner(sizes, 4), middleKeys(sizes)),
} satisfies Record<string, Choices>;

export type Variation = keyof typeof choices;

/** The bottom-up tree with a policy, held to a variation's own promotion rule. */
export function variationSubject(name: Variation, policy: PromotionPolicy): Subject {
  const promotion = atomicSplitRule({
    id: `${name}/promotion`,
    statement: "A split promotes a key that the variation names, unless a half would then not fit.",
    source: "Drozdek and Vujanović, section 4",
    insertion: "bottom-up",
    allows(promoted, { keyBytes, canPromote }) {
      const named = choices[name](keyBytes);
      return named.includes(promoted) || !named.every(canPromote);
    },
  });
  const kept = without("atomic-bottom-up", "atomic-bottom-up/promotion", "atomic-bottom-up/quarter");
  const subject = atomicVariant({
    name,
    tree: AtomicBottomUpTree,
    policy,
    spec: [...kept, promotion],
  });
  return { ...subject, configs: [6, 12].map((blockSize) => ({ blockSize, pointerSize: 0 })) };
}

export function followsItsVariation(
  name: Variation,
  policy: PromotionPolicy,
  keyBytes: readonly number[],
): boolean {
  return choices[name](keyBytes).includes(policy(keyBytes));
}
