// Uses the package as a newcomer would: installed elsewhere, from `npm pack` and from a git URL, by the docs alone.
//
// In a page, a code block with title="NAME" is saved as that file, and one that imports the package is run.
// Each "$ " line of a console block is run, and its output must start as the line below it does.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const repository = resolve(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "btree-spec-outside-"));
const { devDependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const pinned = (...names) => names.map((name) => `'${name}@${devDependencies[name]}'`).join(" ");

function run(command, cwd, start = "") {
  console.log(`$ ${command}`);
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd, encoding: "utf8" });
  if (status === (start.startsWith("FAIL") ? 1 : 0) && stdout.startsWith(start)) return stdout;
  throw new Error(`it ended with ${status}${start && `, and should print "${start}"`}:\n${stdout}${stderr}`);
}

function project(name, packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(`npm install --no-audit --no-fund ${packages}`, folder);
  return folder;
}

function followPage(page, folder) {
  const blocks = readFileSync(join(repository, page), "utf8").matchAll(
    /^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$/gms,
  );
  for (const [, language, title, text] of blocks) {
    const name = title ?? `example-${readdirSync(folder).length}.ts`;
    const isProgram = language === "ts" && text.includes('from "btree-spec"');
    if (title || isProgram) writeFileSync(join(folder, name), text);
    if (!title && isProgram) run(`npx jiti ${name}`, folder);
    if (language !== "console") continue;
    // Counts and seeds vary, and come after a colon.
    for (const [, command, start] of text.matchAll(/^\$ (.*)$(?:\n(?!\$ )([^:\n]*))?/gm))
      run(command, folder, start);
  }
}

try {
  const tarball = run(`npm pack --silent --pack-destination '${scratch}'`, repository)
    .trim()
    .split("\n")
    .at(-1);
  const tools = pinned("vitest", "typescript", "@types/node", "z3-solver", "sorted-btree-1.2.1");
  const packed = project("packed", `'${join(scratch, tarball)}' ${tools}`);
  run("cp -r node_modules/btree-spec/examples .", packed);
  for (const page of ["README.md", ...readdirSync(join(repository, "docs")).map((name) => `docs/${name}`)]) {
    if (page.endsWith(".md")) followPage(page, packed);
  }
  run("npx tsc --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node *.ts", packed);
  run("npx vitest run found; test $? = 1", packed);

  const cloned = project("cloned", `'git+${pathToFileURL(repository)}'`);
  run("npx btree-spec init && npx btree-spec verify btree-subject/subject.ts --runs 50", cloned);
  run("npx btree-spec prove 2>&1 | grep z3-solver", cloned);
} finally {
  rmSync(scratch, { recursive: true });
}
