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
    inferred: "We read it so.",
    headline: "Keys are lost.",
    evidence: [],
  },
]);

test("what we inferred is marked as ours on both pages", () => {
  for (const page of [ledgerPage, errataPage])
    expect(page(slips)).toContain("**Our inference.** We read it so.");
});

test("the errata open with the headlines, and then what breaks an implementation, whatever its verdict", () => {
  expect(errataPage(slips)).toContain("- Keys are lost. (");
  expect(errataPage(slips).match(/ledger\.md#edelman./g)).toEqual([
    "ledger.md#edelmanb",
    "ledger.md#edelmanb",
    "ledger.md#edelmana",
  ]);
});

test("a formula stays text", () => {
  expect(errataPage(slips)).toContain("| \\|S\\| \\<b> a\\*b\\*c `x*y` |");
});
