import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { PRINTABLE } from "../keys/alphabet.ts";
import type { KeySource } from "../keys/key-type.ts";
import { keyTypes } from "../keys/key-types.ts";
import type { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";
import { ownKeys } from "./own-keys.ts";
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
  readonly usableKeys: readonly Key[] | undefined;
  readonly random: Random;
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
    const { description, sizes, plan, entries, usableKeys, random } = setting;
    this.setting = setting;
    this.affordableBytes = Math.ceil(MOST_BYTES_IN_A_TREE / 2 / entries);
    const span = (entries + 2) * plan.sparseness;
    const unstated = Math.max(plan.longestKey, ...sizes.landmarkKeyBytes.map((bytes) => bytes + 1));
    const most = Math.min(stated(sizes.maxKeyBytes, unstated), this.affordableBytes);
    // Short keys are too few to fill a large tree.
    const enough = Math.ceil(Math.log(entries * 1.5) / Math.log(PRINTABLE.length));
    const least = Math.max(sizes.minKeyBytes, Math.min(most, entries > 200 ? enough : 0));
    const style = {
      span,
      drawBytes: () => this.keySize(least, most),
      sharesPrefix: plan.sharesPrefix,
      unicode: description.alphabet === "unicode",
    };
    this.source = usableKeys
      ? ownKeys(usableKeys, span, random)
      : keyTypes[description.keys].source(style, random);
  }

  enter({ keySizes, valueSizes }: Pick<Phase, "keySizes" | "valueSizes">): void {
    const { sizes, random } = this.setting;
    this.keySize = sizeDraw(keySizes, sizes.landmarkKeyBytes, random);
    this.valueSize = sizeDraw(valueSizes, [], random);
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
    const { description, sizes, random } = this.setting;
    const keyType = keyTypes[description.keys];
    const room = roomForValue(sizes, sizeBytes(key));
    if (
      !keyType.fixedBytes &&
      sizes.maxKeyBytes < MOST_BYTES_IN_A_TREE &&
      (room === Infinity || random.chance(0.5))
    ) {
      return [keyType.resized(key, sizes.maxKeyBytes + 1), "v".repeat(sizes.minValueBytes)];
    }
    return room < MOST_BYTES_IN_A_TREE ? [key, "v".repeat(room + 1)] : undefined;
  }
}

function stated(limit: number, otherwise: number): number {
  return limit === Infinity ? otherwise : limit;
}
