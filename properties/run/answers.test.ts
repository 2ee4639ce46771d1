import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, wrongAnswer } from "./answers.ts";

const upTo = (length) => Array.from({ length }, (_, i) => i);
const long = (middle) => "a".repeat(100) + middle + "a".repeat(100);

test.each([
  [[], upTo(32), "gave nothing; the oracle gives 32 items, and the first that is missing is 0"],
  [upTo(9), upTo(10), "gave only 9 items; the oracle gives 10 items, and the first that is missing is 9"],
  [upTo(10), upTo(9), "gave 10 items; the oracle gives only 9, and the first extra one is 9"],
  [upTo(10).with(3, 7), upTo(10), "gave 7 at index 3, where the oracle gives 3"],
  [long("x"), long("y"), 'they differ from index 100, with "xaaaaaaaaaaa" in place of "yaaaaaaaaaaa"'],
  [[[1, long("x")]], [[1, long("y")]], "they differ from index 100"],
])("a wrong answer says where it is wrong (%#)", (actual, expected, message) => {
  expect(wrongAnswer({ name: "entries", args: [] }, actual, expected)).toContain(message);
});

test("an iteration is read whole, wherever it leaves the oracle's answer, even if it reuses one pair", () => {
  const lists = fc.array(fc.tuple(fc.nat(1), fc.constantFrom("a", "b")), { maxLength: 4 });
  const property = fc.property(lists, lists, lists, (shared, ours, theirs) => {
    const actual = [...shared, ...ours];
    const pair = [];
    function* reusing() {
      for (const entry of actual) yield Object.assign(pair, entry);
    }
    expect(collect(reusing(), [...shared, ...theirs])).toEqual(actual);
  });
  fc.assert(property, { seed: 1 });
});
