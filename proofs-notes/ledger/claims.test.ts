import { expect, test } from "vitest";
import { auditLedger } from "./audit.ts";
import { claims } from "./claims.ts";
import { rerun } from "./rerun.ts";

test("whatever the ledger names exists, and every rule's claim, proof and printed subject is in it", () => {
  expect(auditLedger(claims)).toEqual([]);
});

// `npx vitest run ledger/claims -t schwering/` reruns one paper's evidence.
for (const { id, evidence } of claims) {
  const runnable = evidence.filter(({ run }) => run);
  if (runnable.length === 0) continue;
  test(`${id}: its evidence still gives its result`, async () => {
    for (const item of runnable) {
      const { status, detail } = await rerun(item);
      expect(status, `${item.summary}\nThis run: ${detail}`).toBe("confirmed");
    }
  });
}
