import { expect, test } from "vitest";
import { pictureOf } from "../properties/run/frames.ts";
import { viewTree } from "../spec/tree-view.ts";
import { treeText } from "./tree-text.ts";

const picture = (root) => pictureOf(viewTree(root, "classic"));

function full(levels, fanout, next = { key: 0 }) {
  const keys = [next.key++];
  if (levels === 1) return { keys };
  return { keys, children: Array.from({ length: fanout }, () => full(levels - 1, fanout, next)) };
}

test("a small tree is drawn whole, with its text escaped", () => {
  const root = { keys: ["b"], children: [{ keys: ["\x1b[2J\u202e"], values: ["v\n"] }, null, { keys: [] }] };
  expect(treeText(picture(root), { marked: [2] })).toEqual([
    'root ["b"]',
    '├─ 0 ["\\u001b[2J\\u202e":"v\\n"]',
    "└─ 2 []  ◀ here",
  ]);
  expect(treeText([])).toEqual(["(empty)"]);
});

test("a tree of exactly maxLines nodes loses none", () => {
  expect(treeText(picture(full(3, 3)), { marked: [1, 1], maxLines: 13 }).join()).not.toContain("…");
});

test("a large tree keeps the marked node's path and its neighbours, across parents too", () => {
  const lines = treeText(picture(full(4, 9)), { marked: [4, 5, 0], maxLines: 16 });
  expect(lines.length).toBeLessThanOrEqual(16);
  const names = lines.map((line) => /(\S+) \[/.exec(line)?.[1]);
  expect(names).toEqual(expect.arrayContaining(["root", "4", "4.5", "4.5.0", "4.5.1", "4.4.8"]));
  expect(lines.filter((line) => line.includes("◀"))).toEqual([expect.stringContaining("4.5.0 [")]);
});

test("a deep tree is drawn from just above the marked node", () => {
  let root = { keys: [0] };
  for (let i = 0; i < 20_000; i++) root = { keys: [], children: [root] };
  const lines = treeText(picture(root), { marked: Array(20_000).fill(0) });
  expect(lines[0]).toBe("… 19,994 levels above");
  expect(lines.at(-1)).toMatch(/\[0\] {2}◀ here$/);
});

test("a wide node keeps both ends", () => {
  const [line] = treeText(picture({ keys: Array.from({ length: 500 }, (_, i) => i) }));
  expect(line).toMatch(/^root \[0 1 .* … \d+ more … .* 498 499\]$/);
  expect(line.length).toBeLessThan(80);
});

test("a line gives its page's bytes and its cursors, and a large tree is drawn around a cursor", () => {
  const nodes = [...picture(full(4, 4))];
  const last = nodes.pop();
  const gauge = { unit: "bytes", parts: [9], overhead: 16, free: 39, most: 64 };
  const cursors = [
    { number: 1, key: 84, index: 0 },
    { number: 2, key: 85, index: 1, isGone: true },
  ];
  expect(treeText([...nodes, { ...last, gauge, cursors }]).at(-1)).toContain(
    "3.3.3 [84]  25 of 64 bytes, 39 free  cursor1 should stand on 84  cursor2 should stand where 85 was",
  );
});
