import { maximumKeys, minimumKeys, standardMinimumKeys } from "../../spec/edelman/bounds.ts";
import type { Definition, Proof } from "./proof.ts";

// The paper leaves removal and the details of finalize open. These are the rules of the author's own C tree.

const order = { order: "the most children of a node" };

const definitions: readonly Definition[] = [
  { name: "maxKeys", parameters: ["order"], body: "order - 1", spec: maximumKeys },
  {
    name: "standardMinKeys",
    parameters: ["order"],
    body: "floor(maxKeys(order) / 2)",
    spec: standardMinimumKeys,
  },
  { name: "minKeys", parameters: ["order"], body: "max(1, floor(maxKeys(order) / 3))", spec: minimumKeys },
];

const withinBounds = (keys: string): string => `minKeys(order) <= ${keys} <= maxKeys(order)`;

export const minimum: Proof = {
  id: "edelman/minimum",
  statement:
    "At every order from 3 on, Equation 1 is the largest minimum that a split can keep, and Equation 2 lies " +
    "between 1 and it. The two differ exactly from order 5 on.",
  definitions,
  lemmas: [
    {
      name: "no split keeps more than Equation 1",
      integers: { ...order, left: "the left half's keys", right: "the right half's keys" },
      premises: { order: "order >= 3", oneKeyGoesUp: "left + right == maxKeys(order)" },
      conclusions: ["min(left, right) <= standardMinKeys(order)"],
      weakened: { oneKeyGoesUp: "maxKeys(order) <= left + right <= maxKeys(order) + 1" },
    },
    {
      name: "the even split keeps Equation 1, and Equation 2 asks no more",
      integers: order,
      premises: { order: "order >= 3" },
      conclusions: [
        "min(floor(order / 2), maxKeys(order) - floor(order / 2)) == standardMinKeys(order)",
        "1 <= minKeys(order) <= standardMinKeys(order)",
        "(minKeys(order) < standardMinKeys(order)) == (order >= 5)",
      ],
      weakened: { order: "order >= 2" },
    },
  ],
};

export const split: Proof = {
  id: "edelman/split",
  statement:
    "At every order from 3 on, a full node that gains a key splits into two nodes within the bounds.",
  definitions,
  lemmas: [
    {
      name: "the left keeps half, and the next key goes up",
      integers: order,
      where: { keys: "maxKeys(order) + 1", left: "floor(keys / 2)", right: "keys - left - 1" },
      premises: { order: "order >= 3" },
      conclusions: [withinBounds("left"), withinBounds("right"), "0 <= left - right <= 1"],
      weakened: { order: "order >= 2" },
    },
  ],
};

const pair = { ...order, short: "the keys of the node below the minimum", sibling: "its sibling's keys" };

/** Keys rotate through the separator, so the parent keeps its count. */
const evenedOut = { newShort: "floor((short + sibling) / 2)", newSibling: "short + sibling - newShort" };

export const borrow: Proof = {
  id: "edelman/borrow",
  statement:
    "At every order from 3 on, a node one key short and a sibling above the minimum, evened out, are both " +
    "within the bounds.",
  definitions,
  lemmas: [
    {
      name: "the short node gets half, rounded down",
      integers: pair,
      where: evenedOut,
      premises: {
        order: "order >= 3",
        oneShort: "short == minKeys(order) - 1",
        hasSpare: "minKeys(order) < sibling <= maxKeys(order)",
      },
      conclusions: [withinBounds("newShort"), withinBounds("newSibling")],
      weakened: { hasSpare: withinBounds("sibling"), oneShort: "0 <= short < minKeys(order)" },
    },
  ],
};

export const merge: Proof = {
  id: "edelman/merge",
  statement:
    "At every order from 3 on, a node one key short, a sibling at the minimum and their separator make one node " +
    "within the bounds, and leave the parent at most one key short.",
  definitions,
  lemmas: [
    {
      name: "the separator comes down",
      integers: { ...pair, parent: "the parent's keys" },
      premises: {
        order: "order >= 3",
        oneShort: "short == minKeys(order) - 1",
        noSpare: "sibling == minKeys(order)",
        parent: "parent >= minKeys(order)",
      },
      conclusions: [withinBounds("short + 1 + sibling"), "parent - 1 >= minKeys(order) - 1"],
      weakened: { order: "order >= 2", noSpare: "minKeys(order) <= sibling <= minKeys(order) + 1" },
    },
  ],
};

export const finalize: Proof = {
  id: "edelman/finalize",
  statement:
    "At every order from 3 on, a short node on the right edge, however empty, and its full left sibling, evened " +
    "out, are both within the bounds.",
  outsideSolver:
    "The left sibling is full, because a bulk add opens a node only beside a full one. Finalize works downwards, " +
    "so the parent already has a key, and the sibling exists.",
  definitions,
  lemmas: [
    {
      name: "the right node gets half, rounded down",
      integers: pair,
      where: evenedOut,
      premises: {
        order: "order >= 3",
        short: "0 <= short < minKeys(order)",
        full: "sibling == maxKeys(order)",
      },
      conclusions: [withinBounds("newShort"), withinBounds("newSibling")],
      weakened: { full: "minKeys(order) < sibling <= maxKeys(order)", order: "order >= 2" },
    },
  ],
};
