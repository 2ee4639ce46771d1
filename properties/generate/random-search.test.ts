import { join } from "node:path";
import { expect, test } from "vitest";
import { targetOf } from "../../api/targets.ts";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { until } from "../budget.ts";
import { poolOptions } from "../campaign/options.ts";
import { IMPORT_SMALL_TREE } from "../fixtures/small-tree-import.ts";
import { WorkerPool } from "../workers/pool.ts";
import { tracesJob } from "./jobs.ts";
import { RandomSearch } from "./random-search.ts";

const { folder, write } = sandbox();

test.concurrent.each([
  ["at once", "for (;;);"],
  ["after a promise", "return Promise.resolve().then(() => { for (;;); });"],
])("a step that loops %s is waited for past its batch's deadline", async (name, statement) => {
  const file = join(folder, `${name}.mjs`);
  write(
    `${name}.mjs`,
    `${IMPORT_SMALL_TREE}
    export default subjectOf(class extends SmallTree { delete() { ${statement} } });`,
  );
  const runs = { seed: 1, configs: [0] };
  const found = await WorkerPool.with(
    poolOptions(targetOf(file), undefined, { workers: 1 }),
    async (pool) => {
      // Loads the generator, so that the budget goes to steps.
      await pool.run(0, tracesJob, [{ ...runs, index: 0 }], () => ({}));
      pool.timeoutMs = 1500;
      return new RandomSearch(pool, runs, Infinity).find(until(Date.now() + 2500));
    },
  );
  expect(found?.failure.rule).toBe("ordered-map/returns");
});
