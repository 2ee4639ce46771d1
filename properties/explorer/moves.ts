import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Pair } from "../runner/judge.ts";
import { type Description, signatureOf } from "../subject/description.ts";
import { fits, type Sizes } from "../subject/sizes.ts";
import { keysOf, type Signature, type Step } from "../trace.ts";
import type { Bounds } from "./bounds.ts";
import type { Paths, Scene } from "./path.ts";

/** The keys that a step can name in one state. */
export interface Places {
  /** Those that the tree may still compare with, ascending: entries, and separators whose entries are gone. */
  readonly live: readonly Key[];
  /** The first slot of the gap below each live key, and of the one above the last. */
  readonly gaps: readonly number[];
  readonly scene: Scene;
}

/** Lists the steps that the bounds allow in a state. The order fixes which shortest trace is found. */
export class Moves {
  private readonly description: Description;
  private readonly bounds: Bounds;
  private readonly sizes: Sizes;
  private readonly paths: Paths;
  /** Those within the limits: an oversized key goes only to `set` and `insert`. */
  private readonly keySizes: readonly number[];
  private readonly adders: readonly string[];
  private readonly customs: readonly string[];

  constructor(description: Description, bounds: Bounds, sizes: Sizes, paths: Paths) {
    this.description = description;
    this.bounds = bounds;
    this.sizes = sizes;
    this.paths = paths;
    this.keySizes = [...new Set(bounds.entrySizes.map(([bytes]) => bytes))].filter(
      (bytes) => bytes <= sizes.maxKeyBytes,
    );
    this.adders = ["set", "insert"].filter((name) => this.allows(name));
    this.customs = Object.keys(description.operations).filter((name) => this.allows(name));
  }

  placesOf(scene: Scene, isLive: (slot: number) => boolean): Places {
    const live: Key[] = [];
    const gaps = [0];
    for (const [rank, key] of scene.keys.entries()) {
      const slot = this.paths.slotOfRank(rank);
      if (!isLive(slot) || sizeBytes(key) > this.sizes.maxKeyBytes) continue;
      live.push(key);
      gaps.push(slot + 1);
    }
    return { live, gaps, scene };
  }

  /** The steps that can change a tree. Those that most often lead somewhere new come first. */
  *changes(places: Places, pairs: readonly Pair[], mayClone: boolean): Generator<Step> {
    for (const fault of [undefined, ...(this.bounds.faults ?? [])]) {
      for (const [tree, { oracle }] of pairs.entries()) {
        for (const [name, ...args] of this.basicChanges(places, oracle)) yield { name, args, tree, fault };
      }
      for (const name of this.customs) {
        const signature = signatureOf(this.description, name);
        for (const args of this.argumentsFor(signature, places, [], undefined, 0)) {
          const step = { name, args, tree: 0, fault };
          if (isCanonical(keysOf(step, signature), places)) yield step;
        }
      }
    }
    if (mayClone && this.allows("clone"))
      for (const tree of pairs.keys()) yield { name: "clone", args: [], tree };
  }

  queries(places: Places, tree: number, entries: number): Step[] {
    const steps: Step[] = [];
    const add = (name: string, ...args: unknown[]): number => steps.push({ name, args, tree, quiet: true });
    const { lexicon } = places.scene;
    const keys = this.allKeys(places);
    for (const name of ["get", "rank"]) if (this.allows(name)) for (const key of keys) add(name, key);
    for (const name of ["entries", "size"]) if (this.allows(name)) add(name);
    if (this.allows("at"))
      for (let index = 0; index <= Math.max(entries, this.bounds.maxCount); index++) add("at", index);
    if (!this.allows("range")) return steps;
    const bytes = this.keySizes[0] as number;
    const ends = places.gaps.flatMap((slot, i) => [lexicon.key(slot, bytes), ...places.live.slice(i, i + 1)]);
    for (let low = 0; low < ends.length; low++) {
      for (let high = low; high < ends.length; high++) add("range", ends[low], ends[high]);
    }
    for (const slot of places.gaps) add("range", lexicon.key(slot, bytes), lexicon.key(slot + 1, bytes));
    return steps;
  }

  private allows(name: string): boolean {
    return this.bounds.operations.includes(name);
  }

