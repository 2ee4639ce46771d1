import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { UsageError } from "./usage-error.ts";

test("a usage error is known for one whichever build threw it, and a namesake is not", async () => {
  const { subjectNamed } = await import(createRequire(import.meta.url).resolve("#api/catalog"));
  const error = await subjectNamed("no-such-tree").catch((thrown) => thrown);
  expect([error.constructor === UsageError, error instanceof UsageError]).toEqual([false, true]);
  const others = [Object.assign(new Error(), { name: "UsageError" }), "UsageError", null];
  expect(others.filter((other) => other instanceof UsageError)).toEqual([]);
});
