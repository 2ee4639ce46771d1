import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { subjects } from "../../impl/subjects.ts";
import { rules } from "../../spec/profiles.ts";
import { errataSubjects } from "../errata-subjects.ts";
import { proofById, proofs } from "../smt/proofs.ts";
import type { Claim } from "./claim.ts";
import type { Evidence, NotesHeading } from "./evidence.ts";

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
  for (const { grade, run, notes } of evidence) {
    if (grade === "argued" ? !notes : !run) yield `has ${grade} evidence with nothing behind it`;
  }
}

function* missingNames({ rules: ruleIds = [], proof, subject, notes }: Evidence): Iterable<string> {
  for (const id of ruleIds) if (!Object.hasOwn(rules, id)) yield `names a missing rule, ${id}`;
  if (proof && !proofById(proof)) yield `names a missing proof, ${proof}`;
  if (subject && !Object.hasOwn(subjects, subject) && !Object.hasOwn(errataSubjects, subject)) {
    yield `names a missing subject, ${subject}`;
  }
  if (notes && !hasHeading(notes)) yield `names a missing heading, "${notes.heading}" in ${notes.page}`;
}

function hasHeading({ page, heading }: NotesHeading): boolean {
  // The notes are not compiled, so they are found from the package's root rather than from this file.
  const packageRoot = dirname(createRequire(import.meta.url).resolve("btree-spec/package.json"));
  const path = join(packageRoot, "proofs-notes", page);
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
  for (const name of Object.keys(errataSubjects)) {
    if (!evidence.some(({ subject }) => subject === name)) yield `no claim cites the printed subject ${name}`;
  }
}
