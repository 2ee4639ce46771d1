import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOfKey, hexOfKey, keyOfBytes } from "../../spec/keys.ts";
import { byteKeys } from "./bytes.ts";

const { toSubject, fromSubject, toJson, fromJson } = byteKeys.encoding;

test("the native conversions agree with the definitions", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 600, size: "max" }), (bytes) => {
      const key = keyOfBytes(bytes);
      expect([fromSubject(bytes), fromJson(hexOfKey(key))]).toEqual([key, key]);
      expect([toSubject(key), toJson(key)]).toStrictEqual([bytesOfKey(key), hexOfKey(key)]);
    }),
    { seed: 1 },
  );
});

test.each(["0", "0g", "0A", "00\n", 10])("%j is no key in hex", (text) => {
  expect(fromJson(text)).toBeUndefined();
});
