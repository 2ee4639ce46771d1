import { expect, test } from "vitest";
import { Budget } from "../../../properties/campaign/budget.ts";
import { Hunt } from "../../../properties/campaign/hunt.ts";
import { Crew } from "../../../properties/isolation/crew.ts";
import { crewOptions } from "../../../properties/options.ts";
import { drozdekPrinted } from "./subjects.ts";

// The ledger holds each one's shortest witness. These are verify's random runs, with no hint and no reducing.
test.each([
  ["static-build", "atomic-split/capacity"],
  ["bottom-up", "atomic-split/capacity"],
  ["bottom-up-literal", "search-tree/contents"],
  ["hybrid", "search-tree/inherited-bounds"],
  ["hybrid-with-return", "atomic-split/capacity"],
  ["deletion", "search-tree/inherited-bounds"],
  ["root-deletion", "ordered-map/no-throw"],
])("random runs find that the printed %s breaks %s", async (what, rule) => {
  const subject = drozdekPrinted[`drozdek-printed-${what}`];
  const runs = { seed: 1, configs: [...subject.configs.keys()] };
  const found = await Crew.with(
    crewOptions(subject, undefined, { stepTimeoutMs: 60_000 }, Infinity),
    // A brisk run may get to a wrong answer before it looks at the tree.
    async (crew) => crew.attempt((await new Hunt(crew, runs, 400).find(new Budget(Infinity))).trace),
  );
  expect(found?.failure.rule).toBe(rule);
});
