import { expect, test } from "vitest";
import { toOp, toStep } from "../trace.ts";
import { dropKinds, without } from "./drop.ts";

const OFFER = { methods: [], operations: {} };
const traceOf = (...ops) => ({ config: {}, steps: ops.map(toStep) });
const opsOf = ({ steps }) => steps.map(toOp);
const candidates = (...ops) => dropKinds(traceOf(...ops), OFFER).map((make) => opsOf(make()));

test("the steps on a dropped clone go to its origin, and later clones are renumbered", () => {
  const trace = traceOf(["clone"], ["clone@1"], ["delete@1", 1], ["delete@2", 2]);
  expect(opsOf(without(trace, OFFER, (_, i) => i === 0))).toEqual([
    ["clone"],
    ["delete", 1],
    ["delete@1", 2],
  ]);
});

test("one candidate keeps only what made the last step's tree", () => {
  expect(
    candidates(["set", 1, "a"], ["clone"], ["set", 2, "b"], ["set@1", 3, "c"], ["clone"], ["get@1", 3]),
  ).toContainEqual([
    ["set", 1, "a"],
    ["set", 3, "c"],
    ["get", 3],
  ]);
});

test("one drops the steps that change no key and no size, but never the last", () => {
  expect(
    candidates(
      ["set", 1, "a"],
      ["set", 1, "b"],
      ["set", 1, "cc"],
      ["insert", 1, ""],
      ["delete", 2],
      ["delete", 3],
    ),
  ).toContainEqual([
    ["set", 1, "a"],
    ["set", 1, "cc"],
    ["delete", 3],
  ]);
});
