import type { Entry, Key } from "../spec/contract.ts";
import { SortedArray } from "./sorted-array.ts";

/** Where an open cursor stands. */
export interface CursorPosition {
  /** The key that it last gave. Absent if it must get `first`, `last` or `seek` before anything else. */
  readonly key?: Key;
  /** The entry that it gave has been removed since, and so is not its to delete. */
  readonly isGone?: boolean;
}

interface Commit {
  readonly items: readonly Readonly<Entry>[];
  readonly state: unknown;
}

/** The sorted array, with what else the contract remembers of a tree: its last commit and its cursors. */
export class OracleTree extends SortedArray {
  /** The subject's own, for its custom operations. */
  state: unknown;
  /** Absent on a clone that has had no commit: the contract does not say what `abort` returns it to. */
  lastCommit: Commit | undefined;
  isUncommitted = false;
  /** By their numbers. */
  cursors: ReadonlyMap<number, CursorPosition> = NO_CURSORS;

  /** Creating or building a tree counts as a commit. */
  constructor(entries: Iterable<Readonly<Entry>> = [], state?: unknown) {
    super(entries);
    this.state = state;
    this.commit();
  }

  commit(): void {
    this.lastCommit = { items: this.items.slice(), state: copyOf(this.state) };
    this.isUncommitted = false;
    this.cursors = NO_CURSORS;
  }

  abort(): void {
    const { items, state } = this.lastCommit as Commit;
    this.items = items.slice();
    this.state = copyOf(state);
    this.isUncommitted = false;
    this.cursors = NO_CURSORS;
  }

  /** Must follow every call that may have changed the tree. */
  afterWrite(cursorsAreStable: boolean): void {
    this.isUncommitted = true;
    for (const [number, { key }] of this.cursors) {
      if (key === undefined) continue;
      if (!cursorsAreStable) this.place(number, {});
      else if (!this.has(key)) this.place(number, { key, isGone: true });
    }
  }

  /** Opens the cursor if need be, puts it on the entry, and gives that entry. */
  moveCursor(number: number, entry: Entry | undefined): Entry | undefined {
    this.place(number, { key: entry?.[0] });
    return entry;
  }

  closeCursor(number: number): void {
    this.cursors = new Map([...this.cursors].filter(([other]) => other !== number));
  }

  /** As `range`, without copies of the entries. */
  contentsBetween(low: Key, high: Key): readonly Readonly<Entry>[] {
    return this.items.slice(this.rank(low), this.rankAbove(high));
  }

  /** The nearest entry with a key above this one. */
  above(key: Key): Entry | undefined {
    return this.at(this.rankAbove(key));
  }

  below(key: Key): Entry | undefined {
    return this.at(this.rank(key) - 1);
  }

  /** The oracle of a tree's clone, which has no cursors and no commit of its own. */
  override clone(): OracleTree {
    const twin = this.copy();
    twin.lastCommit = undefined;
    twin.cursors = NO_CURSORS;
    return twin;
  }

  /** The same oracle again, to go another way from here. */
  copy(): OracleTree {
    const twin = new OracleTree();
    twin.items = this.items.slice();
    twin.state = copyOf(this.state);
    twin.lastCommit = this.lastCommit;
    twin.isUncommitted = this.isUncommitted;
    twin.cursors = this.cursors;
    return twin;
  }

  private place(number: number, position: CursorPosition): void {
    this.cursors = new Map(this.cursors).set(number, position);
  }
}

const NO_CURSORS: ReadonlyMap<number, CursorPosition> = new Map();

const copyOf = (state: unknown): unknown => (state === undefined ? undefined : structuredClone(state));
