import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { PRINTABLE } from "../keys/alphabet.ts";
import type { KeySource, KeyType } from "../keys/key-type.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { variedValue } from "../keys/values.ts";
import { clamp } from "../numbers.ts";
import { roomForValue } from "../subject/sizes.ts";
import { ownKeys, rankAmong } from "./own-keys.ts";
import type { Phase, Setting } from "./plan.ts";
import { dependsOnPlace, type SizeDraw, sizeDraw } from "./size-habits.ts";

/** Whatever the limits allow, the keys of one tree stay below this, and so does any one value. */
const MOST_BYTES = 2_000_000;
/** Of a tree's keys, and of its values but for a few outliers. Each snapshot or scan carries them all. */
const USUAL_BYTES = 80_000;
/** Most runs go up to a limit of this size. The higher a limit is, the fewer do. */
const MODEST_LIMIT = 128;
const LARGEST_USUAL_ENTRY = 2048;
/** Where length fields end, and the usual sizes of pages. */
const USUAL_BOUNDARIES = [7, 8, 9, 10, 11, 12, 13, 14, 15, 16].map((power) => 2 ** power);
const OUTLIERS_IN_A_TREE = 2;
const KEYS_TO_TELL_A_PLACE = 256;

/** Makes keys and values within the limits, of the sizes that the current phase favours. */
export class EntryMaker implements KeySource {
  private readonly setting: Setting;
  private readonly keyType: KeyType;
  private readonly source: KeySource;
  private readonly mostValueBytes: number;
  private readonly drawKeyBytes: () => number;
  private keySize: SizeDraw = ({ least }) => least;
  private valueSize: SizeDraw = ({ least }) => least;
  private byPlace = { keys: false, values: false };
  /** Of the key that is being drawn. */
  private place = 0;
  /** A sample of the run's keys, ascending. */
  private sample: Key[] | undefined;
  private valuesMade = 0;

  constructor(setting: Setting) {
    const { description, sizes, plan, entries, usableKeys, random } = setting;
    this.setting = setting;
    this.keyType = keyTypeWithin(description.keys, sizes);
    const ceiling = (limit: number, unstated: number, landmarks: readonly number[]): number => {
      const pastLandmarks = landmarks.map((bytes) => bytes + 1);
      const affordable = Math.min(
        Math.max(64, USUAL_BYTES / entries, ...pastLandmarks),
        MOST_BYTES / entries,
      );
      const wanted =
        limit === Infinity
          ? Math.max(unstated, ...pastLandmarks)
          : random.chance(Math.max(0.1, MODEST_LIMIT / limit))
            ? limit
            : Math.max(random.logBetween(2, LARGEST_USUAL_ENTRY), ...pastLandmarks);
      return Math.min(limit, Math.ceil(Math.min(wanted, affordable)));
    };
    const landmarks = sizes.landmarkKeyBytes;
    const most = ceiling(sizes.maxKeyBytes, plan.longestKey, landmarks);
    const valueLandmarks = random.chance(0.5)
      ? [...sizes.landmarkValueBytes, ...sizes.landmarkEntryBytes]
      : [];
    this.mostValueBytes = ceiling(sizes.maxValueBytes, plan.longestValue, valueLandmarks);
    // Short keys are too few to fill a large tree.
    const enough = Math.ceil(Math.log(entries * 1.5) / Math.log(PRINTABLE.length));
    const least = Math.max(sizes.minKeyBytes, Math.min(most, entries > 80 ? enough : 0));
    this.drawKeyBytes = () => this.keySize({ least, most, landmarks, place: this.place });
    const span = (entries + 2) * plan.sparseness;
    const style = {
      span,
      drawBytes: this.drawKeyBytes,
      sharesPrefix: plan.sharesPrefix,
      unicode: description.alphabet === "unicode",
    };
    this.source = usableKeys ? ownKeys(usableKeys, span, random) : this.keyType.source(style, random);
  }

  enter({ keySizes, valueSizes }: Pick<Phase, "keySizes" | "valueSizes">): void {
    const { random, usableKeys } = this.setting;
    this.keySize = sizeDraw(keySizes, random);
    this.valueSize = sizeDraw(valueSizes, random);
    const canResize = !usableKeys && !this.keyType.fixedBytes;
    this.byPlace = { keys: canResize && dependsOnPlace(keySizes), values: dependsOnPlace(valueSizes) };
  }

  any(): Key {
    const key = this.anywhere();
    // Where keys differ only at their ends, the size decides the place already.
    if (!this.byPlace.keys || this.setting.plan.sharesPrefix) return key;
    this.place = this.placeOf(key);
    return this.keyType.resized(key, this.drawKeyBytes());
  }

  beside(key: Key, direction: 1 | -1): Key | undefined {
    if (this.byPlace.keys) this.place = this.placeOf(key);
    return this.source.beside(key, direction);
  }

  valueFor(key: Key | undefined): string {
    const { description, sizes, plan, entries, random } = this.setting;
    const keyBytes = key === undefined ? sizes.minKeyBytes : sizeBytes(key);
    const [least, room] = [sizes.minValueBytes, roomForValue(sizes, keyBytes)];
    const landmarks = [
      ...sizes.landmarkValueBytes,
      ...sizes.landmarkEntryBytes.map((bytes) => bytes - keyBytes),
    ];
    const place = this.byPlace.values && key !== undefined ? this.placeOf(key) : 0;
    const bytes =
      plan.hasOutliers && random.chance(OUTLIERS_IN_A_TREE / (entries + 8))
        ? clamp(this.outlier(room, landmarks), least, Math.min(room, MOST_BYTES))
        : this.valueSize({ least, most: Math.min(room, this.mostValueBytes), landmarks, place });
    return variedValue(this.valuesMade++, bytes, description.alphabet === "unicode" && !plan.sharesPrefix);
  }

  /** An entry one byte past a limit, if there is a limit. */
  oversized(key: Key): [Key, string] | undefined {
    const { sizes, random } = this.setting;
    const { keyType } = this;
    const room = roomForValue(sizes, sizeBytes(key));
    if (
      !keyType.fixedBytes &&
      sizes.maxKeyBytes < 2 * MOST_BYTES &&
      (room === Infinity || random.chance(0.5))
    )
      return [keyType.resized(key, sizes.maxKeyBytes + 1), "v".repeat(sizes.minValueBytes)];
    return room < 2 * MOST_BYTES ? [key, "v".repeat(room + 1)] : undefined;
  }

  /** At a boundary, a byte from it, or some way past it. */
  private outlier(room: number, landmarks: readonly number[]): number {
    const { random } = this.setting;
    const boundaries = [...USUAL_BOUNDARIES, ...landmarks, room].filter(
      (bytes) => bytes <= Math.min(room, MOST_BYTES),
    );
    const boundary = random.pick(boundaries);
    return boundary + (random.chance(0.6) ? random.between(-1, 1) : random.between(-32, boundary >> 1));
  }

  private anywhere(): Key {
    if (this.byPlace.keys) this.place = this.setting.random.fraction();
    return this.source.any();
  }

  private placeOf(key: Key): number {
    const length = clamp(2 * this.setting.entries, 32, KEYS_TO_TELL_A_PLACE);
    this.sample ??= [...new Set(Array.from({ length }, () => this.anywhere()))].sort(compareKeys);
    return rankAmong(this.sample, key) / (this.sample.length + 1);
  }
}
