import { type Command, Option } from "commander";
import { examples, lazily } from "./arguments.ts";

export function declareVectors(root: Command): void {
  root
    .command("vectors")
    .description("write conformance tests as JSON, with their schema, for a project in any language")
    .option("--out <dir>", "where the vectors and their schemas go", "btree-spec-out/vectors")
    .addOption(new Option("--json", "print vectors.json, and write no file").conflicts("out"))
    .addHelpText("after", examples("vectors --out tests/data", "vectors --json > vectors.json"))
    .action(lazily(() => import("../commands/vectors.ts")));
}
