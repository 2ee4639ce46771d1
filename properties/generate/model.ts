import { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { KeySource } from "../keys/key-type.ts";
import type { Random } from "../random.ts";
import type { Deletions, Insertions } from "./plan.ts";

const TRIES_FOR_A_NEW_KEY = 4;
const SAMPLED_FOR_AN_EXTREME = 8;

/** What one tree should hold by now, but for what the latest custom operations did. It only aims the next step. */
export class Model {
  oracle: OracleTree;
  /** The rank of the latest change. */
  focus = 0;
  private readonly random: Random;
  /** Their separators may live on. */
  private readonly deleted: Key[] = [];
  private readonly probed: Key[] = [];

  constructor(random: Random, oracle = new OracleTree()) {
    this.random = random;
    this.oracle = oracle;
  }

  get size(): number {
    return this.oracle.size;
  }

  keyAt(rank: number): Key | undefined {
    return this.oracle.contents[rank]?.[0];
  }

  keysIn(start: number, end: number): Key[] {
    return this.oracle.contents.slice(start, end).map(([key]) => key);
  }

  anyKey(): Key | undefined {
    return this.random.pick(this.oracle.contents)?.[0];
  }

  /** The patterns that cluster go on from here. */
  focusOn(key: Key): void {
    this.focus = this.oracle.rank(key);
  }

  add(key: Key): void {
    this.focusOn(key);
    this.oracle.set(key, "");
  }

  remove(key: Key): void {
    this.focusOn(key);
    if (this.oracle.delete(key)) this.deleted.push(key);
  }

  /** A stored key only if few others are left. */
  newKey(pattern: Insertions, source: KeySource): Key {
    let key = this.aim(pattern, source) ?? source.any();
    for (let i = 0; i < TRIES_FOR_A_NEW_KEY && this.oracle.has(key); i++) key = source.any();
    return key;
  }

  /** One of the keys that were deleted last. */
  revived(): Key | undefined {
    return this.deleted.splice(-this.random.pick([1, 1, 2, 4]), 1)[0];
  }

  storedKey(pattern: Deletions): Key | undefined {
    const { size, random } = this;
    if (pattern === "first") return this.keyAt(0);
    if (pattern === "last") return this.keyAt(size - 1);
    if (pattern === "cluster") return this.keyAt(this.focus - random.between(0, 1)) ?? this.anyKey();
    if (pattern === "random" || size === 0) return this.anyKey();
    const bytesAt = (rank: number): number => sizeBytes(this.keyAt(rank) ?? "");
    // If a deleted key was a separator, a neighbour takes its place, and a longer one strains the node.
    const side = random.chance(0.5) ? 1 : -1;
    const merit = (rank: number): number =>
      pattern === "longest"
        ? bytesAt(rank)
        : (pattern === "shortest" ? 0 : bytesAt(rank + side)) - bytesAt(rank);
    let best = random.between(0, size - 1);
    for (let i = 1; i < SAMPLED_FOR_AN_EXTREME; i++) {
      const other = random.between(0, size - 1);
      if (merit(other) > merit(best)) best = other;
    }
    return this.keyAt(best);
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
    const { size, random } = this;
    const beside = (key: Key | undefined, direction: 1 | -1): Key | undefined =>
      key === undefined ? undefined : source.beside(key, direction);
    switch (pattern) {
      case "random":
        return undefined;
      case "ascending":
        return beside(this.keyAt(size - 1), 1);
      case "descending":
        return beside(this.keyAt(0), -1);
      case "cluster-up":
        return beside(this.keyAt(this.focus), 1);
      case "cluster-down":
        return beside(this.keyAt(this.focus), -1);
      case "gaps":
        return beside(this.anyKey(), random.chance(0.5) ? 1 : -1);
      case "revived":
        return this.revived();
    }
  }
}
