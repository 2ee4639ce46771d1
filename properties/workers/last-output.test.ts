import { expect, test } from "vitest";
import { counterexampleLines } from "../../render/report/counterexample.ts";
import { appendOutput, withoutLegend } from "./last-output.ts";

const lines = (count, text) => Array.from({ length: count }, (_, i) => `${text} ${i}\n`);
const kept = (chunks) => chunks.reduce(appendOutput, "");
const sanitizer = [
  "==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x50\n",
  "    #0 0x55 in split_leaf tree.c:41\n",
  ...lines(40, "    #1 0x56 in insert"),
  "SUMMARY: AddressSanitizer: heap-buffer-overflow tree.c:41\n",
  "Shadow bytes around the buggy address:\n",
  ...lines(30, "  Heap left redzone: fa"),
  "==7==ABORTING\n",
];

test("the terminal shows the head of a sanitizer's report, and not the log before it or its legend", () => {
  const output = withoutLegend(kept([...lines(5000, "opened page"), ...sanitizer]));
  expect(output).toMatch(/SUMMARY.*\n==7==ABORTING$/);
  const counterexample = { ops: [], config: {}, rule: "", message: "", minimality: "unreduced", output };
  const shown = counterexampleLines(counterexample, { subject: "", frames: [] }).join("\n");
  expect(shown).toMatch(/last output:\n +==7==ERROR.*\n.*split_leaf tree\.c:41/);
});

test("a panic keeps its head, however long the dump after it", () => {
  const output = kept(["panic: index out of range\n", ...lines(5000, "goroutine")]);
  expect(output).toMatch(/^panic: index out of range\n[\s\S]*goroutine 4999\n$/);
  expect(output.length).toBeLessThan(17_000);
});

test("a log keeps its end", () => {
  expect(kept(lines(5000, "opened page"))).toMatch(/^[\s\S]{8000,17000}opened page 4999\n$/);
});
