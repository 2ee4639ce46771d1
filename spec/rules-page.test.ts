import { expect, test } from "vitest";
import { profiles, rules } from "./profiles.ts";

const cell = (text) => text.replace(/[|<*]/g, "\\$&");
const anchor = (id) => id.replace(/[^\w-]/g, "");
const groupOf = (id) => id.slice(0, id.indexOf("/"));
const code = (text) => `\`${text}\``;

function profileRow([name, list]) {
  const groups = [...new Set(list.map(({ id }) => groupOf(id)))].map((group) => {
    const own = list.filter(({ id }) => groupOf(id) === group).map(({ id }) => id);
    const isWhole = Object.keys(rules).every((id) => groupOf(id) !== group || own.includes(id));
    return `[${group}](#${group})${isWhole ? "" : ` (${own.map((id) => id.slice(group.length + 1)).join(", ")})`}`;
  });
  const reads = [...new Set(list.flatMap((rule) => Object.keys(rule.reads ?? {})))];
  return `| ${code(name)} | ${groups.join(", ")} | ${reads.map(code).join(", ")} |`;
}

function ruleRow({ id, statement, source, claim }) {
  const from = claim ? `[${cell(source)}](../proofs-notes/ledger.md#${anchor(claim)})` : cell(source);
  return `| ${code(id)} | ${cell(statement)} | ${from} |`;
}

test("the page of rules is current (`npm run rules` writes it)", async () => {
  const sections = [...new Set(Object.keys(rules).map(groupOf))].map((group) => {
    const rows = Object.values(rules)
      .filter(({ id }) => groupOf(id) === group)
      .map(ruleRow);
    return `## ${group}\n\n| rule | says | source |\n| --- | --- | --- |\n${rows.join("\n")}\n`;
  });
  const page = `<!-- biome-ignore-all format: generated from spec/ by \`npm run rules\`. -->

# Profiles and rules

A subject's \`spec\` names a profile, or [lists rules](subjects.md). Every
subject is held to the \`ordered-map\` rules.

| profile | rules | config fields that they read |
| --- | --- | --- |
${Object.entries(profiles).map(profileRow).join("\n")}

${sections.join("\n")}`;
  await expect(page).toMatchFileSnapshot("../docs/rules.md");
});
