import { expect, test } from "vitest";
import { verify } from "../campaign/verify.ts";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

// Most runs check the rules after only some steps. These faults would hide from runs that all did.

const firstFailure = async (subject, runs) =>
  (await verify(subject, { seed: 1, runs, skipsShrinking: true })).counterexample;

test("damage that the next step mends is seen in a tree of 40 entries", async () => {
  class Flickers extends SmallTree {
    set(key, value) {
      this.isHurt = this.get(key) === undefined && this.entries().length === 39;
      super.set(key, value);
    }
    delete(key) {
      this.isHurt = false;
      return super.delete(key);
    }
    snapshot() {
      return this.isHurt ? { ...this.root, keys: this.root.keys.toReversed().concat(0) } : this.root;
    }
  }
  expect((await firstFailure(subjectOf(Flickers), 40)).rule).toMatch(/^search-tree/);
});

test("harm to a clone that no step touches is seen, though no answer shows it", async () => {
  class HurtsTwins extends SmallTree {
    clone() {
      this.twin = Object.assign(new HurtsTwins(), { root: structuredClone(this.root) });
      return this.twin;
    }
    delete(key) {
      if (this.twin?.root.children) this.twin.root.count = -1;
      return super.delete(key);
    }
  }
  const { rule, tree, ops } = await firstFailure(subjectOf(HurtsTwins), 40);
  expect(rule).toMatch(/^search-tree/);
  expect(tree).toBeGreaterThan(0);
  expect(ops.some(([name]) => name.startsWith("clone"))).toBe(true);
});

test("the root's separator is deleted in a tree of hundreds of entries", async () => {
  class KeepsSeparator extends SmallTree {
    delete(key) {
      const isWide = this.root.children?.length > 4 && this.root.keys[2] === key;
      return isWide ? this.get(key) !== undefined : super.delete(key);
    }
  }
  const subject = subjectOf(KeepsSeparator, { configs: [{ maxKeys: 64 }] });
  expect((await firstFailure(subject, 60)).rule).toMatch(/contents|answer/);
});
