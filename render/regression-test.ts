import { relative, sep } from "node:path";
import { type Counterexample, counterexamplesOf, type Report } from "../properties/report/report.ts";
import type { Source } from "../properties/subject/load.ts";
import { printable } from "./terminal.ts";

/** JSON is JavaScript, and these escapes keep a reader from being misled by what they cannot see. */
function literal(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** A vitest file, to be saved in `directory`, that fails until the counterexamples are gone. */
export function regressionTest(report: Report, directory: string): string {
  const tests = counterexamplesOf(report).map((counterexample) =>
    oneTest(report.subject, counterexample, report.reference !== undefined),
  );
  return `import { replay } from "btree-spec";
import { expect, test } from "vitest";

const subject = ${subjectExpression(report.source, directory)};
${report.reference ? `const reference = ${subjectExpression(report.reference, directory)};\n` : ""}
${tests.join("\n")}`;
}

function oneTest(
  subject: string,
  { rule, config, ops, stepTimeoutMs }: Counterexample,
  hasReference: boolean,
): string {
  const options = [
    stepTimeoutMs && `stepTimeoutMs: ${literal(stepTimeoutMs)}`,
    hasReference && "reference",
  ].filter(Boolean);
  return `test(${literal(`${subject} keeps ${rule}`)}, { timeout: 60_000 }, async () => {
  const config = ${literal(config)};
  const ops = [
${ops.map((op) => `    [${op.map(literal).join(", ")}],\n`).join("")}  ] as const;
  const report = await replay({ config, ops }, subject${options.length > 0 ? `, { ${options.join(", ")} }` : ""});
  expect(report.counterexample?.message).toBeUndefined();
});
`;
}

function subjectExpression(source: Source, directory: string): string {
  if ("builtin" in source) return literal(source.builtin);
  if (!("module" in source)) return literal(source);
  const path = relative(directory, source.module).split(sep).map(encodeURIComponent).join("/");
  return `new URL(${literal(path.startsWith("../") ? path : `./${path}`)}, import.meta.url)`;
}
