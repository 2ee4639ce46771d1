import { expect, test } from "vitest";
import { claimsOf } from "./claim.ts";
import { claims } from "./claims.ts";
import { errataPage, ledgerPage } from "./pages.ts";

test("the generated pages are current (`npm run ledger` writes them)", async () => {
  await expect(ledgerPage(claims)).toMatchFileSnapshot("../ledger.md");
  await expect(errataPage(claims)).toMatchFileSnapshot("../errata.md");
});

const slips = claimsOf("Edelman", [
  {
    id: "edelman/a",
    where: "A",
    statement: "|S| <b> a*b*c `x*y`",
    verdict: "false",
    corrected: "",
    evidence: [],
  },
  {
    id: "edelman/b",
    where: "B",
    statement: "",
    verdict: "misprint",
    corrected: "",
    breaks: "Lost.",
    evidence: [],
  },
]);

test("the errata lead with what breaks an implementation, whatever its verdict", () => {
  expect(errataPage(slips).match(/ledger\.md#edelman./g)).toEqual([
    "ledger.md#edelmanb",
    "ledger.md#edelmana",
  ]);
});

test("a formula stays text", () => {
  expect(errataPage(slips)).toContain("| \\|S\\| \\<b> a\\*b\\*c `x*y` |");
});
