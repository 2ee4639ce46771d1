import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../properties/exec/fixtures/programs.ts";
import { run } from "./init.ts";

const scratch = scratchFolder();

function init(language, out) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  run(language, { out });
  return write.mock.calls.join("");
}

test.each(["typescript", "python", "c"])("the commands that it prints for %s pass", (language) => {
  const printed = init(language, join(scratch, `it's $HOME in ${language}`));
  const commands = printed.match(/^ {2}.*/gm).join(" && ");
  const script = commands.replace("npx btree-spec", () => `node "${resolve("dist/cli/main.js")}"`);
  const report = execSync(`${script} --seed 1 --runs 12 --workers 1 --json`, {
    cwd: scratch,
    encoding: "utf8",
  });
  expect(JSON.parse(report)).toMatchObject({ subject: `sample-${language}`, verdict: "pass" });
});

test.each(["sample_tree.h", "subject"])("with %s in the way, nothing is written", (file) => {
  const out = join(scratch, file);
  mkdirSync(out);
  writeFileSync(join(out, file), "mine");
  expect(() => init("c", out)).toThrow(/exists, so nothing was written/);
  expect(readdirSync(out)).toEqual([file]);
  expect(readFileSync(join(out, file), "utf8")).toBe("mine");
});

test("a link that leads nowhere is not written through", () => {
  const out = join(scratch, "linked");
  mkdirSync(out);
  symlinkSync("elsewhere", join(out, "subject.ts"));
  expect(() => init("typescript", out)).toThrow(/exists/);
  expect(readdirSync(out)).toEqual(["subject.ts"]);
});
