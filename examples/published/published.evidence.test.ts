import { expect, test } from "vitest";
import { verify } from "../../api/verifier.ts";

const run = (file, runs) => verify(new URL(file, import.meta.url), { seed: 1, runs, stepTimeoutMs: 400 });

test("sorted-btree 2.1.0 passes", async () => {
  expect((await run("sorted-btree-2.1.0.ts", 56)).verdict).toBe("pass");
});

test.each([
  ["sorted-btree-1.2.1.ts", 8, { minimality: "shortest" }],
  ["sorted-btree-1.6.0.ts", 15, {}],
  ["sorted-btree-fallback.ts", 6, { minimality: "shortest" }],
  ["sorted-btree-undefined.ts", 4, { leaksState: true }],
  ["sorted-btree-subtract.ts", 30, { rule: "b-tree/root-degree" }],
  ["serializable-bptree.ts", 6, { minimality: "shortest", rule: "ordered-map/returns" }],
])("%s fails in at most %i steps", async (file, most, fields) => {
  const { counterexample } = await run(file, 1000);
  expect(counterexample).toMatchObject({ confirmed: "fresh process", ...fields });
  expect(counterexample.ops.length).toBeLessThanOrEqual(most);
});
