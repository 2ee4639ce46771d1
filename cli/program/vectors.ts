import { type Command, Option } from "commander";
import { examples, lazily } from "./arguments.ts";

export function declareVectors(root: Command): void {
  root
    .command("vectors")
    .description("write conformance tests as JSON, with their schema, for a project in any language")
    .option("--out <dir>", "where vectors.json and vectors.schema.json go", "btree-spec-out/vectors")
    .addOption(new Option("--json", "print the vectors, and write no file").conflicts("out"))
    .addHelpText("after", examples("vectors --out tests/data", "vectors --json > vectors.json"))
    .action(lazily(() => import("../commands/vectors.ts")));
}
