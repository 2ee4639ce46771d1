import { type LeanTheorem, leanProofOf, leanTheorems } from "../lean-theorems.ts";
import { proofById } from "../smt/proofs.ts";
import { ToolMissingError } from "../tool-missing.ts";
import type { Evidence, Outcome } from "./evidence.ts";

const outcomes = new Map<string, Promise<Outcome>>();

/** Several claims cite one proof. */
function once(id: string, run: () => Promise<Outcome>): Promise<Outcome> {
  const outcome = outcomes.get(id) ?? run();
  outcomes.set(id, outcome);
  return outcome;
}

/** An SMT proof, by its id. The summary is the proof's own statement, so it cannot promise more. */
export function proved(id: string): Evidence {
  const proof = proofById(id);
  const outside = proof?.outsideSolver ? ` Outside the solver: ${proof.outsideSolver}` : "";
  return {
    grade: "proved",
    summary: `By Z3, over the integers: ${proof?.statement ?? id}${outside}`,
    proof: id,
    record: id,
    run: () =>
      once(id, async () => {
        if (!proof) return { confirmed: false, detail: `no proof is named ${id}` };
        const { prove, summarize } = await import("../smt/prove.ts");
        const result = await prove(proof);
        return { confirmed: result.verdict === "proved", detail: summarize(result) };
      }),
  };
}

export function provedInLean(theorem: LeanTheorem): Evidence {
  const proof = leanProofOf(theorem);
  return {
    grade: "proved",
    summary: `In Lean, on a model, as \`${theorem}\`: ${leanTheorems[theorem]}`,
    theorem,
    record: "lean",
    run({ runsLean }) {
      if (!runsLean) throw new ToolMissingError(`btree-spec prove ${proof.id}, which needs Lean`);
      return once(proof.id, async () => {
        const { verdict, detail } = await (await import("../lean-check.ts")).checkInLean(proof);
        return { confirmed: verdict === "proved", detail };
      });
    },
  };
}
