import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { sizeBytes } from "../../spec/keys.ts";
import { verify } from "../campaign/verify.ts";
import { modelOf } from "../fast-check/model.ts";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { variedValue } from "../keys/values.ts";

const check = (Tree, fields, runs = 100) => verify(subjectOf(Tree, fields), { seed: 1, runs });

const storing = (change) =>
  class extends SmallTree {
    set(key, value) {
      super.set(...change(key, value));
    }
  };

test.each([false, true])(
  "a value has exactly its size, and no broken character (Unicode: %s)",
  (isUnicode) => {
    fc.assert(
      fc.property(fc.nat(20_000), fc.oneof(fc.nat(12), fc.nat(70_000)), (serial, bytes) => {
        const value = variedValue(serial, bytes, isUnicode);
        return sizeBytes(value) === bytes && value.isWellFormed();
      }),
      { seed: 1, numRuns: 400 },
    );
  },
);

test("pages of a long value that are joined in the wrong order are noticed", async () => {
  const Scrambles = storing((key, value) => {
    const [head = "", ...rest] = value.match(/.{1,64}/g) ?? [];
    return [key, head + rest.reverse().join("")];
  });
  const { counterexample } = await check(Scrambles, { limits: { maxValueBytes: 1000 } });
  expect(counterexample.ops).toEqual([["set", 1, "abcdefghijklmnopqrstuvwxyz".repeat(5).slice(0, 129)]]);
});

test("a length field of 16 bits is overflowed where no limit is stated", async () => {
  const Wraps = storing((key, value) => [key, value.slice(0, value.length % 2 ** 16)]);
  expect((await check(Wraps, {}, 200)).counterexample.ops[0][2]).toHaveLength(2 ** 16);
});

test("values are Unicode if the alphabet is, and are shrunk to one character", async () => {
  const Latin = storing((key, value) => [key, Buffer.from(value, "latin1").toString("latin1")]);
  const { ops } = (await check(Latin, { alphabet: "unicode" })).counterexample;
  expect([...ops[0][2]]).toHaveLength(1);
  expect((await check(Latin, {}, 20)).verdict).toBe("pass");
});

test.each([
  [{ landmarkValueBytes: [777] }, 777],
  [{ landmarkEntryBytes: [777] }, 777 - 8],
])("values gather at %j", async (limits, bytes) => {
  const Trips = storing((key, value) => [key, value.length === bytes ? "" : value]);
  expect((await check(Trips, { limits })).counterexample.ops[0][2]).toHaveLength(bytes);
});

test("a key that is cut to 32 bits is found, and the report names the setting that rules it out", async () => {
  const Cuts = storing((key, value) => [key | 0, value]);
  const { ops, notes } = (await check(Cuts, { limits: { minKey: -5 } })).counterexample;
  expect(ops).toEqual([["set", 2 ** 31, ""]]);
  expect(notes[0]).toMatch(/needs a large key, 2147483648.*`limits.maxKey`/);
  const { verdict, coverage } = await check(
    Cuts,
    { limits: { minKey: -(2 ** 31), maxKey: 2 ** 31 - 1 } },
    40,
  );
  expect(verdict).toBe("pass");
  expect(coverage.entries.integerKeys).toEqual([-(2 ** 31), 2 ** 31 - 1]);
});

test.each([
  [0, 255],
  [-40, -10],
  [2 ** 40, 2 ** 41],
])("runs, searches, shrinking and fast-check keep to keys from %d to %d", async (minKey, maxKey) => {
  const strays = [];
  class Watches extends SmallTree {
    slot(node, key) {
      if (key < minKey || key > maxKey) strays.push(key);
      return super.slot(node, key);
    }
    set(key, value) {
      this.slot(this.root, key);
      super.set(key, value);
    }
  }
  class Forgets extends Watches {
    delete(key) {
      return !this.root.children && super.delete(key);
    }
  }
  const limits = { minKey, maxKey };
  expect((await check(Watches, { limits }, 20)).verdict).toBe("pass");
  expect((await check(Forgets, { limits }, 20)).counterexample.ops).toHaveLength(4);
  const { commands, setup, close } = await modelOf(subjectOf(Watches, { limits }));
  onTestFinished(close);
  await fc.assert(
    fc.asyncProperty(commands, (steps) => fc.asyncModelRun(setup, steps)),
    { seed: 1, numRuns: 30 },
  );
  expect(strays).toEqual([]);
});

test("a range with no key in it is refused, and so is a range of strings", async () => {
  await expect(check(SmallTree, { limits: { minKey: 2, maxKey: 1 } })).rejects.toThrow("no key fits");
  await expect(check(SmallTree, { keys: "string", limits: { maxKey: 9 } })).rejects.toThrow(
    "for integer keys",
  );
});
