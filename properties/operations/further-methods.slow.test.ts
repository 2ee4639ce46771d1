import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modelOf } from "../../api/fast-check.ts";
import { replay, verify } from "../../api/verifier.ts";
import { EVERY_METHOD, ListCursor, ListTree, listSubject } from "../fixtures/list-tree.mjs";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

const run = (subject, runs = 60) => verify(subject, { seed: 1, runs, stepTimeoutMs: 60_000 });
const namesOf = ({ counterexample }) => counterexample.ops.map(([name]) => name).join(" ");
const withCursor = (Cursor) =>
  class extends ListTree {
    cursor() {
      return super.cursor(new Cursor(this));
    }
  };

test.each(["integer", "string", "bytes"])(
  "a right tree with %s keys passes, and gets every call",
  async (keys) => {
    const { verdict, coverage } = await run(listSubject(ListTree, { keys }), 40);
    expect(verdict).toBe("pass");
    const moves = ["first", "last", "seek", "next", "prev", "close"].map((name) => `cursor.${name}`);
    const wanted = [...EVERY_METHOD.filter((name) => name !== "scan.crossed"), ...moves];
    expect(Object.keys(coverage.operations)).toEqual(expect.arrayContaining(wanted));
  },
);

test("a method that `methods` does not name is never called, and a custom operation keeps its name", async () => {
  class OtherMeanings extends ListTree {
    scan = () => "something else";
    floor = () => 7;
    commit = 5;
  }
  const operations = { floor: { args: [], run: (tree) => tree.floor(), expect: () => 7 } };
  const { verdict, coverage } = await run(listSubject(OtherMeanings, { methods: ["floor"], operations }), 20);
  expect([verdict, coverage.operations.scan]).toEqual(["pass", undefined]);
  expect(coverage.operations.floor).toBeGreaterThan(0);
});

describe("what the contract does not allow is not sent:", () => {
  class Strict extends ListTree {
    scan(options) {
      const { low, high, lowOpen, highOpen } = options;
      if (low > high || (low !== undefined && low === high && lowOpen && highOpen))
        throw new Error("crossed");
      return super.scan(options);
    }
    change(items) {
      for (const cursor of this.open) cursor.key = undefined;
      super.change(items);
    }
  }
  const uncrossed = EVERY_METHOD.filter((name) => name !== "scan.crossed");

  test("crossed bounds, and a cursor's next step after a write", async () => {
    expect((await run(listSubject(Strict, { methods: uncrossed, cursors: "until-write" }), 40)).verdict).toBe(
      "pass",
    );
  });

  test("unless the subject asks for them", async () => {
    expect(namesOf(await run(listSubject(Strict, { cursors: "until-write" })))).toBe("scan");
    expect(namesOf(await run(listSubject(Strict, { methods: uncrossed })))).toMatch(
      /^set cursor cursor.\w+ \w+ cursor.\w+$/,
    );
  });

  test("and a trace that has one is refused", async () => {
    const ops = [["cursor", 1], ["commit"], ["cursor.first", 1]];
    await expect(replay({ config: {}, ops }, listSubject(ListTree))).rejects.toThrow(
      "step 3 (cursor.first): cursor 1 is not open",
    );
  });
});

test.each([
  [
    "a reverse scan that ignores an open high bound",
    class extends ListTree {
      scan = (options) => super.scan({ ...options, highOpen: options.highOpen && !options.reverse });
    },
    /^set scan$/,
  ],
  [
    "a floor that skips an equal key",
    class extends ListTree {
      floor = (key) => super.floor(key - 1);
    },
    /^set floor$/,
  ],
  [
    "a range delete that counts at most two",
    class extends ListTree {
      deleteRange = (low, high) => Math.min(2, super.deleteRange(low, high));
    },
    /^set set set deleteRange$/,
  ],
  [
    "a pop that is committed at once",
    class extends ListTree {
      popLast() {
        const entry = super.popLast();
        this.saved &&= this.saved.filter((each) => each !== entry);
        return entry;
      }
    },
    /^set (commit|reopen) popLast abort \w+$/,
  ],
  [
    "a reopen that forgets to commit",
    class extends ListTree {
      reopen = () => (this.saved ? this.abort() : this.commit());
    },
    /^set reopen \w+$/,
  ],
  [
    "a cursor that goes by index across writes",
    withCursor(
      class extends ListCursor {
        give(entry) {
          this.index = this.tree.items.indexOf(entry);
          return super.give(entry);
        }
        next = () => this.give(this.tree.items[this.index + 1]);
      },
    ),
    /^set cursor cursor.\w+ set cursor.next$/,
  ],
  [
    "a backward walk that stops at the tenth entry",
    withCursor(
      class extends ListCursor {
        prev = () => (this.key === this.tree.items[9]?.[0] ? this.give(undefined) : super.prev());
      },
    ),
    /^(set |cursor ){11}cursor.\w+ cursor.prev$/,
  ],
])("%s is found and shrunk", async (_, Tree, steps) => {
  expect(namesOf(await run(listSubject(Tree)))).toMatch(steps);
});

