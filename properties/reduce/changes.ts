import type { Entry, Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { keysOfSizes } from "../alphabet.ts";
import { configIndex, type Description, signatureOf, sizesUnder } from "../subject/description.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";
import { keysOf, mapArguments, type Step, type Trace } from "../trace.ts";
import type { Dice } from "../workload/dice.ts";
import { without, withoutKeys } from "./drop.ts";
import { keysIn, mapTrace, withKeys, withPlainKeys } from "./terms.ts";

// Random changes to a trace that has at least one step. Unlike a pass, a change need not make it simpler.

export type Change = (trace: Trace, description: Description, dice: Dice) => Trace | undefined;

const isAdding = ({ name }: Step): boolean => name === "set" || name === "insert";

/** The last steps are the ones that a change to the tree's shape puts off their mark. */
function lateIndex({ length }: readonly Step[], dice: Dice): number {
  return length - 1 - Math.floor(dice.fraction() ** 3 * length);
}

export const moveStep: Change = ({ config, steps }, _, dice) => {
  const from = dice.between(0, steps.length - 1);
  return {
    config,
    steps: steps.toSpliced(from, 1).toSpliced(dice.between(0, steps.length - 1), 0, steps[from] as Step),
  };
};

/** Sorted insertions leave nodes emptiest, and so reach a height with the fewest keys. */
export const sortSteps: Change = ({ config, steps }, description, dice) => {
  const start = dice.chance(0.6) ? 0 : dice.between(0, steps.length - 1);
  const end = dice.between(start, steps.length);
  const direction = dice.chance(0.5) ? 1 : -1;
  const keyOf = (step: Step): Key | undefined => keysOf(step, signatureOf(description, step.name))[0];
  const stretch = steps.slice(start, end).map((step) => ({ step, key: keyOf(step) }));
  if (stretch.some(({ key }) => key === undefined)) return undefined;
  stretch.sort((a, b) => direction * compareKeys(a.key as Key, b.key as Key));
  return { config, steps: steps.toSpliced(start, stretch.length, ...stretch.map(({ step }) => step)) };
};

/** Only what the first steps leave in the tree is put into it. */
export const regrow: Change = ({ config, steps }, description, dice) => {
  const other = steps.findIndex((step) => !isAdding(step) && step.name !== "delete" && step.name !== "build");
  const end = Math.min(other < 0 ? Infinity : other, lateIndex(steps, dice));
  const adder = description.methods.find((name) => name === "set" || name === "insert");
  const left = new Map<Key, string>();
  for (const { name, args } of steps.slice(0, end)) {
    if (name === "delete") left.delete(args[0] as Key);
    else for (const [key, value] of (name === "build" ? args[0] : [args]) as Entry[]) left.set(key, value);
  }
  const entries = [...left].sort(([a], [b]) => compareKeys(a, b));
  const start =
    adder && description.creates && !(description.builds && dice.chance(0.3))
      ? (dice.chance(0.5) ? entries : entries.toReversed()).map((args) => ({ name: adder, args }))
      : [{ name: "build", args: [entries] }];
  return { config, steps: [...start, ...steps.slice(end)] };
};

export const aimElsewhere: Change = (trace, description, dice) => {
  const keys = keysIn(description, trace);
  const { config, steps } = trace;
  const index = lateIndex(steps, dice);
  const step = steps[index] as Step;
  if (step.name === "build") return undefined;
  const aimed = mapArguments(step, signatureOf(description, step.name), { key: () => dice.pick(keys) });
  return { config, steps: steps.with(index, aimed) };
};

/** Gives one key another place in the order. */
export const moveKey: Change = (trace, description, dice) => {
  const keys = keysIn(description, trace);
  const moved = keys.splice(dice.between(0, keys.length - 1), 1);
  keys.splice(dice.between(0, keys.length), 0, ...moved);
  const plain = keysOfSizes(keys.map(sizeBytes), description.keys);
  return plain && withKeys(description, trace, keys, plain);
};

/** One step more may let two others go. It deletes a key of the trace, or is one of its steps on a new key. */
export const addStep: Change = (trace, description, dice) => {
  const keys = keysIn(description, trace);
  const model = dice.pick(trace.steps);
  if (keys.length === 0) return undefined;
  if (!isAdding(model) || dice.chance(0.4)) {
    const place = lateIndex(trace.steps, dice) + dice.between(0, 1);
    const step = { name: "delete", args: [dice.pick(keys)], tree: model.tree };
    return { ...trace, steps: trace.steps.toSpliced(place, 0, step) };
  }
  const rank = dice.between(0, keys.length);
  const sizes = keys.map(sizeBytes).toSpliced(rank, 0, sizeBytes(model.args[0] as Key));
  const plain = keysOfSizes(sizes, description.keys);
  if (!plain) return undefined;
  const { config, steps } = withKeys(description, trace, keys, plain.toSpliced(rank, 1));
  const step = { ...model, args: [plain[rank], model.args[1]] };
  return { config, steps: steps.toSpliced(dice.between(0, steps.length), 0, step) };
};

/** Larger entries fill a node in fewer steps. */
export const resize: Change = (trace, description, dice) => {
  const sizes = sizesUnder(description, trace.config);
  const keys = keysIn(description, trace);
  const share = dice.pick([0, 0, 0, 0, 0.5, 1]);
  const chosen = new Set(share > 0 ? keys.filter(() => dice.chance(share)) : [dice.pick(keys)]);
  if (description.keys === "string" && keys.length > 0 && dice.chance(0.5)) {
    const known = [sizeBytes(dice.pick(keys)), ...sizes.landmarkKeyBytes];
    const near = dice.pick(known) + dice.between(-1, 1);
    const wanted = dice.pick([sizes.minKeyBytes, sizes.maxKeyBytes, near, near]);
    const bytes = Math.max(
      sizes.minKeyBytes,
      Math.min(sizes.maxKeyBytes, wanted === Infinity ? 2 * near : wanted),
    );
    const resized = withPlainKeys(description, trace, (key) => (chosen.has(key) ? bytes : sizeBytes(key)));
    return resized && withValues(description, resized, (bytes) => bytes);
  }
  const fills = dice.chance(0.7);
  return withValues(description, trace, (bytes, room, key) => {
    if (room === Infinity || key === undefined || !chosen.has(key)) return bytes;
    return fills ? room : dice.between(sizes.minValueBytes, room);
  });
};

/** Another config, with the sizes scaled to its limits. */
export const reconfigure: Change = (trace, description, dice) => {
  const { configs } = description;
  const near = configs[configIndex(description, trace.config) + dice.pick([-2, -1, 1, 2])];
  const { config, sizes } = near ?? dice.pick(configs);
  const before = sizesUnder(description, trace.config);
  const scale = scaleOf(sizes) / scaleOf(before);
  const scaled = (bytes: number, least: number): number =>
    bytes === least ? least : Math.max(least, Math.round(bytes * scale));
  const moved = withPlainKeys(description, { ...trace, config }, (key) =>
    Math.min(sizes.maxKeyBytes, scaled(sizeBytes(key), sizes.minKeyBytes)),
  );
  const fills = dice.chance(0.5);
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
      return value.slice(0, bytes).padEnd(bytes, value.at(-1) ?? "v");
    },
  });
}

export const dropOne: Change = (trace, description, dice) => {
  if (dice.chance(trace.steps[0]?.name === "build" ? 0.8 : 0.4))
    return withoutKeys(trace, description, new Set([dice.pick(keysIn(description, trace))]));
  const index = dice.between(0, trace.steps.length - 1);
  return without(trace, (_, i) => i === index);
};
