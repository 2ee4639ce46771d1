import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import type { Found } from "../failure.ts";
import { type Description, illegality, signatureOf, sizesUnder } from "../subject/description.ts";
import { roomForValue } from "../subject/sizes.ts";
import { keysOf, lengthOf, mapArguments, type Step, type Trace } from "../trace.ts";
import { Dice } from "../workload/dice.ts";
import { without, withoutKeys } from "./drop.ts";
import type { Effort, Tester } from "./reducer.ts";
import { keysIn, mapTrace, withPlainKeys } from "./terms.ts";

// An irreducible trace can still be far from the shortest: no one step can go until others have moved.
// So wander among failing traces of the same length, and at each try to drop something.

const BATCH = 24;
/** The walk ends after this many tries for each step of the trace without a gain. */
const PATIENCE = 250;

type Change = (trace: Trace, description: Description, dice: Dice) => Trace | undefined;

const moveStep: Change = ({ config, steps }, _, dice) => {
  const from = dice.between(0, steps.length - 1);
  return {
    config,
    steps: steps.toSpliced(from, 1).toSpliced(dice.between(0, steps.length - 1), 0, steps[from] as Step),
  };
};

/** Sorted insertions leave nodes emptiest, and so reach a height with the fewest keys. */
const sortSteps: Change = ({ config, steps }, description, dice) => {
  const start = dice.chance(0.6) ? 0 : dice.between(0, steps.length - 1);
  const end = dice.between(start, steps.length);
  const direction = dice.chance(0.5) ? 1 : -1;
  const keyOf = (step: Step): Key | undefined => keysOf(step, signatureOf(description, step.name))[0];
  const stretch = steps.slice(start, end);
  if (stretch.some((step) => keyOf(step) === undefined)) return undefined;
  stretch.sort((a, b) => direction * compareKeys(keyOf(a) as Key, keyOf(b) as Key));
  return { config, steps: steps.toSpliced(start, stretch.length, ...stretch) };
};

const aimElsewhere: Change = (trace, description, dice) => {
  const keys = keysIn(description, trace);
  const { config, steps } = trace;
  // The last steps are the ones that a change to the tree's shape puts off their mark.
  const index = steps.length - 1 - Math.floor(dice.fraction() ** 3 * steps.length);
  const step = steps[index] as Step;
  if (step.name === "build") return undefined;
  return {
    config,
    steps: steps.with(
      index,
      mapArguments(step, signatureOf(description, step.name), { key: () => dice.pick(keys) }),
    ),
  };
};

/** Larger entries fill a node in fewer steps. */
const resize: Change = (trace, description, dice) => {
  const sizes = sizesUnder(description, trace.config);
  const keys = keysIn(description, trace);
  const chosen = new Set(dice.chance(0.2) ? keys.filter(() => dice.chance(0.5)) : [dice.pick(keys)]);
  if (description.keys === "string" && dice.chance(0.5)) {
    const bytes = dice.pick([sizes.minKeyBytes, sizes.maxKeyBytes, sizeBytes(dice.pick(keys) ?? "")]);
    return bytes === Infinity
      ? undefined
      : withPlainKeys(description, trace, (key) => (chosen.has(key) ? bytes : sizeBytes(key)));
  }
  const fills = dice.chance(0.7);
  return mapTrace(description, trace, {
    value(value, key) {
      const room = key !== undefined && chosen.has(key) ? roomForValue(sizes, sizeBytes(key)) : Infinity;
      return room === Infinity ? value : "v".repeat(fills ? room : dice.between(sizes.minValueBytes, room));
    },
  });
};

const dropOne: Change = (trace, description, dice) => {
  if (dice.chance(0.4))
    return withoutKeys(trace, description, new Set([dice.pick(keysIn(description, trace))]));
  const index = dice.between(0, trace.steps.length - 1);
  return without(trace, (_, i) => i === index);
};

const CHANGES = [
  [moveStep, 4],
  [sortSteps, 2],
  [aimElsewhere, 3],
  [resize, 3],
] as const;

/** A failing trace that is shorter, if the walk meets one. */
export async function perturb(
  start: Found,
  description: Description,
  test: Tester,
  effort: Effort,
): Promise<Found | undefined> {
  const dice = new Dice(lengthOf(start.trace));
  let current = start;
  let shortest: Found | undefined;
  let stepsSpent = 0;
  for (let idle = 0; idle < PATIENCE * lengthOf(current.trace) && stepsSpent < effort.steps; ) {
    // Changes that keep the length succeed far more often, so they come last in a batch.
    const traces = Array.from({ length: BATCH }, (_, i) =>
      neighbour(current.trace, description, dice, i < BATCH / 2),
    ).filter((trace) => trace !== undefined);
    const trial = await test(traces, effort.deadline);
    if (trial === "late") break;
    const tried = trial === "all pass" ? BATCH : (trial.index ?? 0) + 1;
    idle += tried;
    stepsSpent += tried * lengthOf(current.trace);
    if (trial === "all pass") continue;
    if (lengthOf(trial.found.trace) < lengthOf(current.trace)) {
      shortest = trial.found;
      idle = 0;
    }
    current = trial.found;
  }
  return shortest;
}

function neighbour(trace: Trace, description: Description, dice: Dice, drops: boolean): Trace | undefined {
  const changes = Array.from({ length: dice.between(drops ? 0 : 1, 2) }, () => dice.weighted(CHANGES));
  const drop = drops ? new Array<Change>(dice.pick([1, 1, 1, 2, 3])).fill(dropOne) : [];
  let changed = trace;
  for (const change of [...changes, ...drop]) {
    if (changed.steps.length > 0) changed = change(changed, description, dice) ?? changed;
  }
  return changed === trace || illegality(description, changed) ? undefined : changed;
}
