import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";

const hasLean = spawnSync("lake", ["--version"]).status === 0;
if (!hasLean && process.env.CI === "true") throw new Error("lake is not on PATH; .ci/lean installs it");

/** Runs the check on a copy of the project that has this one source file. */
function check(source) {
  const project = mkdtempSync(join(tmpdir(), "btree-spec-lean-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const file of ["check", "Audit.lean", "lakefile.toml", "lake-manifest.json", "lean-toolchain"]) {
    cpSync(fileURLToPath(new URL(file, import.meta.url)), join(project, file));
  }
  mkdirSync(join(project, "Common"));
  writeFileSync(join(project, "Common", "Sample.lean"), source);
  return spawnSync("sh", [join(project, "check"), "Common"], { encoding: "utf8" });
}

describe.skipIf(!hasLean)("the check of the Lean proofs (needs lake)", () => {
  test("passes a finished proof", () => {
    expect(check("theorem sound : 1 = 1 := rfl").status).toBe(0);
  });

  test.each([
    ["sorry in an example", "example : 1 = 2 := sorry", "unfinished or trusts the compiler"],
    [
      "native_decide in an example",
      "example : 1 = 1 := by native_decide",
      "unfinished or trusts the compiler",
    ],
    ["a warning", "example : 1 = 2 := by admit", "does not build without warnings"],
  ])("fails on %s", (_, source, complaint) => {
    expect(check(source)).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
  });

  test("finds in the compiled declarations what the text hides", () => {
    const { status, stderr } = check(`
#guard_msgs (drop warning) in theorem unfinished : 1 = 2 := by admit
theorem compiled : 1 + 1 = 2 := by decide (config := { native := true })
private axiom unused : False
def one := 1
@[implemented_by one] def two := 2`);
    expect(status).toBe(1);
    expect(stderr).toContain("unfinished uses the axiom sorryAx");
    expect(stderr).toContain("compiled uses the axiom");
    expect(stderr).toContain("unused is an axiom");
    expect(stderr).toContain("two runs other code");
  });

  test("fails on a theorem that the kernel never saw", () => {
    const { status, stderr } = check(`import Lean
def forged : Lean.Declaration :=
  .thmDecl { name := \`absurdity, levelParams := [], type := .const \`False [], value := .const \`True.intro [] }
set_option debug.skipKernelTC true in
run_meta Lean.addDecl forged`);
    expect(status).toBe(1);
    expect(stderr).toContain("leanchecker rejects");
  });
});
