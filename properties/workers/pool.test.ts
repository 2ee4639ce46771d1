import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { targetOf } from "../../api/targets.ts";
import { poolOptions } from "../campaign/options.ts";
import { attemptsJob } from "./attempts.ts";
import { WorkerPool } from "./pool.ts";

const withTwoWorkers = (work) =>
  WorkerPool.with(poolOptions(targetOf("fixed-slot"), undefined, { workers: 2 }), work);

test("a slow job holds up no other worker, and results still come in the order of the work", async () => {
  const workers = [];
  const results = [];
  await withTwoWorkers(async (pool) => {
    const start = async (worker, work) => {
      workers[work] = worker;
      // The first job ends only once the last has started.
      while (work === 0 && workers.length < 5) await setImmediate();
      return work * 10;
    };
    for await (const [, result] of pool.inOrder([0, 1, 2, 3, 4].values(), start)) results.push(result);
  });
  expect(workers).toEqual([0, 1, 1, 1, 1]);
  expect(results).toEqual([0, 10, 20, 30, 40]);
});

test("after a decisive result no work is dealt, and a job that waits is dropped", async () => {
  await withTwoWorkers(async (pool) => {
    const started = [];
    const start = async (_, work) => started.push(work);
    for await (const _ of pool.inOrder([0, 1, 2, 3].values(), start, () => true));
    expect(started).toEqual([0, 1]);

    const dropped = pool.run(0, attemptsJob, { traces: [] }, () => ({}));
    pool.hurry();
    expect(await dropped).toEqual({ late: true });
    expect(await pool.run(0, attemptsJob, { traces: [] }, () => ({}))).toHaveProperty("value");
  });
});
