import { existsSync, readFileSync } from "node:fs";
import { subjects } from "../../impl/subjects.ts";
import { rules } from "../../spec/profiles.ts";
import { errataSubjects } from "../errata-subjects.ts";
import { leanProofOf, leanTheorems } from "../lean-theorems.ts";
import { sourcePath } from "../package-files.ts";
import { proofById, proofs } from "../smt/proofs.ts";
import { accuses, type Claim } from "./claim.ts";
import type { Evidence, Grade, NotesHeading } from "./evidence.ts";
import { recordedResults } from "./recorded.ts";

/** A search or a measurement that nothing could fail shows nothing. */
const NEEDS_CONTROL: readonly Grade[] = ["exhausted", "tested", "measured"];

/** Everything that is wrong with a whole ledger and shows without running any evidence. */
export function auditLedger(claims: readonly Claim[]): string[] {
  return [...claims.flatMap(auditClaim), ...repeatedIds(claims), ...missingEntries(claims)];
}

export function auditClaim(claim: Claim): string[] {
  const faults = [
    ...faultsOfEntry(claim),
    ...claim.evidence.flatMap((evidence) => [...missingNames(evidence)]),
  ];
  return faults.map((fault) => `${claim.id} ${fault}`);
}

function* faultsOfEntry({ id, paper, verdict, breaks, evidence }: Claim): Iterable<string> {
  const prefix = paper.toLowerCase();
  if (!new RegExp(`^${prefix}/[a-z0-9]+([.-][a-z0-9]+)*$`).test(id))
    yield `should read like ${prefix}/lemma-2.1`;
  if (evidence.length === 0) yield "has no evidence";
  if (verdict === "false" && !evidence.some(({ grade }) => grade === "refuted")) {
    yield "is called false without a witness";
  }
  if (verdict === "holds" && breaks) yield "holds, yet is said to break an implementation";
  for (const { grade, run, notes, rejects } of evidence) {
    if (grade === "argued" ? !notes : !run) yield `has ${grade} evidence with nothing behind it`;
    if (NEEDS_CONTROL.includes(grade) && !rejects) yield `has ${grade} evidence that rejects nothing`;
    if (grade === "refuted" && !accuses(verdict))
      yield `has refuted evidence, yet its verdict is "${verdict}"`;
  }
}

function* missingNames({
  rules: ruleIds = [],
  proof,
  theorem,
  subject,
  notes,
  record,
}: Evidence): Iterable<string> {
  for (const id of ruleIds) if (!Object.hasOwn(rules, id)) yield `names a missing rule, ${id}`;
  if (proof && !proofById(proof)) yield `names a missing proof, ${proof}`;
  else if (record && !recordedResults[record]) yield `has no recorded result for ${record}`;
  if (theorem && !hasTheorem(theorem)) yield `names a missing Lean theorem, ${theorem}`;
  if (subject && !Object.hasOwn(subjects, subject) && !Object.hasOwn(errataSubjects, subject)) {
    yield `names a missing subject, ${subject}`;
  }
  if (notes && !hasHeading(notes)) yield `names a missing heading, "${notes.heading}" in ${notes.page}`;
}

/** It reads the source, so that it needs no Lean. That the theorem is proved is for lean/check to say. */
function hasTheorem(theorem: string): boolean {
  const { folder } = leanProofOf(theorem);
  const path = sourcePath("lean", folder, "Theorems.lean");
  const lines = existsSync(path) ? readFileSync(path, "utf8").split(/\r?\n/) : [];
  const declaration = `theorem ${theorem.slice(folder.length + 1)} `;
  return lines.includes(`namespace ${folder}`) && lines.some((line) => line.startsWith(declaration));
}

function hasHeading({ page, heading }: NotesHeading): boolean {
  const path = sourcePath(page);
  if (!existsSync(path)) return false;
  return readFileSync(path, "utf8")
    .split(/\r?\n/)
    .some((line) => line.match(/^#+ (.*)/)?.[1] === heading);
}

function* repeatedIds(claims: readonly Claim[]): Iterable<string> {
  const seen = new Set<string>();
  for (const { id } of claims) {
    if (seen.has(id)) yield `${id} is listed twice`;
    seen.add(id);
  }
}

function* missingEntries(claims: readonly Claim[]): Iterable<string> {
  const evidence = claims.flatMap((claim) => claim.evidence);
  for (const { id, claim } of Object.values(rules)) {
    if (claim && !claims.some((entry) => entry.id === claim))
      yield `rule ${id} names a missing claim, ${claim}`;
  }
  for (const { id } of proofs) {
    if (!evidence.some(({ proof }) => proof === id)) yield `no claim cites the proof ${id}`;
  }
  for (const name of Object.keys(leanTheorems)) {
    if (!evidence.some(({ theorem }) => theorem === name)) yield `no claim cites the Lean theorem ${name}`;
  }
  for (const name of Object.keys(errataSubjects)) {
    if (!evidence.some(({ subject }) => subject === name)) yield `no claim cites the printed subject ${name}`;
  }
}
