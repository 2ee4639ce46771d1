import type { Key } from "../../spec/contract.ts";
import { bytesOfKey, isByteKey, keyOfBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import { below } from "../numbers.ts";
import type { Random } from "../random.ts";
import { UsageError } from "../usage-error.ts";
import { PRINTABLE } from "./alphabet.ts";
import type { KeySource, KeyType, SourceStyle, Spelling } from "./key-type.ts";
import { stringKeys } from "./string.ts";

/** Where C strings end, where signed bytes change sign, and the bytes beside them. */
const EDGE_BYTES = [0x00, 0x01, 0x7f, 0x80, 0xfe, 0xff];
const PLAIN = keyOfBytes([0x61]);

// A key may have tens of thousands of bytes, and is converted at each call. So these do natively what `keyOfBytes`,
// `bytesOfKey` and `hexOfKey` define. Latin-1 keeps the low half of each unit of a string, which here is the byte.
const bufferOf = (key: string): Buffer => Buffer.from(key, "latin1");
const UNIT_OF_ZERO = Buffer.from(keyOfBytes([0]), "utf16le");

function fromBytes(bytes: Uint8Array): Key {
  const units = Buffer.allocUnsafe(2 * bytes.length).fill(UNIT_OF_ZERO);
  for (let i = 0; i < bytes.length; i++) units[2 * i] = bytes[i] as number;
  return units.toString("utf16le");
}

function fromHex(value: unknown): Key | undefined {
  const isHex = typeof value === "string" && value.length % 2 === 0 && !/[^0-9a-f]/.test(value);
  return isHex ? fromBytes(Buffer.from(value, "hex")) : undefined;
}

export const byteKeys: KeyType = {
  is: (value) => value === "" || isByteKey(value),
  parse(text) {
    const key = fromHex(text.trim().toLowerCase());
    if (key !== undefined) return key;
    throw new UsageError(`the subject takes keys of raw bytes, written in hex, and ${show(text)} is not one`);
  },
  source,
  arbitrary: (fc, minLength, maxLength) =>
    fc
      .array(fc.oneof(fc.constantFrom(...EDGE_BYTES), fc.nat(0xff)), { minLength, maxLength })
      .map(keyOfBytes),
  ofSizes: (sizes) => stringKeys.ofSizes(sizes)?.map((text) => keyOfBytes(Buffer.from(text as string))),
  resized: (key: string, bytes) => key.slice(0, bytes).padEnd(bytes, PLAIN),
  // For a fault that needs a byte such as 0x00 or 0x80: the bytes before it go, and those after it become plain.
  *simpler(keys: readonly string[]) {
    for (const [rank, key] of keys.entries()) {
      for (const kept of below(key.length, 0)) {
        yield keys.with(rank, key.slice(key.length - kept));
        yield keys.with(rank, key.slice(0, kept).padEnd(key.length, PLAIN));
      }
    }
  },
  magnitude: (key: string) => key.replaceAll(PLAIN, "").length,
  encoding: {
    toSubject: (key: string) => new Uint8Array(bufferOf(key)),
    fromSubject: (value) => (value instanceof Uint8Array ? fromBytes(value) : undefined),
    toJson: (key: string) => bufferOf(key).toString("hex"),
    fromJson: fromHex,
  },
  slots(style) {
    const { capacity, plain, scattered } = stringKeys.slots(style);
    return {
      capacity,
      plain: spread(plain),
      summary: `byte strings that differ in their first ${style.shortestKeyBytes > 1 ? "two bytes" : "byte"}`,
      scattered: (slotCount, random) => spread(scattered(slotCount, random)),
    };
  },
};

/** Printable characters become bytes in the same order, from 0x00 to 0xff. */
function spread(spell: Spelling): Spelling {
  const byteOf = (character: string): number =>
    Math.round((PRINTABLE.indexOf(character) * 0xff) / (PRINTABLE.length - 1));
  return (slot, bytes) => keyOfBytes([...(spell(slot, bytes) as string)].map(byteOf));
}

function source({ drawBytes, sharesPrefix }: SourceStyle, random: Random): KeySource {
  const edgeShare = random.pick([0.1, 0.5, 0.9]);
  const byte = (): number => (random.chance(edgeShare) ? random.pick(EDGE_BYTES) : random.between(0, 0xff));
  const filler = keyOfBytes([byte()]);
  const some = (length: number): string => {
    const varied = keyOfBytes(Array.from({ length: Math.min(4, length) }, byte));
    return sharesPrefix ? varied.padStart(length, filler) : varied.padEnd(length, filler);
  };
  return {
    any: () => some(drawBytes()),
    beside(near: string, direction) {
      const length = drawBytes();
      if (direction === 1 && length > near.length) return near + some(length - near.length);
      if (direction === -1 && length < near.length) return near.slice(0, length);
      // Count up or down by one, as a numeral in base 256.
      const head = bytesOfKey(near.slice(0, length));
      const place = head.findLastIndex((each) => each !== (direction === 1 ? 0xff : 0x00));
      if (place < 0) return undefined;
      for (let i = place; i < head.length; i++) head[i] = (head[i] as number) + direction;
      return keyOfBytes(head) + some(length - head.length);
    },
  };
}
