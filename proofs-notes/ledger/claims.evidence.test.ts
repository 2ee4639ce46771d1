import { expect, test } from "vitest";
import { subjectNamed } from "../../api/catalog.ts";
import { claims } from "./claims.ts";
import { recordedResults } from "./recorded.ts";
import { rerun } from "./rerun.ts";

// `npm run test:evidence -- -t schwering/` reruns one paper's evidence.
for (const { id, evidence } of claims) {
  // CI checks the Lean proofs as a whole, with lean/check.
  const runnable = evidence.filter(({ run, theorem }) => run && !theorem);
  if (runnable.length === 0) continue;
  test(`${id}: its evidence gives its result, and rejects what it should`, async ({ skip }) => {
    let missingTool: string | undefined;
    for (const item of runnable) {
      const { status, detail } = await rerun(item, { subjectNamed, runsLean: false });
      if (status === "skipped" && process.env.CI !== "true") {
        missingTool = detail;
        continue;
      }
      expect.soft(status, `${item.summary}\nThis run: ${detail}`).toBe("confirmed");
      if (item.record) expect.soft(recordedResults[item.record], "recorded.ts").toBe(detail);
    }
    if (missingTool) skip(missingTool);
  });
}