describe("keys of raw bytes", () => {
  class StopsAtZero extends ListTree {
    get = (key) => super.get(key.includes(0) ? key.subarray(0, key.indexOf(0)) : key);
  }

  test("are saved in hex, and replay", async () => {
    const subject = listSubject(StopsAtZero, { keys: "bytes", methods: [] });
    const report = await run(subject);
    expect(report.counterexample).toMatchObject({
      keys: "bytes",
      ops: [
        ["set", "00", ""],
        ["get", "00"],
      ],
    });
    expect(report.counterexample.message).toBe('get(0x00) gave undefined; the oracle gives ""');
    expect((await replay(report, subject)).verdict).toBe("fail");
    await expect(replay({ config: {}, ops: [["get", "zz"]] }, subject)).rejects.toThrow("with bytes keys");
  });

  test("reach snapshots, builds and both sides of a custom operation as Uint8Array", async () => {
    class Flat extends ListTree {
      snapshot = () => ({ keys: this.items.map(([key]) => key) });
    }
    const lower = {
      args: ["key"],
      run: (tree, key) => tree.scan({ high: key, highOpen: true }).at(-1),
      expect: (oracle, key) => oracle.entries().findLast(([held]) => Buffer.compare(held, key) < 0),
    };
    const build = (_, items) => Object.assign(new Flat(), { items, saved: items });
    const fields = { keys: "bytes", spec: "search-tree", routing: "classic", build, operations: { lower } };
    const report = await run(listSubject(Flat, fields), 25);
    expect([report.counterexample, report.reason]).toEqual([
      undefined,
      expect.stringContaining("no tree had an inner node"),
    ]);
    expect(report.coverage.rules.checked).toContain("search-tree/contents");
  });
});

describe("a custom operation", () => {
  test("runs on clones", async () => {
    class Linked extends ListTree {
      clone() {
        return Object.assign(super.clone(), { source: this });
      }
    }
    const pop = {
      args: ["key"],
      run: (tree, key) => void [tree, tree.source].map((each) => each?.delete(key)),
      expect: (oracle, key) => void oracle.delete(key),
    };
    expect(namesOf(await run(listSubject(Linked, { methods: [], operations: { pop } })))).toMatch(
      /^set clone pop@1 \w+$/,
    );
  });

  test("is not given a clone of another kind", async () => {
    class Wraps extends ListTree {
      clone = () => Object.assign(new ListTree(), { items: this.items });
      own = () => 1;
    }
    const operations = { own: { args: [], run: (tree) => tree.own(), expect: () => 1 } };
    expect((await run(listSubject(Wraps, { methods: [], operations }), 30)).verdict).toBe("pass");
  });

  const union = (replaces) => ({
    args: ["tree"],
    run(tree, other) {
      for (const [key, value] of other.items)
        if (replaces || tree.get(key) === undefined) tree.set(key, value);
    },
    expect(oracle, other) {
      for (const [key, value] of other.entries()) oracle.insert(key, value);
    },
  });

  test("takes a second tree, even where there is no clone", async () => {
    class Single extends ListTree {
      clone = undefined;
    }
    const subject = (replaces) =>
      listSubject(Single, { methods: [], operations: { union: union(replaces) } });
    expect((await run(subject(false), 30)).verdict).toBe("pass");
    const { ops } = (await run(subject(true))).counterexample;
    expect(ops).toHaveLength(5);
    expect(ops.at(-2)[0]).toMatch(/^union/);
  });

  test("keeps state in the oracle, which follows clones and aborts", async () => {
    const counting = (survivesAbort) =>
      class extends ListTree {
        serial = 0;
        savedSerial = 0;
        commit() {
          super.commit();
          this.savedSerial = this.serial;
        }
        abort() {
          super.abort();
          if (!survivesAbort) this.serial = this.savedSerial;
        }
        clone() {
          return Object.assign(super.clone(), { serial: this.serial });
        }
      };
    const fields = {
      methods: ["commit", "abort"],
      oracleState: () => ({ serial: 0 }),
      operations: { take: { args: [], run: (tree) => tree.serial++, expect: ({ state }) => state.serial++ } },
    };
    expect((await run(listSubject(counting(false), fields), 30)).verdict).toBe("pass");
    expect(namesOf(await run(listSubject(counting(true), fields)))).toBe("take abort take");
  });
});

test("a rule that `afterCommit` names is checked at commits, and only there", async () => {
  const lazy = (mends) =>
    class extends SmallTree {
      delete(key) {
        this.isDirty = true;
        return super.delete(key);
      }
      commit() {
        this.isDirty &&= !mends;
      }
      snapshot = () => ({ ...this.root, isDirty: this.isDirty });
    };
  const clean = {
    id: "mine/clean",
    check: ({ tree }) => (tree.root.node.isDirty ? [{ message: "dirty" }] : []),
  };
  const fields = { spec: [clean], methods: ["commit"], afterCommit: ["mine/clean"] };
  expect((await run(subjectOf(lazy(true), fields), 20)).verdict).toBe("pass");
  expect(namesOf(await run(subjectOf(lazy(false), fields)))).toBe("delete commit");
  await expect(run(subjectOf(lazy(true), { ...fields, afterCommit: ["mine/claen"] }))).rejects.toThrow(
    "mine/claen",
  );
});

test("the fast-check model has the further methods too", async () => {
  const check = async (Tree) => {
    const { commands, setup, close } = await modelOf(listSubject(Tree, { keys: "bytes" }));
    const property = fc.asyncProperty(commands, (steps) => fc.asyncModelRun(setup, steps));
    return fc.check(property, { seed: 1, numRuns: 20, endOnFailure: true }).finally(close);
  };
  expect((await check(ListTree)).errorInstance).toBeNull();
  const turnsBack = withCursor(
    class extends ListCursor {
      prev = () => this.next();
    },
  );
  expect((await check(turnsBack)).errorInstance.message).toMatch(/^ordered-map\/answer: .*cursor\d.prev\(\)/);
});
