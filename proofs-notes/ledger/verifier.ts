import type { Evidence, Wrong } from "./evidence.ts";
import type { ExploreCase, SubjectOrName, TraceCase, VerifyCase } from "./verifier-cases.ts";

// Listing the claims must not load the verifier.
const checks = (): Promise<typeof import("./verifier-checks.ts")> => import("./verifier-checks.ts");

export function holdsUnderVerify(summary: string, asked: VerifyCase): Evidence {
  return {
    grade: "tested",
    summary,
    subject: nameOf(asked.subject),
    rules: asked.rules,
    run: async (context) => (await checks()).checkVerify(asked, context),
    rejects: {
      summary: asked.rejects.summary,
      run: async (context) => (await checks()).checkVerifyRejects(asked, context),
    },
  };
}

export function holdsUnderExplore(summary: string, asked: ExploreCase): Evidence {
  return {
    grade: "exhausted",
    summary,
    subject: nameOf(asked.subject),
    rules: asked.rules,
    run: async (context) => (await checks()).checkExplore(asked, context),
    rejects: {
      summary: asked.rejects.summary,
      run: async (context) => (await checks()).checkExploreRejects(asked, context),
    },
  };
}

/** `verify` breaks the rule with no hint. */
export function foundUnaided(summary: string, subject: string, rule: string, runs: number): Evidence {
  return {
    grade: "refuted",
    summary,
    subject,
    rules: [rule],
    run: async (context) => (await checks()).checkFound(subject, [rule], { runs }, context),
  };
}

/** The wrong tree that a paper's table gives for the first of these rules. */
export function wrongTreeFor<Tree>(
  table: Readonly<Record<string, Wrong<Tree>>>,
  [rule]: readonly string[],
): Wrong<Tree> {
  const tree = rule && table[rule];
  if (!tree) throw new RangeError(`no wrong tree is listed for the rule ${rule}`);
  return tree;
}

export function refutedByTrace(summary: string, asked: TraceCase): Evidence {
  const { subject, config, ops, rule, minimality } = asked;
  return {
    grade: "refuted",
    summary,
    subject: nameOf(subject),
    rules: [rule],
    witness: { config, ops, rule, minimality },
    run: async (context) => (await checks()).checkTrace(asked, context),
  };
}

function nameOf(subject: SubjectOrName): string | undefined {
  return typeof subject === "string" ? subject : undefined;
}
