import { proofById } from "../smt/proofs.ts";
import type { Evidence, Outcome } from "./evidence.ts";

const outcomes = new Map<string, Promise<Outcome>>();

/** An SMT proof, by its id. The summary is the proof's own statement, so it cannot promise more. */
export function proved(id: string): Evidence {
  const proof = proofById(id);
  const outside = proof?.outsideSolver ? ` Outside the solver: ${proof.outsideSolver}` : "";
  return {
    grade: "proved",
    summary: `${proof?.statement ?? id}${outside}`,
    proof: id,
    run() {
      const outcome = outcomes.get(id) ?? runProof(id);
      outcomes.set(id, outcome);
      return outcome;
    },
  };
}

async function runProof(id: string): Promise<Outcome> {
  const proof = proofById(id);
  if (!proof) return { confirmed: false, detail: `no proof is named ${id}` };
  const { prove, summarize } = await import("../smt/prove.ts");
  const result = await prove(proof);
  return { confirmed: result.verdict === "proved", detail: summarize(result) };
}
