import { match } from "ts-pattern";
import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { argumentLists } from "../operations/argument-kinds.ts";
import { keysOf } from "../operations/arguments.ts";
import { get, insert } from "../operations/by-key.ts";
import { openCursor } from "../operations/cursors.ts";
import { createAnother } from "../operations/lifecycle.ts";
import { changesEntries, type Declaration } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { Harness } from "../run/harness.ts";
import type { Pair } from "../run/judge.ts";
import type { Session } from "../run/session.ts";
import { sizesUnder } from "../subject/description.ts";
import { fits } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import type { SearchOptions } from "./method.ts";
import type { ConcretePath, Paths } from "./path.ts";
import { Places, type Space } from "./places.ts";
import { Queries } from "./queries.ts";

/** Lists the steps that the bounds allow in a state. The order fixes which shortest trace is found. */
export class Moves {
  readonly queries: Queries;
  private readonly space: Space;
  /**
   * The changes whose idle calls, such as the delete of an absent key, are asked as queries are. That needs no tree of
   * their own. It cannot be done where such a call is itself an event, as it is to a cursor or a rule about steps.
   */
  private readonly idlers: Declaration[];
  private readonly byEffect: Readonly<
    Record<"queries" | "adders" | "removers" | "others" | "cloners", Declaration[]>
  >;

  constructor(
    { description, rules }: Harness,
    { bounds, changingQueries, identity }: SearchOptions,
    paths: Paths,
  ) {
    const sizes = sizesUnder(description, bounds.config);
    const keySizes = [...new Set(bounds.entrySizes.map(([bytes]) => bytes))];
    this.space = { bounds, sizes, paths, keySizes: keySizes.filter((bytes) => bytes <= sizes.maxKeyBytes) };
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
    this.queries = new Queries(this.byEffect.queries, this.idlers, bounds.entrySizes);
  }

  placesOf(concrete: ConcretePath, isLive: (slot: number) => boolean): Places {
    return new Places(this.space, concrete, isLive);
  }

  /** The steps that can change a tree. Those that most often lead somewhere new come first. */
  *changes(places: Places, session: Session): Generator<Step> {
    const { pairs } = session;
    for (const fault of [undefined, ...(this.space.bounds.faults ?? [])]) {
      for (const [tree, { oracle }] of pairs.entries()) yield* this.basicChanges(places, oracle, tree, fault);
      for (const operation of this.byEffect.others) {
        if (fault && !changesEntries(operation)) continue;
        for (const tree of pairs.keys())
          for (const step of this.calls(operation, places, pairs, tree, fault))
            if (session.allows(step)) yield step;
      }
    }
    for (const { name } of pairs.length <= (this.space.bounds.maxClones ?? 0) ? this.byEffect.cloners : [])
      for (const tree of name === createAnother.name ? [0] : pairs.keys()) yield { name, args: [], tree };
  }

  /** If the step deletes a stored key: steps that ask about that key, add it again, and ask once more. */
  afterDelete({ name, args, tree = 0 }: Step, { pairs }: Session, { values }: ConcretePath): Step[] {
    const key = args[0] as Key;
    if (!this.byEffect.removers.some((each) => each.name === name) || !pairs[tree]?.oracle.has(key))
      return [];
    const ask: Step = { name: get.name, args: [key], tree, unchecked: true };
    const [adder] = this.byEffect.adders;
    const size = this.space.bounds.entrySizes.find(
      (each) => each[0] === sizeBytes(key) && fits(this.space.sizes, ...each),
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
    const choices = places.choices(places.keysToStore, oracle.size, pairs.length);
    for (const args of argumentLists(kinds, choices)) {
      const step = { name, args, tree, fault };
      if (precondition?.(args) || !places.isCanonical(keysOf(step, kinds))) continue;
      // Cursors differ only in their numbers, so a new one takes the lowest that is free.
      const skipsNumber =
        operation === openCursor && args[0] !== 1 && !oracle.cursors.has((args[0] as number) - 1);
      if (!skipsNumber) yield step;
    }
  }

  private basicChanges(
    places: Places,
    oracle: Pair["oracle"],
    tree: number,
    fault: string | undefined,
  ): Step[] {
    const { live, gaps, concrete } = places;
    const [adds, deletes, replacements, absentDeletes]: [Step[], Step[], Step[], Step[]] = [[], [], [], []];
    const hasRoom =
      oracle.size < Math.min(this.space.bounds.maxKeys ?? Infinity, this.space.sizes.maxEntries);
    const isStored = live.map((key) => oracle.has(key));
    const movesWhenIdle = (operation: Declaration): boolean =>
      fault !== undefined || !this.idlers.includes(operation);
    for (const operation of this.byEffect.adders) {
      for (const [keyBytes, valueBytes] of this.space.bounds.entrySizes) {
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
      for (const [i, key] of (movesWhenIdle(operation) ? places.keys : live).entries()) {
        const step = { name: operation.name, args: [key], tree, fault };
        if (isStored[i]) deletes.push(step);
        else if (movesWhenIdle(operation)) absentDeletes.push(step);
      }
    }
    return adds.concat(deletes, replacements, absentDeletes);
  }
}
