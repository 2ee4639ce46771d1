import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { skipUnlessInstalled } from "../../examples/fixtures/programs.ts";
import { explore } from "../../properties/campaign/explore.ts";
import { open, scratchFolder } from "../../properties/exec/fixtures/programs.ts";
import { importModule } from "../../properties/subject/load.ts";
import { run } from "./init.ts";

const scratch = scratchFolder();

function init(language, out) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  run(language, { out });
  return write.mock.calls.join("");
}

const languages = ["typescript", "python", "c", "go", "rust"];

test.for(languages)("the commands that it prints for %s pass", async (language, { skip }) => {
  if (language !== "typescript") skipUnlessInstalled(language, skip);
  const printed = init(language, join(scratch, `it's $HOME in ${language}`));
  // The shell runs the commands, and hands back the words that btree-spec would get.
  const script = printed
    .match(/^ {2}.*/gm)
    .join(" && ")
    .replace("npx btree-spec verify", "printf '%s\\n'");
  const [first, second] = execSync(script, { encoding: "utf8", stdio: "pipe" }).split("\n");
  const subject = first === "--exec" ? await open(second) : (await importModule(first)).default;
  const report = await explore(subject, { maxKeys: 3, entrySizes: [[1, 1]] });
  expect(report).toMatchObject({ subject: `sample-${language}`, verdict: "pass" });
});

test.each([
  ["c", "sample_tree.h"],
  ["c", "subject"],
  ["go", "subject"],
  ["rust", "Cargo.lock"],
])("for %s, with %s in the way, nothing is written", (language, file) => {
  const out = join(scratch, `${language}-${file}`);
  mkdirSync(out);
  writeFileSync(join(out, file), "mine");
  expect(() => init(language, out)).toThrow(/exists, so nothing was written/);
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
