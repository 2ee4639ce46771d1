import { join } from "node:path";
import { expect, test } from "vitest";
import { targetOf } from "../../api/targets.ts";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { IMPORT_SMALL_TREE } from "../fixtures/small-tree-import.ts";
import { Crew } from "../isolation/crew.ts";
import { crewOptions } from "../options.ts";
import { Budget } from "./budget.ts";
import { Hunt } from "./hunt.ts";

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
  const found = await Crew.with(crewOptions(targetOf(file), undefined, { workers: 1 }), async (crew) => {
    // Loads the generator, so that the budget goes to steps.
    await crew.run(0, "traces", [{ ...runs, index: 0 }], () => ({}));
    crew.timeoutMs = 1500;
    return new Hunt(crew, runs, Infinity).find(new Budget(Date.now() + 2500));
  });
  expect(found?.failure.rule).toBe("ordered-map/returns");
});
