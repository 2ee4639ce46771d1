import { expect, test } from "vitest";
import { nameOf } from "../../spec/messages.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { cursorMarks } from "./cursor-marks.ts";

const root = { keys: [5], children: [{ keys: [1, 3] }, { keys: [7, 9] }] };

test.each([
  ["classic", 5, "the root", { index: 0 }],
  ["classic", 8, "leaf 1", { index: 1, isGone: true }],
  ["equal-right", 3, "leaf 0", { index: 1 }],
  ["equal-right", 5, "leaf 1", { index: 0, isGone: true }],
  ["equal-left", 5, "leaf 0", { index: 2, isGone: true }],
])("under %s routing, a cursor that gave %i is in %s", (routing, key, node, place) => {
  const cursors = new Map([
    [1, { key }],
    [2, {}],
  ]);
  const marks = cursorMarks(viewTree(root, routing), { cursors });
  expect(Array.from(marks, ([view, here]) => [nameOf(view), here])).toEqual([
    [node, [{ number: 1, key, ...place }]],
  ]);
});
