import { expect, test } from "vitest";
import { stringKeys } from "../../properties/keys/string.ts";
import { stepLines } from "./steps.ts";

const keysOf = (count, sizeAt) => stringKeys.ofSizes(Array.from({ length: count }, (_, i) => sizeAt(i)));
const build = (keys) => ["build", keys.map((key) => [key, ""])];

test.for([
  ["runs", (i) => (i < 40 ? 513 : 3), "40 of 513 bytes, 1,560 of 3 bytes"],
  ["a pattern", (i) => (i % 16 === 15 ? 2048 : 3), "100 × (15 of 3 bytes, 1 of 2,048 bytes)"],
  [
    "exceptions",
    (i) => ([7, 8, 90, 200, 411, 1500].includes(i) ? 9 : 3),
    "3 bytes each, but 9 bytes at ranks 7–8, 90, 200, 411, 1500",
  ],
  ["a tally", (i) => (Number.isInteger(Math.sqrt(i)) ? 9 : 3), "a mix of 1,560 of 3 bytes, 40 of 9 bytes"],
  ["a range", (i) => 3 + (i % 10), "from 3 to 12 bytes each, and 12,000 bytes in all"],
])("the sizes of a large build are told as %s", ([, sizeAt, text]) => {
  expect(stepLines([build(keysOf(1600, sizeAt))])).toEqual([`  1  build(1,600 keys: ${text})`]);
});

test("a long trace is told as runs of one operation, with the order of their keys", () => {
  const keys = keysOf(100, () => 3);
  const ops = [...keys.map((key) => ["set", key, ""]), ...keys.toReversed().map((key) => ["delete", key])];
  expect(stepLines(ops)).toEqual([
    "    1–100  set × 100, keys ascending: 100 of 3 bytes",
    "  101–199  delete × 99, keys descending: 99 of 3 bytes",
    '      200  delete("aaa")',
  ]);
});
