import { match } from "ts-pattern";
import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import {
  type ArgumentKind,
  argumentLists,
  type Choices,
  index,
  key as keyKind,
  type Replacer,
} from "../operations/argument-kinds.ts";
import { keysOf, mapArguments } from "../operations/arguments.ts";
import { get, insert } from "../operations/by-key.ts";
import { openCursor } from "../operations/cursors.ts";
import { createAnother } from "../operations/lifecycle.ts";
import { changesEntries, type Declaration } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { Harness } from "../run/harness.ts";
import type { Pair } from "../run/judge.ts";
import type { Session } from "../run/session.ts";
import { sizesUnder } from "../subject/description.ts";
import { fits, type Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import type { Bounds } from "./bounds.ts";
import type { SearchOptions } from "./method.ts";
import type { ConcretePath, Paths } from "./path.ts";

/** The keys that a step can name in one state. */
export interface Places {
  /** Those that the tree may still compare with, ascending: entries, and separators whose entries are gone. */
  readonly live: readonly Key[];
  /** The first slot of the gap below each live key, and of the one above the last. */
  readonly gaps: readonly number[];
  readonly concrete: ConcretePath;
}

interface Template {
  readonly operation: Declaration;
  readonly argumentLists: readonly (readonly unknown[])[];
}

/** A failure reads best if a lookup shows it, and worst if a range does. */
const QUERY_ORDER: readonly unknown[] = [keyKind, undefined, index];
const placeInOrder = ({ args }: Declaration): number => [...QUERY_ORDER, args[0]].indexOf(args[0]);

/** Lists the steps that the bounds allow in a state. The order fixes which shortest trace is found. */
export class Moves {
  private readonly bounds: Bounds;
  private readonly sizes: Sizes;
  private readonly paths: Paths;
  /** Those within the limits: an oversized key is only ever added. */
  private readonly keySizes: readonly number[];
  /**
   * The changes whose idle calls, such as the delete of an absent key, are asked as queries are. That needs no tree of
   * their own. It cannot be done where such a call is itself an event, as it is to a cursor or a rule about steps.
   */
  private readonly idlers: Declaration[];
  /** By the numbers of live keys and of entries: the calls of each query, with a key as its place in a list. */
  private readonly templates = new Map<string, Template[]>();
  private readonly byEffect: Readonly<
    Record<"queries" | "adders" | "removers" | "others" | "cloners", Declaration[]>
  >;

  constructor(
    { description, rules }: Harness,
    { bounds, changingQueries, identity }: SearchOptions,
    paths: Paths,
  ) {
    const sizes = sizesUnder(description, bounds.config);
    this.bounds = bounds;
    this.sizes = sizes;
    this.paths = paths;
    this.keySizes = [...new Set(bounds.entrySizes.map(([bytes]) => bytes))].filter(
      (bytes) => bytes <= sizes.maxKeyBytes,
    );
    this.byEffect = { queries: [], adders: [], removers: [], others: [], cloners: [] };
    for (const operation of tableOf(description).all.filter(({ name }) => bounds.operations.includes(name))) {
      match(operation.effect)
        .with("reads", () => this.byEffect[changingQueries.includes(operation.name) ? "others" : "queries"])
        .with("adds", () => this.byEffect.adders)
        .with("removes", () => this.byEffect.removers)
        .with("writes", "uses a cursor", "ends a transaction", () => this.byEffect.others)
        .with("clones", () => this.byEffect.cloners)
        // A search starts a tree only at its root.
        .with("builds", "restarts", () => undefined)
        .exhaustive()
        ?.push(operation);
    }
    const isEvent =
      identity === "sequence" ||
      description.reference !== undefined ||
      bounds.maxClones !== undefined ||
      rules.some(({ overStep }) => overStep) ||
      this.byEffect.others.some(
        ({ effect }) => effect === "uses a cursor" || effect === "ends a transaction",
      ) ||
      !bounds.entrySizes.every((size) => fits(sizes, ...size));
    this.idlers = [
      ...this.byEffect.adders.filter((each) => each === insert),
      ...this.byEffect.removers,
    ].filter(({ name }) => !isEvent && !changingQueries.includes(name));
    this.byEffect.queries.sort((a, b) => placeInOrder(a) - placeInOrder(b));
  }

  placesOf(concrete: ConcretePath, isLive: (slot: number) => boolean): Places {
    const live: Key[] = [];
    const gaps = [0];
    for (const [rank, key] of concrete.keys.entries()) {
      const slot = this.paths.slotOfRank(rank);
      if (!isLive(slot) || sizeBytes(key) > this.sizes.maxKeyBytes) continue;
      live.push(key);
      gaps.push(slot + 1);
    }
    return { live, gaps, concrete };
  }

  /** The steps that can change a tree. Those that most often lead somewhere new come first. */
  *changes(places: Places, session: Session): Generator<Step> {
    const { pairs } = session;
    for (const fault of [undefined, ...(this.bounds.faults ?? [])]) {
      for (const [tree, { oracle }] of pairs.entries()) yield* this.basicChanges(places, oracle, tree, fault);
      for (const operation of this.byEffect.others) {
        if (fault && !changesEntries(operation)) continue;
        for (const tree of pairs.keys())
          for (const step of this.calls(operation, places, pairs, tree, fault))
            if (session.allows(step)) yield step;
      }
    }
    for (const { name } of pairs.length <= (this.bounds.maxClones ?? 0) ? this.byEffect.cloners : [])
      for (const tree of name === createAnother.name ? [0] : pairs.keys()) yield { name, args: [], tree };
  }

  /** The calls of each query in turn, and then the idle calls of each change. */
  *queries(places: Places, { pairs }: Session): Generator<Step[]> {
    const keys = this.allKeys(places);
    const { mapping, values } = places.concrete;
    const seconds =
      this.paths.gapWidth > 1
        ? places.gaps.map((slot) => mapping.key(slot + 1, this.keySizes[0] as number))
        : [];
    const list = [...keys, ...seconds];
    const replace: Replacer = { key: (place) => list[place as number] as Key, value: (value) => value };
    for (const [tree, { oracle }] of pairs.entries()) {
      for (const { operation, argumentLists } of this.templatesFor(places, keys, list, oracle.size)) {
        const { name, args: kinds } = operation;
        const fill = (arg: unknown, i: number): unknown => (kinds[i] as ArgumentKind).map(arg, replace);
        yield argumentLists.map((args) => ({ name, args: args.map(fill), tree, unchecked: true }));
      }
      for (const { name, effect } of this.idlers) {
        const lists =
          effect === "removes"
            ? keys.filter((key) => !oracle.has(key)).map((key) => [key])
            : this.bounds.entrySizes.flatMap(([keyBytes, valueBytes]) =>
                oracle.contents
                  .filter(([key]) => sizeBytes(key) === keyBytes)
                  .map(([key]) => [key, values.peek(valueBytes)]),
              );
        if (lists.length > 0) yield lists.map((args) => ({ name, args, tree, unchecked: true }));
      }
    }
  }

  /** Which queries there are depends only on how many keys there are. */
  private templatesFor(
    places: Places,
    keys: readonly Key[],
    list: readonly Key[],
    entries: number,
  ): Template[] {
    const name = `${places.live.length} ${entries}`;
    const known = this.templates.get(name);
    if (known) return known;
    const choices = this.choices(places, keys, entries, 1);
    const templates = this.byEffect.queries.map((operation) => ({
      operation,
      argumentLists: [...argumentLists(operation.args, choices)]
        .filter((args) => !operation.precondition?.(args))
        .map(
          (args) =>
            mapArguments({ name: operation.name, args }, operation.args, { key: (key) => list.indexOf(key) })
              .args,
        ),
    }));
    this.templates.set(name, templates);
    return templates;
  }

  /** If the step deletes a stored key: steps that ask about that key, add it again, and ask once more. */
  afterDelete({ name, args, tree = 0 }: Step, { pairs }: Session, { values }: ConcretePath): Step[] {
    const key = args[0] as Key;
    if (!this.byEffect.removers.some((each) => each.name === name) || !pairs[tree]?.oracle.has(key))
      return [];
    const ask: Step = { name: get.name, args: [key], tree, unchecked: true };
    const [adder] = this.byEffect.adders;
    const size = this.bounds.entrySizes.find(
      (each) => each[0] === sizeBytes(key) && fits(this.sizes, ...each),
    );
    return adder && size ? [ask, { name: adder.name, args: [key, values.peek(size[1])], tree }, ask] : [ask];
  }

  private *calls(
    operation: Declaration,
    places: Places,
    pairs: readonly Pair[],
    tree: number,
    fault?: string,
  ): Generator<Step> {
    const { name, args: kinds, precondition } = operation;
    const { oracle } = pairs[tree] as Pair;
    const choices = this.choices(places, this.keyChoices(places), oracle.size, pairs.length);
    for (const args of argumentLists(kinds, choices)) {
      const step = { name, args, tree, fault };
      if (precondition?.(args) || !isCanonical(keysOf(step, kinds), places)) continue;
      // Cursors differ only in their numbers, so a new one takes the lowest that is free.
      const skipsNumber =
        operation === openCursor && args[0] !== 1 && !oracle.cursors.has((args[0] as number) - 1);
      if (!skipsNumber) yield step;
    }
  }

  private choices(
    { live, gaps, concrete }: Places,
    keys: readonly Key[],
    entries: number,
    trees: number,
  ): Choices {
    const { mapping } = concrete;
    const { entrySizes, maxCount, maxListItems, maxCursors = 1 } = this.bounds;
    const bytes = this.keySizes[0] as number;
    const ends = gaps.flatMap((slot, i) => [mapping.key(slot, bytes), ...live.slice(i, i + 1)]);
    return {
      entries,
      maxCount,
      maxListItems,
      maxCursors,
      trees,
      keys,
      // A range may also lie within one gap.
      bounds({ key }) {
        const slot = mapping.slotOf(key) ?? -1;
        return gaps.includes(slot) ? [...ends, mapping.key(slot + 1, bytes)] : ends;
      },
      values: ({ key, values }) => {
        const fitting = entrySizes.filter(
          (size) => (key === undefined || size[0] === sizeBytes(key)) && fits(this.sizes, ...size),
        );
        return [...new Set(fitting.map((size) => concrete.values.peek(size[1], values)))];
      },
    };
  }

  private allKeys({ live, gaps, concrete }: Places): Key[] {
    const keys = live.slice();
    for (const slot of gaps) for (const bytes of this.keySizes) keys.push(concrete.mapping.key(slot, bytes));
    return keys;
  }

  private basicChanges(
    places: Places,
    oracle: Pair["oracle"],
    tree: number,
    fault: string | undefined,
  ): Step[] {
    const { live, gaps, concrete } = places;
    const [adds, deletes, replacements, absentDeletes]: [Step[], Step[], Step[], Step[]] = [[], [], [], []];
    const hasRoom = oracle.size < Math.min(this.bounds.maxKeys ?? Infinity, this.sizes.maxEntries);
    const isStored = live.map((key) => oracle.has(key));
    const movesWhenIdle = (operation: Declaration): boolean =>
      fault !== undefined || !this.idlers.includes(operation);
    for (const operation of this.byEffect.adders) {
      for (const [keyBytes, valueBytes] of this.bounds.entrySizes) {
        const value = concrete.values.peek(valueBytes);
        const add = (key: Key): Step => ({ name: operation.name, args: [key, value], tree, fault });
        // From the right, so that a trace whose order does not matter reads as ascending.
        if (hasRoom)
          for (const slot of gaps.toReversed()) adds.push(add(concrete.mapping.key(slot, keyBytes)));
        for (const [i, key] of live.entries()) {
          if (sizeBytes(key) !== keyBytes) continue;
          if (isStored[i] ? movesWhenIdle(operation) : hasRoom)
            (isStored[i] ? replacements : adds).push(add(key));
        }
      }
    }
    for (const operation of this.byEffect.removers) {
      for (const [i, key] of (movesWhenIdle(operation) ? this.allKeys(places) : live).entries()) {
        const step = { name: operation.name, args: [key], tree, fault };
        if (isStored[i]) deletes.push(step);
        else if (movesWhenIdle(operation)) absentDeletes.push(step);
      }
    }
    return adds.concat(deletes, replacements, absentDeletes);
  }

  private keyChoices({ live, gaps, concrete }: Places): Key[] {
    const slots = gaps
      .toReversed()
      .flatMap((first) => Array.from({ length: this.paths.gapWidth }, (_, i) => first + i));
    return [
      ...slots.flatMap((slot) => this.keySizes.map((bytes) => concrete.mapping.key(slot, bytes))),
      ...live,
    ];
  }
}

/** New keys fill a gap's slots from its first, one key to a slot. Any other choice repeats one of those. */
function isCanonical(keys: readonly Key[], { concrete, gaps, live }: Places): boolean {
  const fresh = [...new Set(keys)].filter((key) => !live.includes(key));
  const slots = new Set(fresh.map((key) => concrete.mapping.slotOf(key) as number));
  return (
    slots.size === fresh.length && [...slots].every((slot) => gaps.includes(slot) || slots.has(slot - 1))
  );
}
