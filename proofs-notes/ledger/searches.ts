import { isDeepStrictEqual } from "node:util";
import { plural } from "../../spec/messages.ts";
import { type Evidence, exhausted, type Wrong, witnessed } from "./evidence.ts";

type Statement<Case> = (candidate: Case) => boolean;

interface Search<Case> {
  /** Every case within the bounds that the summary states, smallest first. */
  cases(): Iterable<Case>;
  readonly holds: Statement<Case>;
}

/** The statement holds in every case, and the wrong one fails in some case. */
export function holdsInEveryCase<Case>(
  summary: string,
  { cases, holds, rejects }: Search<Case> & { rejects: Wrong<Statement<NoInfer<Case>>> },
): Evidence {
  return exhausted(summary, {
    of: holds,
    rejects,
    check(statement) {
      const { passed, failure } = firstFailure({ cases, holds: statement });
      if (failure) return { confirmed: false, detail: `fails on ${JSON.stringify(failure.witness)}` };
      return { confirmed: true, detail: `holds in ${plural(passed, "case")}` };
    },
  });
}

/** The first case in which the statement fails is `witness`, which is thus a smallest in the order of `cases`. */
export function smallestWitness<Case>(summary: string, search: Search<Case> & { witness: Case }): Evidence {
  const evidence = witnessed(summary, () => {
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
