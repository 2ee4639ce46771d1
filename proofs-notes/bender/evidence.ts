import { plural } from "../../spec/messages.ts";
import type { State } from "../../spec/rule.ts";
import { argued, type Evidence, exhausted, tested } from "../ledger/evidence.ts";
import { smallestWitness } from "../ledger/searches.ts";
import { holdsUnderVerify, refutedByTrace, wrongTreeFor } from "../ledger/verifier.ts";
import { entriesOfLengths } from "./keys.ts";
import {
  obeys,
  randomSettings,
  runSettings,
  type Setting,
  type StaticSubject,
  smallSettings,
  stateOf,
} from "./settings.ts";
import { wrongTrees } from "./wrong-trees.ts";

const MOST_BYTES = 10;
const RANDOM_TREES = 60;
const RUNS = 24;

type Name =
  "atomic-static" | "atomic-optimal" | "min-third-pivot" | "atomic-fixed-topology" | "atomic-cache-oblivious";

const idsOf = (name: Name, ruleNames: readonly string[]): string[] =>
  ruleNames.map((rule) => (rule.includes("/") ? rule : `${name}/${rule}`));

const hasBlocks = (name: Name): boolean => name !== "min-third-pivot" && name !== "atomic-cache-oblivious";

interface Sweep {
  readonly name: Name;
  /** The sweep must reject the wrong tree that is listed for the first of these. */
  readonly ruleNames: readonly string[];
  settings(): Iterable<Setting>;
}

/** The rules hold on the tree that each setting gives. */
export function swept(
  grade: typeof exhausted,
  summary: string,
  { name, ruleNames, settings }: Sweep,
): Evidence {
  const rules = idsOf(name, ruleNames);
  const evidence = grade<string>(summary, {
    of: name,
    rejects: wrongTreeFor(wrongTrees, rules),
    async check(tree, context) {
      const subject = (await context.subjectNamed(tree)) as unknown as StaticSubject;
      let trees = 0;
      for (const setting of settings()) {
        if (!obeys(stateOf(subject, setting), rules)) return { confirmed: false, detail: failureOn(setting) };
        trees++;
      }
      return { confirmed: true, detail: `holds on ${plural(trees, "tree")}` };
    },
  });
  return { ...evidence, subject: name, rules };
}

function failureOn(setting: Setting): string {
  const { lengths, blockSize } = setting;
  return `fails on ${lengths.length > MOST_BYTES ? `${lengths.length} keys with B = ${blockSize}` : JSON.stringify(setting)}`;
}

/** The rules hold on every small tree, and on larger random ones. */
export function rulesHold(name: Name, ...ruleNames: string[]): Evidence[] {
  return [
    swept(
      exhausted,
      `Holds on ${name} for every list of key lengths that total at most ${MOST_BYTES} bytes${hasBlocks(name) ? ", with every B up to the total" : ""}.`,
      {
        name,
        ruleNames,
        settings: () =>
          [...smallSettings(MOST_BYTES)].filter(({ blockSize }) => hasBlocks(name) || blockSize === 1),
      },
    ),
    swept(
      tested,
      `Holds on ${RANDOM_TREES} random trees of up to 400 keys, most of them short${hasBlocks(name) ? " and some of up to 4 blocks, with B from 2 to 300" : ""}.`,
      { name, ruleNames, settings: () => randomSettings(RANDOM_TREES) },
    ),
  ];
}

/** The proofs' constants are so generous that even a chain meets them until it has hundreds of keys. */
export function costRuleHolds(name: Name, ruleName: string): Evidence {
  return swept(
    exhausted,
    `Holds on ${name} for each of the 32 lists of 1,500 keys that are five equal runs, of 2 or of 64 bytes a key${hasBlocks(name) ? ", with B = 4 and 256" : ""}.`,
    { name, ruleNames: [ruleName], settings: () => runSettings(hasBlocks(name) ? [4, 256] : [1]) },
  );
}

/** The first of the small settings, by total bytes, then keys, then B, on which a tree contradicts the paper. */
export function smallestTree(
  summary: string,
  search: {
    subject: StaticSubject;
    witness: Setting;
    holds(state: State): boolean;
    /** Passes over settings that cannot be the first witness. */
    only?(setting: Setting): boolean;
  },
): Evidence {
  const evidence = smallestWitness(`${summary} No list of keys with fewer bytes shows it.`, {
    *cases() {
      for (const setting of smallSettings(12)) if (search.only?.(setting) ?? true) yield setting;
    },
    holds: (setting) => search.holds(stateOf(search.subject, setting)),
    witness: search.witness,
  });
  return { ...evidence, subject: search.subject.name };
}

/** The verifier's own runs, which also ask every query. The entries of one tree share them. */
export function verified(subject: Name, ...ruleNames: string[]): Evidence {
  const rules = idsOf(subject, ruleNames);
  return holdsUnderVerify(
    `Holds in ${RUNS} random runs of verify on ${subject}, and in any workloads that its rules call for.`,
    { subject, rules, runs: RUNS, rejects: wrongTreeFor(wrongTrees, rules) },
  );
}

/** One build that breaks a rule on a printed subject, and that our tree passes. */
export function refutedByBuild(
  summary: string,
  { subject, repaired, rule }: Record<"subject" | "repaired" | "rule", string>,
  { lengths, ...config }: Setting,
): Evidence {
  const ops = [["build", entriesOfLengths(lengths)] as const];
  return refutedByTrace(summary, {
    subject,
    repaired,
    rule,
    config,
    ops,
    minimality: { shortest: { maxKeys: lengths.length } },
  });
}

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "bender/notes.md", heading);
