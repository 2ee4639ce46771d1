import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { PRINTABLE } from "../alphabet.ts";
import type { Description } from "../subject/description.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";
import type { Dice } from "./dice.ts";
import { integerKeys, type KeySource, ownKeys, stringKeys } from "./keys.ts";
import type { Phase, Plan } from "./plan.ts";
import { type SizeDraw, sizeDraw } from "./size-habits.ts";

/** All that one run is made from. */
export interface Setting {
  readonly description: Description;
  readonly sizes: Sizes;
  readonly plan: Plan;
  /** How many entries the tree should grow to. */
  readonly entries: number;
  /** The user's own keys that fit the sizes, ascending. */
  readonly pool: readonly Key[] | undefined;
  readonly dice: Dice;
}

/** Keys and values together stay below this in one tree, whatever the limits allow. */
const MOST_BYTES_IN_A_TREE = 4_000_000;

/** Makes keys and values within the limits, of the sizes that the current phase favours. */
export class EntryMaker {
  readonly source: KeySource;
  private readonly setting: Setting;
  private readonly affordableBytes: number;
  private keySize: SizeDraw = (least) => least;
  private valueSize: SizeDraw = (least) => least;
  private valuesMade = 0;

  constructor(setting: Setting) {
    const { description, sizes, plan, entries, pool, dice } = setting;
    this.setting = setting;
    this.affordableBytes = Math.ceil(MOST_BYTES_IN_A_TREE / 2 / entries);
    const span = (entries + 2) * plan.sparseness;
    const unstated = Math.max(plan.longestKey, ...sizes.landmarkKeyBytes.map((bytes) => bytes + 1));
    const most = Math.min(stated(sizes.maxKeyBytes, unstated), this.affordableBytes);
    // Short keys are too few to fill a large tree.
    const enough = Math.ceil(Math.log(entries * 1.5) / Math.log(PRINTABLE.length));
    const least = Math.max(sizes.minKeyBytes, Math.min(most, entries > 200 ? enough : 0));
    const style = { sharesPrefix: plan.sharesPrefix, unicode: description.alphabet === "unicode" };
    if (pool) this.source = ownKeys(pool, span, dice);
    else if (description.keys === "integer") this.source = integerKeys(span, dice);
    else this.source = stringKeys(() => this.keySize(least, most), style, dice);
  }

  enter({ keySizes, valueSizes }: Pick<Phase, "keySizes" | "valueSizes">): void {
    const { sizes, dice } = this.setting;
    this.keySize = sizeDraw(keySizes, sizes.landmarkKeyBytes, dice);
    this.valueSize = sizeDraw(valueSizes, [], dice);
  }

  /** Unlike the values before it, as far as its size allows, so that a stale or misplaced one shows. */
  valueFor(key: Key | undefined): string {
    const { sizes, plan } = this.setting;
    const room = roomForValue(sizes, key === undefined ? sizes.minKeyBytes : sizeBytes(key));
    const bytes = this.valueSize(
      sizes.minValueBytes,
      Math.min(stated(room, plan.longestValue), this.affordableBytes),
    );
    const serial = this.valuesMade++;
    const head = PRINTABLE.charAt(serial % 95) + PRINTABLE.charAt(Math.floor(serial / 95) % 95);
    return bytes <= 2 ? head.slice(0, bytes) : head.padEnd(bytes, "v");
  }

  /** An entry one byte past a limit, if there is a limit. */
  oversized(key: Key): [Key, string] | undefined {
    const { sizes, dice } = this.setting;
    const room = roomForValue(sizes, sizeBytes(key));
    if (
      typeof key === "string" &&
      sizes.maxKeyBytes < MOST_BYTES_IN_A_TREE &&
      (room === Infinity || dice.chance(0.5))
    ) {
      return [key + "k".repeat(sizes.maxKeyBytes + 1 - sizeBytes(key)), "v".repeat(sizes.minValueBytes)];
    }
    return room < MOST_BYTES_IN_A_TREE ? [key, "v".repeat(room + 1)] : undefined;
  }
}

function stated(limit: number, otherwise: number): number {
  return limit === Infinity ? otherwise : limit;
}
