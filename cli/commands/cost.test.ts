import { expect, test } from "vitest";
import { sandbox } from "../fixtures/sandbox.ts";

const { run, read, write } = sandbox();
const keys = ["pear", "café", "ключ", "apple", "pear", '"=1+1", a key too long for some trees'];
write("keys.txt", `${keys.join("\n")}\n`);

test("prints a row for each tree, counts the lines, and plots", () => {
  const { status, stdout } = run(["cost", "keys.txt", "--block-size", "64", "--plot", "reads.svg"]);
  expect(status).toBe(0);
  expect(stdout).toContain("5 keys from 6 lines (1 repeated, 0 blank, unsorted)");
  expect(stdout).toMatch(/^atomic-static +in bulk +1 +1 +92% +1\.00 +1 +1\.00$/m);
  expect(stdout).toMatch(/^bounded-entry +by inserts +not built: 1 key is too long/m);
  expect(read("reads.svg")).toMatch(/<svg.*atomic-static/s);
});

test("standard input in UTF-16, with CRLF and blank lines, gives the rows of the clean file", () => {
  const flags = ["--block-size", "32", "--json"];
  const clean = JSON.parse(run(["cost", "keys.txt", ...flags]).stdout);
  const saved = JSON.parse(
    run(["cost", ...flags], Buffer.from(`\ufeff${keys.join("\r\n\r\n")}`, "utf16le")).stdout,
  );
  expect(saved).toEqual({ ...clean, input: { ...clean.input, lines: 11, blank: 5 } });
});

test("CSV quotes a key in a reason, and notes padded keys on standard error", () => {
  const { stdout, stderr } = run(
    ["cost", "--block-size", "4", "--trees", "atomic-optimal", "--csv"],
    'a,"b" \n',
  );
  expect(stdout).toMatch(/^tree,built,.*,refused\natomic-optimal,in bulk,{7}"([^"]|"")*a,([^"]|"")*"\n$/);
  expect(stderr).toContain("White space at the start or end of 1 key was kept");
});

test("a code page is refused with the option that settles it", () => {
  const { status, stderr } = run(["cost"], Buffer.from("café\n", "latin1"));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/not UTF-8 on line 1.*--encoding/)]);
});
