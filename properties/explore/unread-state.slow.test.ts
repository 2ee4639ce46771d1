import { describe, expect, test } from "vitest";
import { explore } from "../../api/verifier.ts";
import { reportLines } from "../../render/report/report.ts";
import { subjectWith } from "../fixtures/extras.mjs";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

const unlimited = { maxStates: 1e6 };
const textOf = (report) => reportLines(report, []).join(" ").replace(/\s+/g, " ");

describe("state that the snapshot lacks", () => {
  /** Fixed arrays and a count. A lookup forgets the count, and so reads the slot past the end. */
  class Leaf {
    keys = [];
    values = [];
    count = 0;
    get(key) {
      return this.values[this.keys.indexOf(key)];
    }
    set(key, value) {
      const found = this.keys.slice(0, this.count).indexOf(key);
      const index = found < 0 ? this.count++ : found;
      [this.keys[index], this.values[index]] = [key, value];
    }
    delete(key) {
      const index = this.keys.slice(0, this.count).indexOf(key);
      if (index < 0) return false;
      this.count--;
      [this.keys[index], this.values[index]] = [this.keys[this.count], this.values[this.count]];
      return true;
    }
    snapshot() {
      return { keys: this.keys.slice(0, this.count), values: this.values.slice(0, this.count) };
    }
  }
  const hidden = (tree) =>
    Object.fromEntries(["get", "set", "delete", "snapshot"].map((name) => [name, tree[name].bind(tree)]));

  test.each([
    ["fields", () => new Leaf()],
    ["bound functions", () => hidden(new Leaf())],
  ])("a stale slot in %s is asked about", async (_, create) => {
    const subject = subjectOf(Leaf, { create, spec: "ordered-map" });
    const { counterexample } = await explore(subject, { ...unlimited, maxKeys: 4 });
    expect(counterexample).toMatchObject({ minimality: "shortest", lowerBound: 3 });
    expect(counterexample.ops.map(([name]) => name)).toEqual(["set", "delete", "get"]);
  });

  test.each(["field", "#private field"])(
    "a short failure of a hint in a %s is not hidden behind a longer one",
    async (place) => {
      const subject = subjectWith({ extra: "hint", isFaulty: true, place });
      const create = () => {
        const tree = subject.create();
        const get = (inner, _, key) => (inner.entries().length >= 9 ? undefined : inner.get(key));
        return Object.assign(tree, { calls: { ...tree.calls, get } });
      };
      const { counterexample } = await explore({ ...subject, create }, { ...unlimited, maxKeys: 9 });
      expect(counterexample.ops).toHaveLength(7);
      if (place === "field") expect(counterexample.minimality).toBe("shortest");
    },
  );

  test("a large buffer in a closure is taken for state, and is not read", async () => {
    const memory = new Uint8Array(2 ** 24);
    class InMemory extends SmallTree {
      get(key) {
        return memory[0] ? undefined : super.get(key);
      }
    }
    const report = await explore(subjectOf(InMemory), { ...unlimited, maxKeys: 1 });
    expect(textOf(report)).toContain("`memory`");
  });

  test("a lost key is a failure, and not a sign of hidden state", async () => {
    const subject = subjectWith({ extra: "none", isFaulty: true, hasSnapshot: false });
    const { counterexample } = await explore(subject, { ...unlimited, maxKeys: 5 });
    expect(counterexample).toMatchObject({ minimality: "shortest", search: { identity: "object graph" } });
  });

  test("a query that changes the tree is a move", async () => {
    const report = await explore(subjectWith({ extra: "cache", isFaulty: false }), {
      ...unlimited,
      maxKeys: 3,
    });
    expect(report.searches[0]).toMatchObject({ complete: true, changingQueries: ["get"] });
  });
});

describe("a counter that only grows", () => {
  class Versioned extends SmallTree {
    version = 0;
    set(key, value) {
      this.version++;
      super.set(key, value);
    }
  }

  test("gives a bound in steps, and is named", async () => {
    const report = await explore(subjectOf(Versioned), { ...unlimited, maxKeys: 3 });
    expect(report).toMatchObject({
      verdict: "pass",
      searches: [{ complete: false, growingFields: ["version"] }],
    });
    expect(textOf(report)).toContain("The field `version` only grows");
    expect(textOf(report)).not.toMatch(/exhaustive|any length/i);
  });

  test("is skipped if the subject says that it is not state", async () => {
    const { stats } = await explore(subjectOf(Versioned, { notState: ["version"] }), {
      ...unlimited,
      maxKeys: 3,
    });
    expect([stats.complete, stats.states]).toEqual([true, 9]);
  });
});

describe("what a claim rests on", () => {
  let splits = 0;
  const pool = [];
  class Counts extends SmallTree {
    set(key, value) {
      if (this.root.keys.length > 50) splits++;
      super.set(key, value);
    }
  }
  class Pools extends SmallTree {
    delete(key) {
      if (splits > 0) pool.push(this.root);
      return super.delete(key);
    }
  }
  class Encodes extends SmallTree {
    set(key, value) {
      this.last = `key ${key}`;
      super.set(key, value);
    }
  }
  const sound = { extra: "staleSlot", isFaulty: false };

  test.each([
    ["#private fields", subjectWith({ ...sound, place: "#private field" })],
    ["closures (`memories`)", subjectWith({ ...sound, place: "weak map" })],
    ["closures (`hidden`)", subjectWith({ ...sound, place: "closure" })],
    ["closures (`splits`)", subjectOf(Counts)],
    ["closures (`pool`)", subjectOf(Pools)],
    ["the field `last`", subjectOf(Encodes)],
  ])("is in its headline, for state in %s", async (where, subject) => {
    const report = await explore(subject, { ...unlimited, maxKeys: 1 });
    const restsOn = "the snapshot holds all of the tree's state";
    expect(report.searches[0]).toMatchObject({
      complete: true,
      identity: "snapshot",
      unread: [where],
      restsOn,
    });
    expect(reportLines(report, [])[0]).toContain(`if ${restsOn}`);
    expect(textOf(report)).toContain(`Exhaustive if ${restsOn}:`);
    expect(textOf(report)).not.toContain("object graph");
  });

  test("a search that never split a node says so in its first line", async () => {
    const firstLine = async (maxKeys) =>
      reportLines(await explore(subjectOf(SmallTree), { ...unlimited, maxKeys }), [])[0];
    expect(await firstLine(2)).toContain("no node ever split");
    expect(await firstLine(3)).not.toContain("split");
  });
});

test.each([
  ["takes a prefix for the whole key", (stored, key) => stored.startsWith(key)],
  ["compares only the first 16 bytes", (stored, key) => stored.slice(0, 16) === key.slice(0, 16)],
])("concrete keys refute the search of a tree that %s", async (_, matches) => {
  class Careless extends SmallTree {
    get(key) {
      return super.get(key) ?? this.entries().find(([stored]) => matches(stored, key))?.[1];
    }
  }
  const { counterexample } = await explore(subjectOf(Careless, { keys: "string" }), {
    ...unlimited,
    maxKeys: 2,
  });
  expect(counterexample.ops).toHaveLength(2);
});
