import { expect, test } from "vitest";
import { auditLedger } from "./audit.ts";
import { claims } from "./claims.ts";

test("whatever the ledger names exists, and every rule's claim, proof and printed subject is in it", () => {
  expect(auditLedger(claims)).toEqual([]);
});
