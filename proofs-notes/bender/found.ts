import { plural } from "../../spec/messages.ts";
import { type Evidence, refuted } from "../ledger/evidence.ts";

/** `verify` breaks the rule on a printed subject with no hint. What it meets is not reduced, as that can take long. */
export function foundUnaided(summary: string, subject: string, rule: string, runs: number): Evidence {
  const evidence = refuted(summary, async () => {
    const [{ subjectNamed }, { verify }] = await Promise.all([
      import("../../catalog.ts"),
      import("../../properties/verify.ts"),
    ]);
    const options = { runs, seed: 1, stepTimeoutMs: 60_000, skipsReducing: true };
    const { counterexample } = await verify(await subjectNamed(subject), options);
    if (!counterexample) return { confirmed: false, detail: "verify finds no failure" };
    const { ops, message } = counterexample;
    return {
      confirmed: counterexample.rule === rule,
      detail: `${counterexample.rule} after ${plural(ops.length, "step")}: ${message}`,
    };
  });
  return { ...evidence, subject, rules: [rule] };
}
