import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { foldersAbove } from "../api/saved.ts";
import type { Project, TestRunner } from "../render/regression-test.ts";

const SIGNS: readonly [TestRunner, script: RegExp][] = [
  ["vitest", /\bvitest\b/],
  ["jest", /\bjest\b/],
  ["node:test", /--test\b/],
];

/** The project around a folder. Its runner is the one that its test script names, or else one that is installed. */
export function projectAround(folder: string): Project {
  const above = [resolve(folder), ...foldersAbove(resolve(folder))];
  const root = above.find((each) => existsSync(join(each, "package.json")));
  if (!root) return { runner: "vitest", isModule: true };
  const { type, scripts } = manifestIn(root);
  const [runner] = SIGNS.find(([, script]) => script.test(String(scripts?.test))) ??
    SIGNS.find(([name]) => above.some((each) => existsSync(join(each, "node_modules", name)))) ?? [
      "node:test",
    ];
  return { runner, isModule: type === "module" };
}

function manifestIn(folder: string): { type?: unknown; scripts?: { test?: unknown } } {
  try {
    return Object(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
  } catch {
    // A counterexample is saved whatever state the project is in.
    return {};
  }
}
