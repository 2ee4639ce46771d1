import { createRequire } from "node:module";
import { Command } from "commander";
import { declareCheck } from "./check.ts";
import { declareCost } from "./cost.ts";
import { declareInit } from "./init.ts";
import { declarePaperCommands } from "./papers.ts";
import { declareVectors } from "./vectors.ts";
import { declareVerifierCommands } from "./verifier.ts";

// This folder only declares commands. Each loads its work when it runs, so that `--help` starts at once.

export function program(): Command {
  const { version } = createRequire(import.meta.url)("btree-spec/package.json") as { version: string };
  const root = new Command("btree-spec")
    .description("Verify a B-tree against an executable specification, and get a minimal counterexample.")
    .version(version)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  declareVerifierCommands(root);
  declarePaperCommands(root);
  declareInit(root);
  declareCheck(root);
  declareCost(root);
  declareVectors(root);
  return root;
}
