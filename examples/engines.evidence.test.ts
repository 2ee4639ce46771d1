import { expect, test } from "vitest";
import { verify } from "../api/verifier.ts";
import { scratchFolder } from "../properties/exec/fixtures/programs.ts";
import { commandOf, skipUnlessInstalled } from "./fixtures/programs.ts";

const scratch = scratchFolder();

test.for([
  ["lmdb", "--small-entries", ["cursor.delete", "abort", "reopen"]],
  ["berkeley-db", "", ["cursor.delete", "abort", "reopen"]],
  ["abseil", "", ["clone", "deleteRange", "cursor.delete"]],
  ["python-btrees", "", ["scan", "floor", "at"]],
])("%s %s passes", async ([program, flags, operations], { skip }) => {
  skipUnlessInstalled(program, skip);
  const exec = `${commandOf(program, scratch)} ${flags}`;
  const { verdict, coverage } = await verify({ exec }, { seed: 1, runs: 40 });
  expect(verdict).toBe("pass");
  expect(Object.keys(coverage.operations)).toEqual(expect.arrayContaining(operations));
});
