import { isDeepStrictEqual } from "node:util";
import { plural } from "../../spec/messages.ts";
import { type Evidence, exhausted, refuted } from "./evidence.ts";

interface Search<Case> {
  /** Every case within the bounds that the summary states, smallest first. */
  cases(): Iterable<Case>;
  holds(candidate: Case): boolean;
}

/** The statement holds in every case, and there is at least one. */
export function holdsInEveryCase<Case>(summary: string, search: Search<Case>): Evidence {
  return exhausted(summary, () => {
    const { passed, failure } = firstFailure(search);
    if (failure) return { confirmed: false, detail: `fails on ${JSON.stringify(failure.witness)}` };
    return { confirmed: passed > 0, detail: `holds in ${plural(passed, "case")}` };
  });
}

/** The first case in which the statement fails is `witness`, which is thus a smallest in the order of `cases`. */
export function smallestWitness<Case>(summary: string, search: Search<Case> & { witness: Case }): Evidence {
  const evidence = refuted(summary, () => {
    const { passed, failure } = firstFailure(search);
    if (!failure) return { confirmed: false, detail: `holds in all ${plural(passed, "case")}` };
    return {
      confirmed: isDeepStrictEqual(failure.witness, search.witness),
      detail: `holds in ${plural(passed, "case")}, then fails on ${JSON.stringify(failure.witness)}`,
    };
  });
  return { ...evidence, witness: search.witness };
}

function firstFailure<Case>(search: Search<Case>): { passed: number; failure?: { witness: Case } } {
  let passed = 0;
  for (const candidate of search.cases()) {
    if (!search.holds(candidate)) return { passed, failure: { witness: candidate } };
    passed++;
  }
  return { passed };
}
