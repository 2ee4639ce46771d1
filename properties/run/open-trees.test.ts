import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { explore, verify } from "../../api/index.ts";
import { MissesSeparator, SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

/** A subject whose trees and clones count how often they are opened and closed. */
function counted(Base, how) {
  const counts = { opened: 0, open: 0, mostOpen: 0, misuses: 0 };
  const release = (tree) => {
    counts.misuses += Number(tree.isClosed);
    tree.isClosed = true;
    counts.open--;
  };
  class Tree extends Base {
    isClosed = false;
    constructor(config) {
      super(config);
      counts.opened++;
      counts.mostOpen = Math.max(counts.mostOpen, ++counts.open);
    }
    get(key) {
      counts.misuses += Number(this.isClosed);
      return super.get(key);
    }
    clone() {
      return Object.assign(new Tree(this), { root: structuredClone(this.root) });
    }
  }
  const later = async (tree) => release(await tree);
  if (how === "dispose") return { counts, subject: subjectOf(Tree, { dispose: later }) };
  Tree.prototype[how] = function () {
    return how === Symbol.dispose ? release(this) : later(this);
  };
  return { counts, subject: subjectOf(Tree) };
}

test.each([
  ["verify", "dispose", SmallTree, "pass"],
  ["verify", Symbol.asyncDispose, SmallTree, "pass"],
  ["verify", Symbol.dispose, MissesSeparator, "fail"],
  ["explore", Symbol.dispose, SmallTree, "pass"],
  ["explore", "dispose", MissesSeparator, "fail"],
])("%s closes each tree once, by %s, and holds few at a time", async (command, how, Base, verdict) => {
  const { subject, counts } = counted(Base, how);
  const report = await (command === "verify"
    ? verify(subject, { runs: 20, seed: 1 })
    : explore(subject, { maxKeys: 4 }));
  expect(report.verdict).toBe(verdict);
  expect(counts).toMatchObject({ open: 0, misuses: 0 });
  expect(counts.opened).toBeGreaterThan(20);
  expect(counts.mostOpen).toBeLessThan(12);
});

test.each([
  ["throws", () => Promise.reject(new Error("no")), "dispose() threw Error: no", 60_000],
  ["hangs", () => new Promise(() => {}), "dispose() did not settle", 400],
])("a dispose that %s is blamed, and not the last step", async (_, fail, message, stepTimeoutMs) => {
  const subject = subjectOf(SmallTree, { dispose: (tree) => tree.root.keys.length > 0 && fail() });
  const { counterexample } = await verify(subject, { runs: 20, seed: 1, stepTimeoutMs });
  expect(counterexample).toMatchObject({ ops: [["set", 1, ""]], message: expect.stringContaining(message) });
});

test("a subject in this process has a scratch folder while it is verified", async () => {
  // Another test in this process may still hold the folder, and then it is shared.
  const held = process.env.BTREE_SPEC_SCRATCH;
  let folder = "";
  const create = () => {
    folder = process.env.BTREE_SPEC_SCRATCH;
    writeFileSync(join(folder, "log"), "");
    return new SmallTree();
  };
  expect((await verify(subjectOf(SmallTree, { create }), { runs: 2 })).verdict).toBe("pass");
  expect([existsSync(folder), process.env.BTREE_SPEC_SCRATCH]).toEqual([folder === held, held]);
});
