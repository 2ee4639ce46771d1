const FLOAT = new Float64Array(1);
const FLOAT_HALVES = new Int32Array(FLOAT.buffer);

/** Words that say what comes next. They are far from the counts and sizes that are hashed as themselves. */
export const TAG = {
  key: -0x0800_0000,
  value: -0x1000_0000,
  text: -0x1800_0000,
  number: -0x2000_0000,
  other: -0x2800_0000,
  list: -0x3000_0000,
  object: -0x3800_0000,
} as const;

const SMALL_NUMBERS = 0x1000_0000;

/** A 64-bit hash of plain data, in two halves. */
export class Hash {
  /** A typed array, since V8 may box a field that has 32 bits. */
  protected readonly halves = new Int32Array(2);

  get high(): number {
    return this.halves[0] as number;
  }

  get low(): number {
    return this.halves[1] as number;
  }

  reset(): void {
    this.halves[0] = 0x243f6a88;
    this.halves[1] = 0x13198a2e;
  }

  /** Each step is a bijection of the 64 bits, so two inputs can collide only by chance. */
  word(word: number): void {
    const { halves } = this;
    let mixed = Math.imul((halves[1] as number) ^ word, 0x85ebca6b);
    mixed ^= mixed >>> 15;
    const low = ((halves[0] as number) + mixed) | 0;
    halves[0] = Math.imul(mixed, 0xc2b2ae35) ^ low;
    halves[1] = low;
  }

  /** Takes in another hash. */
  join(high: number, low: number): void {
    this.halves[0] = (this.halves[0] as number) ^ high;
    this.word(low);
  }

  /** Anything but an object. */
  plain(atom: unknown): void {
    if (typeof atom === "number") this.number(atom);
    else if (atom === undefined || atom === null) this.word(atom === null ? TAG.other : TAG.other + 1);
    else if (typeof atom === "boolean") this.word(atom ? TAG.other + 2 : TAG.other + 3);
    else if (typeof atom === "function") this.word(hashOfFunction(atom));
    else this.text(typeof atom === "string" ? atom : `${typeof atom} ${String(atom)}`);
  }

  number(value: number): void {
    if (value >= 0 && value < SMALL_NUMBERS && (value | 0) === value) {
      this.word(value);
      return;
    }
    FLOAT[0] = value;
    this.word(TAG.number);
    this.word(FLOAT_HALVES[0] as number);
    this.word(FLOAT_HALVES[1] as number);
  }

  text(text: string): void {
    this.word(TAG.text + text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
  }
}

/** A 32-bit hash, for names and source text. */
export function hashOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash | 0;
}

const functionHashes = new WeakMap<object, number>();

/** By its source, since each tree may have a copy of its own. */
function hashOfFunction(fn: object): number {
  let hash = functionHashes.get(fn);
  if (hash === undefined) {
    hash = hashOfText(Function.prototype.toString.call(fn));
    functionHashes.set(fn, hash);
  }
  return hash;
}
