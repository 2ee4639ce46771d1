import { expect, test } from "vitest";
import { errataSubjects } from "../errata-subjects.ts";
import { auditClaim, auditLedger } from "./audit.ts";
import { claimsOf } from "./claim.ts";
import { argued, tested, witnessed, wrong } from "./evidence.ts";
import { proved, provedInLean } from "./proved.ts";
import { rerun } from "./rerun.ts";
import { holdsInEveryCase, smallestWitness } from "./searches.ts";

const trial = (check) => tested("Tried.", { of: "right", rejects: wrong("a wrong tree", "wrong"), check });
const passing = trial((tree) => ({ confirmed: tree === "right", detail: "" }));
const witness = witnessed("Seen.", () => ({ confirmed: true, detail: "" }));
const sound = {
  id: "edelman/a",
  paper: "Edelman",
  where: "Section 1",
  statement: "It is so.",
  verdict: "holds",
  evidence: [
    passing,
    proved("edelman/split"),
    provedInLean("Edelman.finalizes"),
    argued("Argued.", "README.md", "Add a claim"),
  ],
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
  ["names a missing Lean theorem", { evidence: [provedInLean("Edelman.finalize")] }],
  ["names a missing Lean theorem", { evidence: [provedInLean("Knuth.finalizes")] }],
  ["has no recorded result", { evidence: [{ ...passing, record: "none" }] }],
  ["has tested evidence that rejects nothing", { evidence: [{ ...passing, rejects: undefined }] }],
  ["has refuted evidence, yet", { evidence: [witness] }],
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
      "no claim cites the Lean theorem Edelman.height_bound",
      ...Object.keys(errataSubjects).map((name) => `no claim cites the printed subject ${name}`),
      expect.stringContaining("names a missing claim, edelman/equation-2"),
    ]),
  );
});

test.for([
  ["false", "refuted"],
  ["misprint", "refuted"],
  ["holds", "illustrated"],
  ["holds after rounding", "illustrated"],
  ["left undefined", "illustrated"],
])("under the verdict %s, a witness is graded %s", ([verdict, grade]) => {
  expect(claimsOf("Edelman", [{ ...sound, verdict, evidence: [witness] }])[0].evidence[0].grade).toBe(grade);
});

const belowThree = (cases) => ({ cases: () => cases, holds: (n) => n < 3, rejects: wrong("", (n) => n < 2) });

test.for([
  ["every case holds", "confirmed", holdsInEveryCase("", belowThree([1, 2]))],
  ["a case fails", "failed", holdsInEveryCase("", belowThree([1, 3]))],
  ["there is no case", "failed", holdsInEveryCase("", belowThree([]))],
  ["the witness fails first", "confirmed", smallestWitness("", { ...belowThree([2, 3, 4]), witness: 3 })],
  ["a smaller case fails", "failed", smallestWitness("", { ...belowThree([2, 3, 4]), witness: 4 })],
  ["the witness is gone", "failed", smallestWitness("", { ...belowThree([1, 2]), witness: 2 })],
  [
    "the cases are too small for the wrong statement to fail",
    "failed",
    holdsInEveryCase("", belowThree([1])),
  ],
  ["it throws", "failed", trial(() => JSON.parse("{"))],
  [
    "the wrong tree only crashes the check",
    "failed",
    trial((tree) => (tree === "right" ? { confirmed: true } : JSON.parse("{"))),
  ],
])("where %s, a rerun is %s", async ([, status, evidence]) => {
  expect((await rerun(evidence)).status).toBe(status);
});
