import { plural } from "../../spec/messages.ts";
import type { Proof } from "./proof.ts";
import { type Query, queriesOf } from "./queries.ts";
import { type Answer, solve } from "./solver.ts";

export interface QueryResult extends Pick<Query, "lemma" | "kind" | "description" | "expected"> {
  readonly answer: Answer;
}

export interface ProofResult {
  readonly id: string;
  /** "proved" only if every query got the answer that it needs. */
  readonly verdict: "proved" | "failed" | "unknown";
  readonly queries: readonly QueryResult[];
}

export async function prove(proof: Proof, timeoutSeconds?: number): Promise<ProofResult> {
  const queries: QueryResult[] = [];
  for (const { script, variables, ...query } of queriesOf(proof)) {
    queries.push({ ...query, answer: await solve(script, variables, timeoutSeconds) });
  }
  const unmet = queries.filter((query) => !isMet(query));
  if (unmet.length === 0) return { id: proof.id, verdict: "proved", queries };
  const undecided = unmet.every(({ answer }) => answer.status === "unknown");
  return { id: proof.id, verdict: undecided ? "unknown" : "failed", queries };
}

export function isMet(query: QueryResult): boolean {
  return query.answer.status === query.expected;
}

/** One line: what was proved, or the first query that went wrong. */
export function summarize({ queries }: ProofResult): string {
  const unmet = queries.find((query) => !isMet(query));
  if (unmet) return `${unmet.lemma}: ${describeQuery(unmet)}`;
  const count = (kind: Query["kind"]): number => queries.filter((query) => query.kind === kind).length;
  return [
    `${plural(count("conclusion"), "conclusion")} proved`,
    "the premises can be met",
    `${plural(count("weakened"), "weakened premise")} refuted`,
  ].join("; ");
}

export function describeQuery(query: QueryResult): string {
  const { description, answer } = query;
  if (answer.status === "unknown") return `${description}: the solver gave up (${answer.reason})`;
  if (answer.status === "unsat") return isMet(query) ? description : `${description}: no such case exists`;
  const values = Object.entries(answer.model).map(([name, value]) => `${name} = ${value}`);
  return `${description}: ${isMet(query) ? "for example" : "false at"} ${values.join(", ")}`;
}
