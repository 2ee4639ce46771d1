import { benderSubjects } from "../../impl/bender/subjects.ts";
import { plural } from "../../spec/messages.ts";
import { rulesOf } from "../../spec/profiles.ts";
import type { Rule, State } from "../../spec/rule.ts";
import { argued, type Evidence, exhausted, measured, type Outcome, tested } from "../ledger/evidence.ts";
import { smallestWitness } from "../ledger/searches.ts";
import { holdsUnderVerify, refutedByTrace } from "../ledger/verifier.ts";
import { entriesOfLengths } from "./keys.ts";
import {
  obeys,
  randomSettings,
  type Setting,
  type StaticSubject,
  smallSettings,
  stateOf,
} from "./settings.ts";

const MOST_BYTES = 10;
const RANDOM_TREES = 60;
const RUNS = 24;

type Name = "atomic-static" | "min-third-pivot" | "atomic-fixed-topology" | "atomic-cache-oblivious";

interface Sweep {
  readonly trees: number;
  /** The first setting that broke each rule. */
  readonly failures: ReadonlyMap<string, Setting>;
}

const isFromPaper = ({ claim = "" }: Rule): boolean => claim.startsWith("bender/");

const sweeps = new Map<string, Sweep>();

/** Builds each tree once and checks the whole profile, since many claims ask about the same trees. */
function sweep(name: Name, settings: Iterable<Setting>): Sweep {
  const ids = rulesOf(name)
    .filter(isFromPaper)
    .map(({ id }) => id);
  const failures = new Map<string, Setting>();
  let trees = 0;
  for (const setting of settings) {
    const state = stateOf(benderSubjects[name], setting);
    trees++;
    if (obeys(state, ids)) continue;
    for (const id of ids) if (!failures.has(id) && !obeys(state, [id])) failures.set(id, setting);
  }
  return { trees, failures };
}

/** The rules hold on every small tree, and on larger random ones. */
export function rulesHold(name: Name, ...ruleNames: string[]): Evidence[] {
  const ids = ruleNames.map((rule) => (rule.includes("/") ? rule : `${name}/${rule}`));
  const hasBlocks = "configs" in benderSubjects[name];
  const small = (): Setting[] =>
    [...smallSettings(MOST_BYTES)].filter(({ blockSize }) => hasBlocks || blockSize === 1);
  const run = (kind: string, settings: () => Iterable<Setting>) => (): Outcome => {
    const found = sweeps.get(`${name} ${kind}`) ?? sweep(name, settings());
    sweeps.set(`${name} ${kind}`, found);
    const broken = ids.find((id) => found.failures.has(id));
    if (broken)
      return { confirmed: false, detail: `${broken} fails on ${JSON.stringify(found.failures.get(broken))}` };
    const inProfile = ids.every((id) => rulesOf(name).some((rule) => rule.id === id && isFromPaper(rule)));
    return { confirmed: inProfile, detail: `holds on ${plural(found.trees, "tree")}` };
  };
  return [
    exhausted(
      `Holds on ${name} for every list of key lengths that total at most ${MOST_BYTES} bytes${hasBlocks ? ", with every B up to the total" : ""}.`,
      run("small", small),
    ),
    tested(
      `Holds on ${RANDOM_TREES} random trees of up to 400 keys, most of them short${hasBlocks ? " and some of up to 4 blocks, with B from 2 to 300" : ""}.`,
      run("random", () => randomSettings(RANDOM_TREES)),
    ),
  ].map((evidence) => ({ ...evidence, subject: name, rules: ids }));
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
export function verified(subject: Name | "atomic-optimal", ...ruleNames: string[]): Evidence {
  return holdsUnderVerify(
    `Holds in ${RUNS} random runs of verify on ${subject}, and in any workloads that its rules call for.`,
    {
      subject,
      rules: ruleNames.map((rule) => (rule.includes("/") ? rule : `${subject}/${rule}`)),
      runs: RUNS,
    },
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

/** Every figure lies in the range, which the summary states. */
export function figuresWithin(
  summary: string,
  [least, most]: [number, number],
  figures: () => number[],
): Evidence {
  return measured(summary, () => {
    const all = figures();
    const [low, high] = [Math.min(...all), Math.max(...all)];
    return {
      confirmed: all.length > 0 && least <= low && high <= most,
      detail: `${plural(all.length, "figure")} from ${low.toFixed(2)} to ${high.toFixed(2)}`,
    };
  });
}

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "bender/notes.md", heading);
