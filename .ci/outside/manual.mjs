// Follows the manual as a newcomer would, from `npm pack` and from a git URL.
//
// In a page, a code block with title="NAME" is saved as that file, and one that imports the package is run.
// A diff block changes the file of its title.
// Each "$ " line of a console block is run, and its output must start as the line below it does.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pack, pinned, project, repository, run, write } from "./projects.mjs";

function applyDiff(file, diff) {
  const side = (mark) =>
    diff
      .split("\n")
      .filter((line) => line.startsWith(mark))
      .map((line) => line.slice(1))
      .join("\n");
  const before = readFileSync(file, "utf8");
  if (!before.includes(side("-"))) throw new Error(`${file} does not have the lines that the page removes`);
  writeFileSync(
    file,
    before.replace(side("-"), () => side("+")),
  );
}

function followPage(page, folder) {
  const blocks = readFileSync(join(repository, page), "utf8").matchAll(
    /^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$/gms,
  );
  for (const [, language, title, text] of blocks) {
    if (language === "diff") {
      applyDiff(join(folder, title), text);
      continue;
    }
    const name = title ?? `example-${readdirSync(folder).length}.ts`;
    const isProgram = language === "ts" && text.includes('from "btree-spec');
    if (title || isProgram) writeFileSync(join(folder, name), text);
    if (!title && isProgram) run(`npx jiti ${name}`, folder);
    if (language !== "console") continue;
    // Counts and seeds vary, and come after a colon.
    for (const [, command, start] of text.matchAll(/^\$ (.*)$(?:\n(?!\$ )([^:\n]*))?/gm))
      run(command, folder, start);
  }
}

const tools = pinned("vitest", "typescript", "@types/node", "z3-solver", "sorted-btree");
const packed = project("packed", `'${pack()}' ${tools}`);
run("cp -r node_modules/btree-spec/examples .", packed);
for (const page of ["README.md", ...readdirSync(join(repository, "docs")).map((name) => `docs/${name}`)]) {
  if (page.endsWith(".md")) followPage(page, packed);
}
const typecheck = "npx tsc --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node";
run(`${typecheck} *.ts`, packed);
run("npx vitest run found; test $? = 1", packed);

// The manual's subjects suit a CommonJS project too. Its other programs may await at their top level.
write(packed, { "commonjs/package.json": { type: "commonjs" } });
run(`cp $(grep -l '^export default' *.ts) tree.ts commonjs && ${typecheck} commonjs/*.ts`, packed);

const cloned = project("cloned", `'git+${pathToFileURL(repository)}'`);
run("npx btree-spec init && npx btree-spec verify btree-subject/subject.ts --runs 50", cloned);
run("npx btree-spec prove 2>&1 | grep z3-solver", cloned);
run("npx btree-spec claims schwering/theorem-1", cloned);
