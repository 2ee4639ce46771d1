import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integerKeys } from "../keys/integer.ts";
import { Checkpoint } from "./checkpoint.ts";
import { KeyMapping, Values } from "./key-mapping.ts";
import { GraphHasher } from "./object-graph.ts";
import { StateHash } from "./state-hash.ts";

const mapping = new KeyMapping(integerKeys.slots({ shortestKeyBytes: 8 }));
const keys = [0, 1, 2].map((slot) => mapping.key(slot, 8));

/** An object of each kind, all of which can be reached from the first. */
function objects() {
  const all = [{}, { a: 1 }, [keys[0]], new Array(2), new Map([[1, keys[1]]]), new Set(), new Int32Array(2)];
  all[0].others = all.slice(1);
  return all;
}

function edit(all, [target, place, content, removes]) {
  const item = all[target];
  const value = [...all, ...keys, undefined, 0, { fresh: keys[2] }][content];
  if (item instanceof Map) removes ? item.delete(place) : item.set(place, value);
  else if (item instanceof Set) removes ? item.clear() : item.add(value);
  else if (item instanceof Int32Array) item[place] = content;
  else if (Array.isArray(item)) removes ? item.pop() : item.splice(place, 0, value);
  else if (removes) delete item["abc"[place]];
  else item["abc"[place]] = value;
}

/** Each object by itself. A deep comparison takes too long on so many cycles. */
const textOf = (all) => all.map((item) => inspect(item, { depth: 1 })).join();

function reader() {
  const hash = new StateHash(mapping.capacity);
  const graph = new GraphHasher(hash, { skippedFields: [], hasUnlistedFields: false });
  return (root, changed) => {
    hash.start({ mapping, values: new Values() });
    if (changed) graph.startAgain(changed);
    else graph.start();
    graph.add(root);
    hash.finish();
    return [hash.high, hash.low];
  };
}

test("reading only what changed gives the hash of the whole graph, and a checkpoint undoes every change", () => {
  const edits = fc.array(fc.tuple(fc.nat(6), fc.nat(2), fc.nat(12), fc.boolean()), { maxLength: 4 });
  const property = fc.property(edits, fc.array(edits), (before, moves) => {
    const [all, untouched, read] = [objects(), objects(), reader()];
    for (const each of before) for (const graph of [all, untouched]) edit(graph, each);
    const checkpoint = new Checkpoint([all[0]]);
    read(all[0]);
    for (const move of moves) {
      for (const each of move) edit(all, each);
      expect(read(all[0], checkpoint.changedObjects())).toEqual(reader()(all[0]));
      expect(checkpoint.restore()).toBe(true);
      expect(textOf(all)).toBe(textOf(untouched));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a hash tells apart the order of keys and what is shared, and not the keys themselves", () => {
  const hashOf = (root) => reader()(root).join();
  const leaf = [keys[0]];
  expect(hashOf([keys[0], keys[1]])).toBe(hashOf([keys[1], keys[2]]));
  const different = [
    [keys[0], keys[1]],
    [keys[1], keys[0]],
    [keys[0], keys[0]],
    [leaf, leaf],
    [leaf, [keys[0]]],
    { a: leaf },
    { b: leaf },
  ];
  expect(new Set(different.map(hashOf)).size).toBe(different.length);
});
