import { expect, test } from "vitest";
import { claims } from "../ledger/claims.ts";

const numbered = {
  Theorem: "2.3 2.4 2.5 5.1(1) 5.1(2) 5.1(3) 5.1(4) 5.1(5) 5.1(6) 7.3 7.6 7.7",
  Lemma: "2.1 2.2 4.1 5.2 5.3 5.4 5.6 5.7(1) 5.7(2) 5.8 5.9 5.10 5.11 5.12 7.1 7.2 7.5",
  Corollary: "4.2 5.5 7.8",
  Claim: "3.1 3.2 7.4",
};

test("every numbered statement of Bender et al. has an entry", () => {
  const places = claims.filter(({ paper }) => paper === "Bender").map(({ where }) => where.split(",")[0]);
  const wanted = Object.entries(numbered).flatMap(([kind, numbers]) =>
    numbers.split(" ").map((n) => `${kind} ${n}`),
  );
  expect(wanted.filter((place) => !places.includes(place))).toEqual([]);
});
