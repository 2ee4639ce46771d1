import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { KeySource } from "../keys/key-type.ts";
import type { Random } from "../random.ts";
import { rankAmong } from "./own-keys.ts";
import type { Deletions, Insertions } from "./plan.ts";

const TRIES_FOR_A_NEW_KEY = 4;
const SAMPLED_FOR_AN_EXTREME = 8;

/** The keys that one tree should hold by now. It only aims the next step: the oracle does the judging. */
export class Model {
  readonly keys: Key[];
  private readonly random: Random;
  /** Their separators may live on. */
  private readonly deleted: Key[] = [];
  private readonly probed: Key[] = [];
  /** The rank of the latest change. */
  private cursor = 0;

  constructor(random: Random, keys: readonly Key[] = []) {
    this.random = random;
    this.keys = keys.slice();
  }

  add(key: Key): void {
    this.cursor = rankAmong(this.keys, key);
    if (this.keys[this.cursor] !== key) this.keys.splice(this.cursor, 0, key);
  }

  remove(key: Key): void {
    this.cursor = rankAmong(this.keys, key);
    if (this.keys[this.cursor] === key) this.deleted.push(...this.keys.splice(this.cursor, 1));
  }

  /** A stored key only if few others are left. */
  newKey(pattern: Insertions, source: KeySource): Key {
    let key = this.aim(pattern, source) ?? source.any();
    for (let i = 0; i < TRIES_FOR_A_NEW_KEY && this.keys[rankAmong(this.keys, key)] === key; i++)
      key = source.any();
    return key;
  }

  /** One of the keys that were deleted last. */
  revived(): Key | undefined {
    return this.deleted.splice(-this.random.pick([1, 1, 2, 4]), 1)[0];
  }

  storedKey(pattern: Deletions): Key | undefined {
    const { keys, random } = this;
    if (pattern === "first") return keys[0];
    if (pattern === "last") return keys.at(-1);
    if (pattern === "cluster") return keys[this.cursor - random.between(0, 1)] ?? random.pick(keys);
    if (pattern === "random" || keys.length === 0) return random.pick(keys);
    const bytesAt = (rank: number): number => sizeBytes(keys[rank] ?? "");
    // If a deleted key was a separator, a neighbour takes its place, and a longer one strains the node.
    const side = random.chance(0.5) ? 1 : -1;
    const merit = (rank: number): number =>
      pattern === "longest"
        ? bytesAt(rank)
        : (pattern === "shortest" ? 0 : bytesAt(rank + side)) - bytesAt(rank);
    let best = random.between(0, keys.length - 1);
    for (let i = 1; i < SAMPLED_FOR_AN_EXTREME; i++) {
      const other = random.between(0, keys.length - 1);
      if (merit(other) > merit(best)) best = other;
    }
    return keys[best];
  }

  /** Often a key that was just probed, since a custom operation may have stored it unknown to the model. */
  probe(source: KeySource): Key {
    const { probed, random } = this;
    const key =
      probed.length > 0 && random.chance(0.25) ? random.pick(probed.slice(-3)) : this.freshProbe(source);
    probed.push(key);
    return key;
  }

  /** Stored, deleted, in a gap, or past an end. */
  private freshProbe(source: KeySource): Key {
    const place = this.random.between(0, 9);
    if (place < 5) return this.storedKey(place < 2 ? "cluster" : "random") ?? source.any();
    const pattern = (["gaps", "gaps", "revived", "ascending", "descending"] as const)[
      place - 5
    ] as Insertions;
    return this.aim(pattern, source) ?? source.any();
  }

  private aim(pattern: Insertions, source: KeySource): Key | undefined {
    const { keys, random } = this;
    const beside = (key: Key | undefined, direction: 1 | -1): Key | undefined =>
      key === undefined ? undefined : source.beside(key, direction);
    switch (pattern) {
      case "random":
        return undefined;
      case "ascending":
        return beside(keys.at(-1), 1);
      case "descending":
        return beside(keys[0], -1);
      case "cluster-up":
        return beside(keys[this.cursor], 1);
      case "cluster-down":
        return beside(keys[this.cursor], -1);
      case "gaps":
        return beside(random.pick(keys), random.chance(0.5) ? 1 : -1);
      case "revived":
        return this.revived();
    }
  }
}
