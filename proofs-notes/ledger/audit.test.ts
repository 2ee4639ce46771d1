import { expect, test } from "vitest";
import { errataSubjects } from "../errata-subjects.ts";
import { auditClaim, auditLedger } from "./audit.ts";
import { argued, tested } from "./evidence.ts";
import { proved } from "./proved.ts";
import { rerun } from "./rerun.ts";
import { holdsInEveryCase, smallestWitness } from "./searches.ts";

const passing = tested("Tried.", () => ({ confirmed: true, detail: "" }));
const sound = {
  id: "edelman/a",
  paper: "Edelman",
  where: "Section 1",
  statement: "It is so.",
  verdict: "holds",
  evidence: [passing, proved("edelman/split"), argued("Argued.", "README.md", "Add a claim")],
};

test("a sound entry passes the audit", () => {
  expect(auditClaim(sound)).toEqual([]);
});

test.for([
  ["names a missing rule", { evidence: [{ ...passing, rules: ["b-tree/none"] }] }],
  ["names a missing subject", { evidence: [{ ...passing, subject: "none" }] }],
  ["names a missing proof", { evidence: [proved("none")] }],
  ["names a missing heading", { evidence: [argued("Argued.", "README.md", "None")] }],
  ["names a missing heading", { evidence: [argued("Argued.", "none.md", "Add a claim")] }],
  ["is called false without a witness", { verdict: "false" }],
  ["has no evidence", { evidence: [] }],
  ["has proved evidence with nothing behind it", { evidence: [{ grade: "proved", summary: "" }] }],
  ["holds, yet is said to break", { breaks: "Lost." }],
  ["should read like", { id: "bender/a" }],
])("the audit finds an entry that %s", ([fault, changes]) => {
  expect(auditClaim({ ...sound, ...changes })).toEqual([expect.stringContaining(fault)]);
});

test("the audit finds what a ledger repeats or leaves out", () => {
  expect(auditLedger([sound, sound])).toEqual(
    expect.arrayContaining([
      "edelman/a is listed twice",
      "no claim cites the proof edelman/merge",
      ...Object.keys(errataSubjects).map((name) => `no claim cites the printed subject ${name}`),
      expect.stringContaining("names a missing claim, edelman/equation-2"),
    ]),
  );
});

const belowThree = (cases) => ({ cases: () => cases, holds: (n) => n < 3 });

test.for([
  ["every case holds", "confirmed", holdsInEveryCase("", belowThree([1, 2]))],
  ["a case fails", "failed", holdsInEveryCase("", belowThree([1, 3]))],
  ["there is no case", "failed", holdsInEveryCase("", belowThree([]))],
  ["the witness fails first", "confirmed", smallestWitness("", { ...belowThree([2, 3, 4]), witness: 3 })],
  ["a smaller case fails", "failed", smallestWitness("", { ...belowThree([2, 3, 4]), witness: 4 })],
  ["the witness is gone", "failed", smallestWitness("", { ...belowThree([1, 2]), witness: 2 })],
  ["it throws", "failed", tested("", () => JSON.parse("{"))],
])("where %s, a rerun is %s", async ([, status, evidence]) => {
  expect((await rerun(evidence)).status).toBe(status);
});
