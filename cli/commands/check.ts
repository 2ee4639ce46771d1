import { gaugedPicture, type Picture } from "../../properties/run/frames.ts";
import { examine, type Snapshot, type SnapshotReport } from "../../properties/snapshot/check.ts";
import { readSnapshot } from "../../properties/snapshot/read-snapshot.ts";
import { printJson } from "../../render/prose.ts";
import { aligned, bold, dim, green, print, printable, red, warn, yellow } from "../../render/terminal.ts";
import { treeText } from "../../render/tree-text.ts";
import { plural } from "../../spec/messages.ts";
import type { Rule } from "../../spec/rule.ts";
import { EXIT } from "../exit-status.ts";
import { type ExportOptions, exportTree } from "./export-tree.ts";

interface Options extends ExportOptions, Pick<Snapshot, "spec" | "routing" | "config"> {
  readonly encoding?: string;
  readonly json?: boolean;
}

export async function run(file: string, options: Options): Promise<number> {
  const saved = await readSnapshot(file, options);
  const { report, rules, state } = examine(
    {
      ...saved,
      spec: options.spec ?? saved.spec,
      routing: options.routing ?? saved.routing,
      config: options.config ? { ...saved.config, ...options.config } : saved.config,
    },
    { refusesMisnamed: true },
  );
  for (const warning of report.warnings ?? []) warn(warning);
  const { counterexample } = report;
  const drawn = options.svg !== undefined || options.dot !== undefined || (counterexample && !options.json);
  const picture = drawn ? gaugedPicture(state, rules, counterexample?.rule) : [];
  const written = exportTree(picture, counterexample?.path, options, file);

  if (options.json) printJson(report);
  else {
    const files = written.map((path) => `Wrote ${printable(path)}`);
    print(...verdictLines(report, rules, picture), "", ...coverageLines(report), ...files);
  }
  return EXIT[report.verdict];
}

function verdictLines(report: SnapshotReport, rules: readonly Rule[], picture: Picture): string[] {
  const [first, ...others] = report.violations;
  if (report.verdict === "inconclusive") {
    return [
      `${yellow(bold("INCONCLUSIVE"))} No rule of ${report.spec} reads a snapshot; try --spec search-tree.`,
    ];
  }
  if (!first)
    return [
      `${green(bold("PASS"))} The tree meets ${plural(report.rules.checked.length, "rule")} of ${report.spec}.`,
    ];

  const { statement, source, claim } = rules.find(({ id }) => id === first.rule) as Rule;
  const about = [["rule", statement], ["source", source], ...(claim ? [["claim", claim]] : [])];
  const further = others.map(({ rule, message }) => [rule, printable(message)]);
  return [
    `${red(bold("FAIL"))} ${bold(first.rule)}: ${printable(first.message)}`,
    ...aligned(about, "  "),
    ...(picture.length > 0
      ? ["", ...treeText(picture, { marked: first.path }).map((line) => `  ${line}`)]
      : []),
    ...(further.length > 0 ? ["", "Also (up to five of each rule):", ...aligned(further, "  ")] : []),
  ];
}

function coverageLines({ stats, routing, routingInferred, config, rules }: SnapshotReport): string[] {
  const size = [
    plural(stats.entries, "entry", "entries"),
    plural(stats.nodes, "node"),
    plural(stats.maxHeight, "level"),
  ];
  // The ordered-map rules are about calls, and one phrase covers them all.
  const unchecked = [
    ...rules.unchecked.filter((id) => !id.startsWith("ordered-map/")),
    "the answers to calls",
  ];
  return aligned([
    ["tree", size.join(", ")],
    ["routing", routingInferred ? `${routing}, not given but taken because ${routingInferred}` : routing],
    ...(Object.keys(config).length > 0 ? [["config", printable(JSON.stringify(config))]] : []),
    ["not checked", unchecked.join(", ")],
  ]).map(dim);
}
