import { Argument, type Command } from "commander";
import { examples, lazily } from "./arguments.ts";

export function declareInit(root: Command): void {
  root
    .command("init")
    .description("write a working subject, to put your own tree in")
    .addArgument(
      new Argument("[language]").choices(["typescript", "python", "c", "go", "rust"]).default("typescript"),
    )
    .option("--out <dir>", "the folder to write in; no file is overwritten", "btree-subject")
    .addHelpText("after", examples("init", "init python", "init rust --out test/btree"))
    .action(lazily(() => import("../commands/init.ts")));
}
