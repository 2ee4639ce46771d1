import { expect, it } from "vitest";
import { promoteShortest, promotionPolicies } from "./promotion.ts";

it.each([
  ["quarters", [5, 5, 1, 5, 5, 5, 5, 5], 2],
  ["quarters", [5, 1, 5, 5, 5, 5, 5, 5], 4],
  ["quarters", [5, 1, 5, 5, 5], 2],
  ["quarters", [1, 5, 5, 1, 5, 5, 5, 5], 4],
  ["shortestInMiddleHalf", [1, 5, 5, 5, 5, 3, 2, 5], 5],
  ["middleByte", [1, 2, 2, 2, 2, 9, 9, 9], 6],
  ["centralTie", [1, 5, 5, 1, 5, 5, 5, 5], 3],
  ["centralTie", [9, 9, 1, 9, 2, 1, 2, 2], 5],
  ["centralTieByBytes", [9, 9, 1, 9, 2, 1, 2, 2], 2],
  ["thirds", [5, 5, 1, 5, 5, 5, 5, 5], 4],
  ["thirds", [5, 5, 1, 5, 5, 5], 2],
  ["fifths", [5, 1, 5, 5, 5], 1],
  ["quartersOfBytes", [9, 1, 2, 2, 2, 2, 2, 2], 1],
  ["quartersOfBytes", [2, 2, 1, 9, 9, 9, 9, 9], 4],
  ["shortest", [1, 5, 5, 5], 0],
  ["shortest", [1, 5, 5, 1, 5], 3],
])("%s promotes, of %j, index %i", (name, entryBytes, index) => {
  expect(promotionPolicies[name](entryBytes)).toBe(index);
});

it("falls back to the middle key when the margins leave no key", () => {
  expect(promoteShortest({ margin: 1 / 2, otherwise: "shortest-within-margins" })([1, 2, 3])).toBe(1);
});

it("names a bad option", () => {
  expect(() => promoteShortest({ margin: 25 })).toThrow(/margin must be from 0 to 1\/2/);
  expect(() => promoteShortest({ tie: "last" })).toThrow(/tie must be one of first/);
});
