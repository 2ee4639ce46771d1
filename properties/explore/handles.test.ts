import { expect, test } from "vitest";
import { explore } from "../../api/verifier.ts";
import { ListCursor, ListTree, listSubject } from "../fixtures/list-tree.mjs";

// Cursors, transactions and second trees give the oracle state beyond the contents.

const unlimited = { maxStates: 1e6 };
const namesOf = ({ ops }) => ops.map(([name]) => name).join(" ");
const shortest = async (subject, bounds) => {
  const { counterexample } = await explore(subject, { ...unlimited, ...bounds });
  expect(counterexample.minimality).toBe("shortest");
  return namesOf(counterexample);
};

test("the last commit is part of a state", async () => {
  class AbortsOnlyAdds extends ListTree {
    delete(key) {
      this.saved = this.saved.filter(([held]) => held !== key);
      return super.delete(key);
    }
  }
  const subject = listSubject(AbortsOnlyAdds, { methods: ["commit", "abort"] });
  expect(await shortest(subject, { maxKeys: 1 })).toBe("set commit delete abort delete");
});

test("a cursor's own fields are part of a state", async () => {
  class StaysOnTurning extends ListCursor {
    next() {
      this.hasAdvanced = true;
      return super.next();
    }
    prev() {
      return this.hasAdvanced && this.tree.get(this.key) ? this.seek(this.key) : super.prev();
    }
  }
  class Tree extends ListTree {
    cursor() {
      return super.cursor(new StaysOnTurning(this));
    }
  }
  const names = await shortest(listSubject(Tree, { methods: ["cursor"] }), { maxKeys: 2 });
  expect(names.split(" ")).toHaveLength(6);
});

test("a fault that takes two cursors is outside the bound of one", async () => {
  class SharesCursor extends ListTree {
    cursor() {
      return super.cursor(...this.open);
    }
  }
  const subject = listSubject(SharesCursor, { methods: ["cursor"] });
  const { searches } = await explore(subject, { ...unlimited, maxKeys: 1 });
  expect(searches[0]).toMatchObject({ complete: true, bounds: { maxCursors: 1 } });
  expect(await shortest(subject, { maxKeys: 1, maxCursors: 2 })).toBe(
    "cursor cursor cursor.close cursor.close",
  );
});

test("the state that a subject gives its oracle is part of a state", async () => {
  const toggle = { args: [], run: () => false, expect: ({ state }) => ++state.calls === 3 };
  const subject = listSubject(ListTree, {
    methods: [],
    oracleState: () => ({ calls: 0 }),
    operations: { toggle },
  });
  expect(await shortest(subject, { maxKeys: 1 })).toBe("toggle toggle toggle");
});

test("an operation on two trees is explored, with what they come to share", async () => {
  class Mutates extends ListTree {
    change(items) {
      this.items.splice(0, Infinity, ...items.sort(([a], [b]) => a - b));
    }
  }
  const copyFrom = {
    args: ["tree"],
    run: (tree, { items }) => void Object.assign(tree, { items }),
    expect(oracle, other) {
      for (const [key] of oracle.entries()) oracle.delete(key);
      for (const entry of other.entries()) oracle.set(...entry);
    },
  };
  const subjectFor = (Tree) => listSubject(Tree, { methods: [], operations: { copyFrom } });
  expect((await explore(subjectFor(ListTree), { ...unlimited, maxKeys: 1 })).stats.complete).toBe(true);
  expect(await shortest(subjectFor(Mutates), { maxKeys: 1 })).toMatch(/^create another copyFrom set \S+$/);
});
