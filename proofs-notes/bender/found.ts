import { plural } from "../../spec/messages.ts";
import { type Evidence, refuted } from "../ledger/evidence.ts";

/** `verify` breaks the rule on a printed subject with no hint. What it meets is not reduced, as that can take long. */
export function foundUnaided(summary: string, subject: string, rule: string, runs: number): Evidence {
  const evidence = refuted(summary, async () => {
    const [{ subjectNamed }, { verify }] = await Promise.all([
      import("../subjects.ts"),
      import("../../properties/campaign/verify.ts"),
    ]);
    const options = { runs, seed: 1, stepTimeoutMs: 60_000, skipsShrinking: true, keepGoing: true };
    const { counterexamples = [] } = await verify(await subjectNamed(subject), options);
    const found = counterexamples.find((each) => each.rule === rule);
    if (!found) return { confirmed: false, detail: `verify finds no failure of ${rule}` };
    return { confirmed: true, detail: `${rule} after ${plural(found.ops.length, "step")}: ${found.message}` };
  });
  return { ...evidence, subject, rules: [rule] };
}
