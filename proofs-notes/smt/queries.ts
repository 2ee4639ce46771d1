import { prelude, toSmtLib } from "./formula.ts";
import type { Definition, Formula, Lemma, Proof } from "./proof.ts";

/** One question for the solver, and the answer that the proof needs. */
export interface Query {
  readonly lemma: string;
  readonly kind: "premises" | "conclusion" | "is weaker" | "weakened";
  readonly description: string;
  readonly expected: "sat" | "unsat";
  /** SMT-LIB 2 declarations and assertions. */
  readonly script: string;
  readonly variables: readonly string[];
}

export function queriesOf(proof: Proof): Query[] {
  if (proof.lemmas.length === 0) throw new RangeError(`${proof.id} has no lemma`);
  return proof.lemmas.flatMap((lemma) => lemmaQueries(lemma, proof.definitions ?? []));
}

function lemmaQueries(lemma: Lemma, definitions: readonly Definition[]): Query[] {
  const { name, premises, conclusions } = lemma;
  const weakened = Object.entries(lemma.weakened);
  if (conclusions.length === 0 || weakened.length === 0) {
    throw new RangeError(`the lemma "${name}" needs a conclusion and a weakened premise`);
  }
  const declarations = declare(lemma, definitions);
  const query = (kind: Query["kind"], description: string, asserted: readonly Formula[]): Query => ({
    lemma: name,
    kind,
    description,
    expected: kind === "premises" || kind === "weakened" ? "sat" : "unsat",
    script: [...declarations, ...asserted.map((formula) => `(assert ${toSmtLib(formula)})`)].join("\n"),
    variables: Object.keys(lemma.integers),
  });
  const given = Object.values(premises);
  const someConclusionFails = conclusions.map((conclusion) => `!(${conclusion})`).join(" || ");
  return [
    query("premises", "the premises can be met", given),
    ...conclusions.map((conclusion) => query("conclusion", conclusion, [...given, `!(${conclusion})`])),
    ...weakened.flatMap(([premise, weaker]) => {
      if (!Object.hasOwn(premises, premise)) {
        throw new RangeError(`the lemma "${name}" has no premise "${premise}" to weaken`);
      }
      const givenWeaker = Object.values({ ...premises, [premise]: weaker });
      return [
        query("is weaker", `the premises imply ${weaker}`, [...given, `!(${weaker})`]),
        query("weakened", `fails if ${premises[premise]} is weakened to ${weaker}`, [
          ...givenWeaker,
          someConclusionFails,
        ]),
      ];
    }),
  ];
}

function declare(lemma: Lemma, definitions: readonly Definition[]): string[] {
  const terms = Object.entries(lemma.where ?? {}).map(([name, body]) => ({ name, parameters: [], body }));
  return [
    ...prelude,
    ...definitions.map(define),
    ...Object.entries(lemma.integers).map(
      ([name, meaning]) => `(declare-const ${name} Int) ${comment(meaning)}`,
    ),
    ...terms.map(define),
  ];
}

export function define({ name, parameters, body }: Definition): string {
  const signature = parameters.map((parameter) => `(${parameter} Int)`).join(" ");
  return `(define-fun ${name} (${signature}) Int ${toSmtLib(body)})`;
}

/** A whole proof as one SMT-LIB 2 script. Each query stands alone, and states the answer that it needs. */
export function exportProof(proof: Proof): string {
  const header = [`${proof.id}: ${proof.statement}`];
  if (proof.outsideSolver) header.push(`Outside the solver: ${proof.outsideSolver}`);
  const sections = queriesOf(proof).map((query) =>
    [
      comment(`${query.lemma}: ${query.description}`),
      "(set-logic ALL)",
      `(set-info :status ${query.expected})`,
      query.script,
      "(check-sat)",
      "(reset)",
    ].join("\n"),
  );
  return `${[header.map(comment).join("\n"), ...sections].join("\n\n")}\n`;
}

function comment(text: string): string {
  return `; ${text.replace(/\s+/g, " ")}`;
}
