import { type Command, Option } from "commander";
import { commaSeparated, examples, lazily, wholeNumber } from "./arguments.ts";
import { columnOption, encodingOption } from "./file-options.ts";

export function declareCost(root: Command): void {
  root
    .command("cost")
    .description("build each built-in tree on your keys, and count its blocks and reads")
    .argument("[keys]", "a file with one key a line, or - for standard input")
    .option("--block-size <bytes>", "the size of a block", wholeNumber(1), 4096)
    .option("--pointer-size <bytes>", "the size of a child's address", wholeNumber(0), 8)
    .addOption(
      new Option("--order <order>", "the order of inserts")
        .choices(["random", "ascending"])
        .default("random"),
    )
    .option("--trees <names>", "only these, with commas between", commaSeparated(String))
    .addOption(columnOption())
    .addOption(encodingOption())
    .option("--plot <file>", "draw the reads as SVG")
    .addOption(new Option("--csv", "print the rows as CSV").conflicts("json"))
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "cost urls.txt --block-size 4096",
        "cost urls.txt --trees bounded-entry,atomic-static --plot reads.svg",
        "cost pages.csv --column url",
        "cost - --csv < urls.txt > cost.csv",
      ),
    )
    .action(lazily(() => import("../commands/cost.ts")));
}
