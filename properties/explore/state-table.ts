import { buildMove, type Move } from "./path.ts";

/** A state's words: its hash, the state and move that first led to it, and the hash of its successors. */
const [HIGH, LOW, PARENT, MOVE, DIGEST, WORDS] = [0, 1, 2, 3, 4, 5];
const PAGE_STATES = 2 ** 14;
/** From here on, a move's number is that of a build. */
const FIRST_BUILD = 2 ** 31;

/**
 * Every state found, in the order of a breadth-first search, so that the table is also the queue.
 * A state takes 20 bytes, and 8 to 16 more in the index. State 0 is the start.
 */
export class StateTable {
  size = 0;
  /** In pages, so that growing never needs a second copy. */
  private readonly pages: Uint32Array[] = [];
  /** Open addressing: a state's number plus 1, or 0 for a free place. */
  private index = new Uint32Array(1024);
  private indexed = 0;
  private readonly moves: Move[] = [];
  private readonly moveNumbers = new Map<Move, number>();

  /** Adds a state unless it is there. One whose hash is all 0 is never taken for another. */
  add(high: number, low: number, parent: number, move: Move): void {
    if (high !== 0 || low !== 0) {
      if (2 * this.indexed >= this.index.length) this.growIndex();
      const place = this.placeOf(high, low);
      if (this.index[place] !== 0) return;
      this.index[place] = this.size + 1;
      this.indexed++;
    }
    if (this.size % PAGE_STATES === 0) this.pages.push(new Uint32Array(PAGE_STATES * WORDS));
    this.pages.at(-1)?.set([high, low, parent, this.numberOf(move)], (this.size++ % PAGE_STATES) * WORDS);
  }

  /** The state's number, or -1. */
  find(high: number, low: number): number {
    return (this.index[this.placeOf(high, low)] as number) - 1;
  }

  hasHash(state: number, high: number, low: number): boolean {
    return this.read(state, HIGH) === high && this.read(state, LOW) === low;
  }

  digestOf(state: number): number {
    return this.read(state, DIGEST);
  }

  setDigest(state: number, digest: number): void {
    (this.pages[Math.floor(state / PAGE_STATES)] as Uint32Array)[(state % PAGE_STATES) * WORDS + DIGEST] =
      digest;
  }

  pathTo(state: number): Move[] {
    const path: Move[] = [];
    for (let at = state; at !== 0; at = this.read(at, PARENT)) {
      const number = this.read(at, MOVE);
      path.push(number >= FIRST_BUILD ? buildMove(number - FIRST_BUILD) : (this.moves[number] as Move));
    }
    return path.reverse();
  }

  private read(state: number, field: number): number {
    return (this.pages[Math.floor(state / PAGE_STATES)] as Uint32Array)[
      (state % PAGE_STATES) * WORDS + field
    ] as number;
  }

  private placeOf(high: number, low: number): number {
    const mask = this.index.length - 1;
    for (let place = low & mask; ; place = (place + 1) & mask) {
      const entry = this.index[place] as number;
      if (entry === 0 || this.hasHash(entry - 1, high, low)) return place;
    }
  }

  private growIndex(): void {
    const old = this.index;
    this.index = new Uint32Array(2 * old.length);
    for (const entry of old) {
      if (entry !== 0)
        this.index[this.placeOf(this.read(entry - 1, HIGH), this.read(entry - 1, LOW))] = entry;
    }
  }

  private numberOf(move: Move): number {
    if (move.startsWith("#")) return FIRST_BUILD + Number(move.slice(1));
    const number = this.moveNumbers.get(move) ?? this.moves.push(move) - 1;
    this.moveNumbers.set(move, number);
    return number;
  }
}
