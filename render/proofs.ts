import type { LeanResult } from "../proofs-notes/lean-check.ts";
import { type LeanProof, leanTheorems } from "../proofs-notes/lean-theorems.ts";
import type { Lemma, Proof } from "../proofs-notes/smt/proof.ts";
import { describeQuery, isMet, type ProofResult, summarize } from "../proofs-notes/smt/prove.ts";
import { plural } from "../spec/messages.ts";
import { paragraph } from "./prose.ts";
import { bold, dim, green, printable, red, yellow } from "./terminal.ts";

const MARGIN = 9;
const COLOURS = { proved: green, failed: red, unknown: yellow, skipped: yellow };

export function proofLines(proof: Proof, result: ProofResult, everyQuery: boolean): string[] {
  const { verdict } = result;
  return [
    COLOURS[verdict](verdict.padEnd(MARGIN)) + bold(proof.id),
    paragraph(proof.statement, MARGIN),
    ...(proof.outsideSolver ? [paragraph(`Outside the solver: ${proof.outsideSolver}`, MARGIN)] : []),
    paragraph(dim(summarize(result)), MARGIN),
    ...(everyQuery ? workingLines(proof, result) : []),
  ];
}

export interface LeanReport extends LeanProof {
  readonly verdict: LeanResult["verdict"] | "skipped";
  readonly detail: string;
}

export function leanLines({ id, theorems, verdict, detail }: LeanReport, everyTheorem: boolean): string[] {
  return [
    COLOURS[verdict](verdict.padEnd(MARGIN)) + bold(id),
    paragraph(`${plural(theorems.length, "theorem")} in Lean, about a model of the algorithm.`, MARGIN),
    ...detail.split("\n").map((text) => paragraph(dim(printable(text)), MARGIN)),
    ...(everyTheorem
      ? theorems.flatMap((name) => ["", paragraph(bold(name), MARGIN), paragraph(leanTheorems[name], MARGIN)])
      : []),
  ];
}

function workingLines({ definitions = [], lemmas }: Proof, result: ProofResult): string[] {
  const defined = definitions.map(({ name, parameters, body }) =>
    line("define", `${name}(${parameters.join(", ")}) = ${body}`),
  );
  return [
    ...(defined.length > 0 ? ["", ...defined] : []),
    ...lemmas.flatMap((lemma) => ["", ...lemmaLines(lemma, result)]),
  ];
}

function lemmaLines({ name, integers, where = {}, premises }: Lemma, { queries }: ProofResult): string[] {
  return [
    line("lemma", bold(name)),
    ...Object.entries(integers).map(([variable, meaning]) => line("for all", `${variable}: ${meaning}`)),
    ...Object.entries(where).map(([term, body]) => line("where", `${term} = ${body}`)),
    ...Object.values(premises).map((premise) => line("given", premise)),
    ...queries
      .filter((query) => query.lemma === name)
      .map((query) => line(isMet(query) ? "ok" : "NOT OK", describeQuery(query))),
  ];
}

function line(label: string, text: string): string {
  return paragraph(text, 2 * MARGIN, " ".repeat(MARGIN) + label);
}
