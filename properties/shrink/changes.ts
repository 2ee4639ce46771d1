import type { Entry, Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { cutTo } from "../keys/values.ts";
import { keysOf, mapArguments } from "../operations/arguments.ts";
import { buildStep, isBuild } from "../operations/lifecycle.ts";
import { kindsOf, tableOf } from "../operations/table.ts";
import type { Random } from "../random.ts";
import { configIndex, type Description, keyTypeUnder, sizesUnder } from "../subject/description.ts";
import { adderOf } from "../subject/scenarios.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";
import type { Step, Trace } from "../trace.ts";
import { keysIn, mapTrace, withKeys, withPlainKeys } from "./arguments.ts";
import { without, withoutKeys } from "./drop.ts";

// Random changes to a trace that has at least one step. Unlike a pass, a change need not make it simpler.

export type Change = (trace: Trace, description: Description, random: Random) => Trace | undefined;

/** The last steps are the ones that a change to the tree's shape puts off their mark. */
function lateIndex({ length }: readonly Step[], random: Random): number {
  return length - 1 - Math.floor(random.fraction() ** 3 * length);
}

export const moveStep: Change = ({ config, steps }, _, random) => {
  const from = random.between(0, steps.length - 1);
  return {
    config,
    steps: steps.toSpliced(from, 1).toSpliced(random.between(0, steps.length - 1), 0, steps[from] as Step),
  };
};

/** Sorted insertions leave nodes emptiest, and so reach a height with the fewest keys. */
export const sortSteps: Change = ({ config, steps }, description, random) => {
  const start = random.chance(0.6) ? 0 : random.between(0, steps.length - 1);
  const end = random.between(start, steps.length);
  const direction = random.chance(0.5) ? 1 : -1;
  const keyOf = (step: Step): Key | undefined => keysOf(step, kindsOf(description, step))[0];
  const stretch = steps.slice(start, end).map((step) => ({ step, key: keyOf(step) }));
  if (stretch.some(({ key }) => key === undefined)) return undefined;
  stretch.sort((a, b) => direction * compareKeys(a.key as Key, b.key as Key));
  return { config, steps: steps.toSpliced(start, stretch.length, ...stretch.map(({ step }) => step)) };
};

/** Ascending, for steps that only build, add and remove. */
export function entriesLeftBy(steps: readonly Step[], description: Description): Entry[] {
  const left = new Map<Key, string>();
  for (const step of steps) {
    if (tableOf(description).of(step).effect === "removes") left.delete(step.args[0] as Key);
    else
      for (const [key, value] of (isBuild(step) ? step.args[0] : [step.args]) as Entry[])
        left.set(key, value);
  }
  return [...left].sort(([a], [b]) => compareKeys(a, b));
}

/** Only what the first steps leave in the tree is put into it. */
export const regrow: Change = ({ config, steps }, description, random) => {
  const table = tableOf(description);
  const other = steps.findIndex((step) => !["adds", "removes", "builds"].includes(table.of(step).effect));
  const end = Math.min(other < 0 ? Infinity : other, lateIndex(steps, random));
  const adder = adderOf(description);
  const entries = entriesLeftBy(steps.slice(0, end), description);
  const start =
    adder && !(description.builds && random.chance(0.3))
      ? (random.chance(0.5) ? entries : entries.toReversed()).map((args) => ({ name: adder.name, args }))
      : [buildStep(entries)];
  return { config, steps: [...start, ...steps.slice(end)] };
};

export const aimElsewhere: Change = (trace, description, random) => {
  const keys = keysIn(description, trace);
  const { config, steps } = trace;
  const index = lateIndex(steps, random);
  const step = steps[index] as Step;
  if (isBuild(step)) return undefined;
  const aimed = mapArguments(step, kindsOf(description, step), { key: () => random.pick(keys) });
  return { config, steps: steps.with(index, aimed) };
};

/** Gives one key another place in the order. */
export const moveKey: Change = (trace, description, random) => {
  const keys = keysIn(description, trace);
  const moved = keys.splice(random.between(0, keys.length - 1), 1);
  keys.splice(random.between(0, keys.length), 0, ...moved);
  const plain = keyTypeUnder(description, trace.config).ofSizes(keys.map(sizeBytes));
  return plain && withKeys(description, trace, keys, plain);
};

/** One step more may let two others go. It deletes a key of the trace, or is one of its steps on a new key. */
export const addStep: Change = (trace, description, random) => {
  const keys = keysIn(description, trace);
  const model = random.pick(trace.steps);
  if (keys.length === 0) return undefined;
  const table = tableOf(description);
  if (table.of(model).effect !== "adds" || random.chance(0.4)) {
    const place = lateIndex(trace.steps, random) + random.between(0, 1);
    const args = [random.pick(keys)];
    const [step] = table.withEffect("removes").map(({ name }) => ({ name, args, tree: model.tree }));
    return step && { ...trace, steps: trace.steps.toSpliced(place, 0, step) };
  }
  const rank = random.between(0, keys.length);
  const sizes = keys.map(sizeBytes).toSpliced(rank, 0, sizeBytes(model.args[0] as Key));
  const plain = keyTypeUnder(description, trace.config).ofSizes(sizes);
  if (!plain) return undefined;
  const { config, steps } = withKeys(description, trace, keys, plain.toSpliced(rank, 1));
  const step = { ...model, args: [plain[rank], model.args[1]] };
  return { config, steps: steps.toSpliced(random.between(0, steps.length), 0, step) };
};

/** Larger entries fill a node in fewer steps. */
export const resize: Change = (trace, description, random) => {
  const sizes = sizesUnder(description, trace.config);
  const keys = keysIn(description, trace);
  const share = random.pick([0, 0, 0, 0, 0.5, 1]);
  const chosen = new Set(share > 0 ? keys.filter(() => random.chance(share)) : [random.pick(keys)]);
  if (!keyTypeUnder(description, trace.config).fixedBytes && keys.length > 0 && random.chance(0.5)) {
    const known = [sizeBytes(random.pick(keys)), ...sizes.landmarkKeyBytes];
    const near = random.pick(known) + random.between(-1, 1);
    const wanted = random.pick([sizes.minKeyBytes, sizes.maxKeyBytes, near, near]);
    const bytes = Math.max(
      sizes.minKeyBytes,
      Math.min(sizes.maxKeyBytes, wanted === Infinity ? 2 * near : wanted),
    );
    const resized = withPlainKeys(description, trace, (key) => (chosen.has(key) ? bytes : sizeBytes(key)));
    return resized && withValues(description, resized, (bytes) => bytes);
  }
  const fills = random.chance(0.7);
  return withValues(description, trace, (bytes, room, key) => {
    if (room === Infinity || key === undefined || !chosen.has(key)) return bytes;
    return fills ? room : random.between(sizes.minValueBytes, room);
  });
};

/** Another config, with the sizes scaled to its limits. */
export const reconfigure: Change = (trace, description, random) => {
  const { configs } = description;
  const near = configs[configIndex(description, trace.config) + random.pick([-2, -1, 1, 2])];
  const { config, sizes } = near ?? random.pick(configs);
  const before = sizesUnder(description, trace.config);
  const scale = scaleOf(sizes) / scaleOf(before);
  const scaled = (bytes: number, least: number): number =>
    bytes === least ? least : Math.max(least, Math.round(bytes * scale));
  const moved = withPlainKeys(description, { ...trace, config }, (key) =>
    Math.min(sizes.maxKeyBytes, scaled(sizeBytes(key), sizes.minKeyBytes)),
  );
  const fills = random.chance(0.5);
  return (
    moved &&
    withValues(description, moved, (bytes, room) =>
      fills && room < Infinity ? room : scaled(bytes, sizes.minValueBytes),
    )
  );
};

function scaleOf({ maxEntryBytes, maxKeyBytes, landmarkKeyBytes }: Sizes): number {
  return (
    [maxEntryBytes, maxKeyBytes, ...landmarkKeyBytes].find((bytes) => bytes > 0 && bytes < Infinity) ?? 1
  );
}

/** Each value gets a new size, as far as there is room for it. */
function withValues(
  description: Description,
  trace: Trace,
  resized: (bytes: number, room: number, key: Key | undefined) => number,
): Trace {
  const sizes = sizesUnder(description, trace.config);
  return mapTrace(description, trace, {
    value(value, key) {
      const room = Math.max(0, roomForValue(sizes, key === undefined ? sizes.minKeyBytes : sizeBytes(key)));
      const bytes = Math.min(room, resized(sizeBytes(value), room, key));
      const kept = cutTo(value, bytes);
      return kept + "v".repeat(bytes - sizeBytes(kept));
    },
  });
}

export const dropOne: Change = (trace, description, random) => {
  if (random.chance(isBuild(trace.steps[0]) ? 0.8 : 0.4))
    return withoutKeys(trace, description, new Set([random.pick(keysIn(description, trace))]));
  const index = random.between(0, trace.steps.length - 1);
  return without(trace, description, (_, i) => i === index);
};
