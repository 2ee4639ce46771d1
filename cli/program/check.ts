import type { Command } from "commander";
import { examples, jsonObject, lazily } from "./arguments.ts";
import { encodingOption } from "./file-options.ts";

export function declareCheck(root: Command): void {
  root
    .command("check")
    .description("hold one saved tree to the rules of a profile")
    .argument(
      "<snapshot>",
      "a JSON file, or - for standard input: a root node, or { root, spec, routing, config, entries }",
    )
    .option("--spec <profile>", "the profile (default: the file's, or search-tree)")
    .option("--routing <routing>", "classic, equal-left, equal-right or max-key")
    .option("--config <json>", "what the profile reads; each field overrides the file's", jsonObject)
    .option("--svg <file>", "draw the tree as SVG")
    .option("--dot <file>", "write the tree for Graphviz")
    .addOption(encodingOption())
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "check tree.json",
        `check root.json --spec b-tree --routing classic --config '{"minKeys":1,"maxKeys":3}'`,
        "check tree.json --svg tree.svg",
      ),
    )
    .action(lazily(() => import("../commands/check.ts")));
}
