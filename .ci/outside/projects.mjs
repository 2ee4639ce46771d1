// Projects outside the repository, which have the package as a user would.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const repository = resolve(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "btree-spec-outside-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const { devDependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
export const pinned = (...names) => names.map((name) => `'${name}@${devDependencies[name]}'`).join(" ");

/** The command must end with this status, and its output must start so. "FAIL" implies status 1. */
export function run(command, cwd, start = "", wanted = start.startsWith("FAIL") ? 1 : 0) {
  console.log(`$ ${command}`);
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd, encoding: "utf8" });
  if (status === wanted && stdout.startsWith(start)) return stdout;
  throw new Error(`it ended with ${status}${start && `, and should print "${start}"`}:\n${stdout}${stderr}`);
}

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

export function project(name, packages, manifest = { type: "module" }) {
  const folder = join(scratch, name);
  write(folder, { "package.json": { private: true, ...manifest } });
  run(`npm install --no-audit --no-fund ${packages}`, folder);
  return folder;
}

/** The path of the packed package. It packs what is built, so that CI need not build again. */
export function pack() {
  const output = run(`npm pack --silent --ignore-scripts --pack-destination '${scratch}'`, repository);
  return join(scratch, output.trim().split("\n").at(-1));
}
