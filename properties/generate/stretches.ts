import type { Key } from "../../spec/contract.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import { clamp } from "../numbers.ts";
import type { ArgumentSource } from "../operations/argument-kinds.ts";
import type { Random } from "../random.ts";
import type { EntryMaker } from "./entries.ts";
import type { Model } from "./model.ts";

/** Adjacent entries, by rank. `end` is left out. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** A list of keys names all but the stretch. */
  readonly isSpared?: boolean;
}

const LONGEST_SHORT_STRETCH = 4;

/** A run of any length, a prefix, a suffix, all but a few, or all. Given a snapshot, it often ends where a node does. */
export function anyStretch(model: Model, random: Random, view?: TreeView): Stretch {
  const { size } = model;
  if (view && view.height > 1 && random.chance(0.5)) {
    // The thinnest of a few nodes. Inner ones are rare, and get as many turns as leaves.
    const inner = view.nodes.filter(({ parent, children }) => parent && children);
    const nodes = inner.length > 0 && random.chance(0.5) ? inner : view.leaves;
    const drawn = Array.from({ length: random.pick([1, 8]) }, () => random.pick(nodes));
    const [node] = drawn.sort((a, b) => a.keys.length - b.keys.length);
    if (node) return stretchAt(node, model, random);
  }
  const few = random.logBetween(1, size + 1) - 1;
  const length = random.pick([Math.min(size, few + 1), size - few, random.between(0, size)]);
  const start = random.chance(0.5) ? random.between(0, size - length) : random.pick([0, size - length]);
  return { start, end: start + length };
}

export function stretchAtAnEnd({ size }: Model, random: Random): Stretch {
  const length = random.logBetween(1, Math.ceil(size / 2));
  return random.chance(0.5) ? { start: 0, end: length } : { start: size - length, end: size };
}

/** The node's subtree, all but that, all that lies before it, or all after it. */
export function stretchAt(node: NodeView, model: Model, random: Random): Stretch {
  const under = stretchUnder(node, model);
  const sides = [
    { start: 0, end: under.start },
    { start: under.end, end: model.size },
  ];
  return random.pick([under, { ...under, isSpared: true }, ...sides.filter(({ start, end }) => start < end)]);
}

/** A few entries from this rank on, or up to it. */
export function shortStretch({ size }: Model, rank: number, random: Random): Stretch {
  const length = random.between(1, LONGEST_SHORT_STRETCH);
  const start = clamp(random.chance(0.5) ? rank : rank + 1 - length, 0, size);
  return { start, end: Math.min(size, start + length) };
}

export function stretchUnder(node: NodeView, { oracle }: Model): Stretch {
  const [low, high] = [outermostKey(node, 0), outermostKey(node, -1)];
  const start = low === undefined ? 0 : oracle.rank(low);
  return {
    start,
    end: high === undefined ? start : Math.max(start, oracle.rank(high) + Number(oracle.has(high))),
  };
}

function outermostKey(node: NodeView, side: 0 | -1): Key | undefined {
  let outer = node;
  for (let child = outer.children?.at(side); child; child = outer.children?.at(side)) outer = child;
  return outer.keys.at(side);
}

/** Arguments that need not have to do with each other. */
export function scatteredArguments(
  model: Model,
  maker: EntryMaker,
  trees: number,
  random: Random,
): ArgumentSource {
  return argumentSource(() => model.probe(maker), model, maker, trees, random);
}

/** Arguments that name a stretch: two keys are its ends, and a list is its keys. `opening` comes before the ends. */
export function argumentsFor(
  { start, end, isSpared }: Stretch,
  model: Model,
  maker: EntryMaker,
  trees: number,
  random: Random,
  opening?: Key,
): ArgumentSource {
  let isLow = random.chance(0.5);
  let pending = opening;
  const nextKey = (): Key => {
    isLow = !isLow;
    const stored = model.keyAt(isLow ? start : end - 1) ?? maker.any();
    const key = pending ?? (random.chance(0.6) ? stored : (maker.beside(stored, isLow ? -1 : 1) ?? stored));
    pending = undefined;
    return key;
  };
  const keys = (): Key[] => {
    if (isSpared) return [...model.keysIn(0, start), ...model.keysIn(end, model.size)];
    const stride = random.chance(0.15) ? 2 : 1;
    const all = model.keysIn(start, end).filter((_, i) => i % stride === 0);
    if (random.chance(0.1)) return all.map((key) => maker.beside(key, 1) ?? key);
    return random.chance(0.8) ? all : all.reverse();
  };
  const stretch = { keys, index: () => random.between(start, end) };
  return { ...argumentSource(nextKey, model, maker, trees, random), stretch };
}

function argumentSource(
  nextKey: () => Key,
  model: Model,
  maker: EntryMaker,
  trees: number,
  random: Random,
): ArgumentSource {
  let latest: Key | undefined;
  return {
    random,
    entries: model.size,
    trees,
    key: () => (latest = nextKey()),
    value: (key = latest) => maker.valueFor(key),
  };
}
