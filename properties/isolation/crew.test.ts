import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { targetOf } from "../../api/targets.ts";
import { crewOptions } from "../options.ts";
import { Crew } from "./crew.ts";

const withTwoLanes = (work) =>
  Crew.with(crewOptions(targetOf("fixed-slot"), undefined, { workers: 2 }), work);

test("a slow job holds up no other lane, and results still come in the order of the work", async () => {
  const lanes = [];
  const results = [];
  await withTwoLanes(async (crew) => {
    const start = async (lane, work) => {
      lanes[work] = lane;
      // The first job ends only once the last has started.
      while (work === 0 && lanes.length < 5) await setImmediate();
      return work * 10;
    };
    for await (const [, result] of crew.inOrder([0, 1, 2, 3, 4].values(), start)) results.push(result);
  });
  expect(lanes).toEqual([0, 1, 1, 1, 1]);
  expect(results).toEqual([0, 10, 20, 30, 40]);
});

test("after a decisive result no work is dealt, and a job that waits is dropped", async () => {
  await withTwoLanes(async (crew) => {
    const started = [];
    const start = async (_, work) => started.push(work);
    for await (const _ of crew.inOrder([0, 1, 2, 3].values(), start, () => true));
    expect(started).toEqual([0, 1]);

    const dropped = crew.run(0, "attempts", { traces: [] }, () => ({}));
    crew.hurry();
    expect(await dropped).toEqual({ late: true });
    expect(await crew.run(0, "attempts", { traces: [] }, () => ({}))).toHaveProperty("value");
  });
});
