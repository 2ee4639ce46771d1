import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { subjects } from "../impl/subjects.ts";
import { violationsOf } from "./check.ts";
import { rulesOf } from "./profiles.ts";
import { viewTree } from "./tree-view.ts";

// The generated pages list the rules, and do not explain their fields.
const manual = readdirSync("docs")
  .filter((name) => name.endsWith(".md") && !["rules.md", "mutants.md"].includes(name))
  .map((name) => readFileSync(`docs/${name}`, "utf8"))
  .join("");

/** The node and all under it, noting each field that is asked for. */
function watched(node, fields) {
  if (!node) return node;
  const noting = (trap) => (target, field) => {
    fields.add(field);
    return Reflect[trap](target, field);
  };
  const copy = { ...node, children: node.children?.map((child) => watched(child, fields)) };
  return new Proxy(copy, { get: noting("get"), has: noting("has") });
}

test.each(Object.entries(subjects))(
  "the manual explains each field that the rules of %s read",
  (_, subject) => {
    const config = subject.configs?.[0] ?? {};
    const keyOf = (rank) => (subject.keys === "integer" ? rank : String.fromCharCode(65 + rank));
    const entries = Array.from({ length: 20 }, (_, rank) => [keyOf(rank), ""]);
    const tree = subject.build?.(config, entries) ?? subject.create(config);
    if (!subject.build) for (const entry of entries) tree.set(...entry);
    const fields = new Set();
    violationsOf(rulesOf(subject.spec), {
      config,
      entries,
      tree: viewTree(watched(tree.snapshot(), fields), subject.routing),
    });
    expect(fields).toContain("keys");
    expect([...fields].filter((field) => !new RegExp(`\`${field}[\`:]`).test(manual))).toEqual([]);
  },
);
