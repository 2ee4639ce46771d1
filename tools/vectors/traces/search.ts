import { call } from "../../../properties/operations/table.ts";
import { Random } from "../../../properties/random.ts";
import type { Step } from "../../../properties/trace.ts";
import type { Key } from "../../../spec/contract.ts";
import type { Family } from "./family.ts";

const MAX_WALKS = 5000;
/** Of the deleted keys, this share comes back at once. */
const RETURN_SHARE = 0.15;

/** For each case, a short trace whose last step goes through it. The search is seeded. */
export function witnessesOf(family: Family): Map<string, Step[]> {
  const wanted = Object.keys(family.cases);
  const found = new Map<string, Step[]>();
  for (let seed = 0; seed < MAX_WALKS && found.size < wanted.length; seed++) {
    const tree = family.create();
    const steps: Step[] = [];
    for (const step of walk(family, new Random(seed))) {
      steps.push(step);
      for (const name of family.casesOf(tree, step)) {
        if (steps.length < (found.get(name)?.length ?? Infinity)) found.set(name, steps.slice());
      }
    }
  }
  return new Map(
    wanted.map((name) => {
      const steps = found.get(name);
      if (!steps) throw new Error(`no trace of ${family.subject.name} reaches the case ${name}`);
      return [name, shortened(steps, (candidate) => endsIn(family, candidate, name))];
    }),
  );
}

/** The tree grows to a size, churns there for a while, and drains. */
function* walk({ maxEntries, drawEntry }: Family, random: Random): Iterable<Step> {
  const stored: Key[] = [];
  const size = random.between(4, maxEntries);
  for (const addShare of [0.9, 0.5, 0.1]) {
    for (let i = 0; i < size; i++) {
      if (stored.length === 0 || random.chance(addShare)) {
        const [key, value] = drawEntry(random);
        if (!stored.includes(key)) stored.push(key);
        yield { name: "set", args: [key, value] };
        continue;
      }
      const key = random.pick(stored);
      yield { name: "delete", args: [key] };
      if (random.chance(RETURN_SHARE)) yield { name: "set", args: [key, ""] };
      else stored.splice(stored.indexOf(key), 1);
    }
  }
}

export function endsIn(family: Family, steps: readonly Step[], name: string): boolean {
  const tree = family.create();
  for (const step of steps.slice(0, -1)) call(tree, step);
  return family.casesOf(tree, steps.at(-1) as Step).includes(name);
}

/** Drops the steps on one key at a time, and then single steps, but never the last. */
function shortened(steps: Step[], stillHolds: (steps: readonly Step[]) => boolean): Step[] {
  const last = steps.at(-1) as Step;
  let kept = steps.slice(0, -1);
  const tryWithout = (isDropped: (step: Step) => boolean): void => {
    const rest = kept.filter((step) => !isDropped(step));
    if (rest.length < kept.length && stillHolds([...rest, last])) kept = rest;
  };
  for (const key of new Set(kept.map(({ args }) => args[0]))) tryWithout(({ args }) => args[0] === key);
  for (const one of kept.toReversed()) tryWithout((step) => step === one);
  return [...kept, last];
}
