import { relative, sep } from "node:path";
import { match } from "ts-pattern";
import { type Counterexample, counterexamplesOf, type Report } from "../properties/report/report.ts";
import type { Source } from "../properties/subject/target.ts";
import { printable } from "./terminal.ts";

/** JSON is JavaScript, and these escapes keep a reader from being misled by what they cannot see. */
function literal(value: unknown): string {
  return printable(JSON.stringify(value));
}

export type TestRunner = "vitest" | "jest" | "node:test";

/** What a test must suit. */
export interface Project {
  readonly runner: TestRunner;
  /** Its package.json has "type": "module". */
  readonly isModule: boolean;
}

interface Dialect {
  readonly extension: string;
  readonly imports: string;
  /** An expression for a path that is relative to the test's folder. */
  locate(path: string): string;
  test(name: string, body: string): string;
  readonly assertion: string;
}

const TIMEOUT = "60_000";
const EXPECT = "expect(report.counterexample?.message).toBeUndefined();";

function dialectOf({ runner, isModule }: Project): Dialect {
  const modern = {
    locate: (path: string) =>
      `new URL(${literal(path.split("/").map(encodeURIComponent).join("/"))}, import.meta.url)`,
    test: (name: string, body: string) =>
      `test(${name}, { timeout: ${TIMEOUT} }, async () => {\n${body}});\n`,
  };
  return (
    match(runner)
      .with("vitest", () => ({
        ...modern,
        extension: isModule ? "ts" : "mts",
        imports: 'import { replay } from "btree-spec";\nimport { expect, test } from "vitest";',
        assertion: EXPECT,
      }))
      .with("node:test", () => ({
        ...modern,
        extension: "mjs",
        imports:
          'import assert from "node:assert/strict";\nimport { test } from "node:test";\nimport { replay } from "btree-spec";',
        assertion: "assert.equal(report.counterexample?.message, undefined);",
      }))
      // With its default settings, Jest runs neither TypeScript nor ES modules.
      .with("jest", () => ({
        extension: isModule ? "cjs" : "js",
        imports: 'const { join } = require("node:path");\nconst { replay } = require("btree-spec");',
        locate: (path: string) => `join(__dirname, ${literal(path)})`,
        test: (name: string, body: string) => `test(${name}, async () => {\n${body}}, ${TIMEOUT});\n`,
        assertion: EXPECT,
      }))
      .exhaustive()
  );
}

/** A test, to be saved in `directory`, that fails until the counterexamples are gone. */
export function regressionTest(
  report: Report,
  directory: string,
  project: Project,
): { extension: string; text: string } {
  const dialect = dialectOf(project);
  const constant = (name: string, source: Source | undefined): string =>
    source ? `const ${name} = ${expressionFor(source, directory, dialect)};\n` : "";
  const tests = counterexamplesOf(report).map((counterexample) =>
    dialect.test(
      literal(`${report.subject} keeps ${counterexample.rule}`),
      bodyOf(report, counterexample, dialect),
    ),
  );
  const constants = constant("subject", report.source) + constant("reference", report.reference);
  return {
    extension: `test.${dialect.extension}`,
    text: `${dialect.imports}\n\n${constants}\n${tests.join("\n")}`,
  };
}

function bodyOf(
  { reference }: Report,
  { config, ops, stepTimeoutMs }: Counterexample,
  dialect: Dialect,
): string {
  const options = [
    stepTimeoutMs && `stepTimeoutMs: ${literal(stepTimeoutMs)}`,
    reference && "reference",
  ].filter(Boolean);
  return `  const config = ${literal(config)};
  const ops = [
${ops.map((op) => `    [${op.map(literal).join(", ")}],\n`).join("")}  ]${dialect.extension.endsWith("ts") ? " as const" : ""};
  const report = await replay({ config, ops }, subject${options.length > 0 ? `, { ${options.join(", ")} }` : ""});
  ${dialect.assertion}
`;
}

function expressionFor(source: Source, directory: string, dialect: Dialect): string {
  if ("builtin" in source) return literal(source.builtin);
  if (!("module" in source)) return literal(source);
  const path = relative(directory, source.module).split(sep).join("/");
  return dialect.locate(path.startsWith("../") ? path : `./${path}`);
}