  private allKeys({ live, gaps, scene }: Places): Key[] {
    return [...live, ...gaps.flatMap((slot) => this.keySizes.map((bytes) => scene.lexicon.key(slot, bytes)))];
  }

  private basicChanges(places: Places, oracle: Pair["oracle"]): [name: string, ...args: Key[]][] {
    const { live, gaps, scene } = places;
    const adds: [string, Key, string][] = [];
    const replacements: [string, Key, string][] = [];
    const hasRoom = oracle.size < Math.min(this.bounds.maxKeys ?? Infinity, this.sizes.maxEntries);
    for (const name of this.adders) {
      for (const [keyBytes, valueBytes] of this.bounds.entrySizes) {
        const value = scene.lexicon.value(scene.valuesUsed, valueBytes);
        // From the right, so that a trace whose order does not matter reads as ascending.
        if (hasRoom)
          for (const slot of gaps.toReversed()) adds.push([name, scene.lexicon.key(slot, keyBytes), value]);
        for (const key of live) {
          if (sizeBytes(key) !== keyBytes) continue;
          if (oracle.has(key)) replacements.push([name, key, value]);
          else if (hasRoom) adds.push([name, key, value]);
        }
      }
    }
    const deletes = this.allows("delete")
      ? this.allKeys(places).map((key): [string, Key] => ["delete", key])
      : [];
    const present = deletes.filter(([, key]) => oracle.has(key));
    return [...adds, ...present, ...replacements, ...deletes.filter(([, key]) => !oracle.has(key))];
  }

  /** Every way to fill the rest of a signature. `key` is the one that the next value goes with. */
  private *argumentsFor(
    signature: Signature,
    places: Places,
    args: unknown[],
    key: Key | undefined,
    values: number,
  ): Generator<unknown[]> {
    const kind = signature[args.length];
    const next = (arg: unknown, nextKey = key, used = 0): Generator<unknown[]> =>
      this.argumentsFor(signature, places, [...args, arg], nextKey, values + used);
    if (kind === undefined) yield args;
    else if (kind === "count") for (let n = 0; n <= this.bounds.maxCount; n++) yield* next(n);
    else if (kind === "key") for (const choice of this.keyChoices(places)) yield* next(choice, choice);
    else if (kind === "value")
      for (const value of this.valuesFor(key, places, values)) yield* next(value, key, 1);
    else {
      for (let length = 0; length <= this.bounds.maxListItems; length++) {
        const item: Signature = kind === "keys" ? ["key"] : ["key", "value"];
        for (const flat of this.argumentsFor(
          new Array<Signature>(length).fill(item).flat(),
          places,
          [],
          undefined,
          values,
        )) {
          const entries = Array.from({ length }, (_, i) => flat.slice(2 * i, 2 * i + 2));
          yield* kind === "keys" ? next(flat) : next(entries, key, length);
        }
      }
    }
  }

  private keyChoices({ live, gaps, scene }: Places): Key[] {
    const slots = gaps
      .toReversed()
      .flatMap((first) => Array.from({ length: this.paths.gapWidth }, (_, i) => first + i));
    return [
      ...slots.flatMap((slot) => this.keySizes.map((bytes) => scene.lexicon.key(slot, bytes))),
      ...live,
    ];
  }

  private valuesFor(key: Key | undefined, { scene }: Places, valuesBefore: number): string[] {
    const fitting = this.bounds.entrySizes.filter(
      ([keyBytes, valueBytes]) =>
        (key === undefined || keyBytes === sizeBytes(key)) && fits(this.sizes, keyBytes, valueBytes),
    );
    return [
      ...new Set(fitting.map(([, bytes]) => scene.lexicon.value(scene.valuesUsed + valuesBefore, bytes))),
    ];
  }
}

/** New keys fill a gap's slots from its first, one key to a slot. Any other choice repeats one of those. */
function isCanonical(keys: readonly Key[], { scene, gaps, live }: Places): boolean {
  const fresh = [...new Set(keys)].filter((key) => !live.includes(key));
  const slots = new Set(fresh.map((key) => scene.lexicon.slotOf(key) as number));
  return (
    slots.size === fresh.length && [...slots].every((slot) => gaps.includes(slot) || slots.has(slot - 1))
  );
}
