import { type Command, InvalidArgumentError, Option } from "commander";
import { commaSeparated, examples, jsonObject, lazily, seconds, wholeNumber } from "./arguments.ts";
import { columnOption, encodingOption } from "./file-options.ts";
import { withPictures } from "./picture-options.ts";

const SUBJECT = "a built-in name, or the path of a subject module";
const EXIT_STATUS = "\n\nExit status: 0 pass, 1 counterexample, 2 bad usage or subject, 3 inconclusive.";

export function declareVerifierCommands(root: Command): void {
  declareVerify(root);
  declareExplore(root);
  declareReplay(root);
  declareShrink(root);
  withDelivery(
    root
      .command("merge")
      .description("join the reports of a campaign's shards")
      .argument("<reports...>", "the JSON files")
      .addOption(encodingOption()),
  )
    .addHelpText("after", examples("merge shards/*.json") + EXIT_STATUS)
    .action(lazily(() => import("../commands/merge.ts")));
  root
    .command("list")
    .description("name the built-in subjects, profiles and situations")
    .option("--rules", "list every rule instead")
    .option("--json", "print all of it as JSON")
    .addHelpText("after", examples("list", "list --rules"))
    .action(lazily(() => import("../commands/list.ts")));
}

function declareVerify(root: Command): void {
  const command = root
    .command("verify")
    .description("test a tree against the oracle and its rules, and reduce what fails")
    .argument("[subject]", SUBJECT)
    .option("--seed <n>", "the seed (default: a random one)", wholeNumber(Number.MIN_SAFE_INTEGER))
    .option("--time <seconds>", "the whole command's budget (default: 5)", seconds)
    .addOption(
      new Option("--runs <n>", "a number of random runs instead; with a seed, the report is repeatable")
        .argParser(wholeNumber(1))
        .conflicts("time"),
    )
    .option("--config <json>", "one config, in place of the subject's", jsonObject)
    .option("--keep-going", "go on after a failure, for one counterexample of each rule and operation")
    .option("--shard <i/n>", "do part i of n of a campaign", shard)
    .option("--keys <file>", "draw the workload from these keys, one a line; - for standard input")
    .addOption(columnOption())
    .addOption(encodingOption());
  withWorkers(command)
    .addHelpText(
      "after",
      examples(
        "verify ./my-tree.ts",
        `verify bounded-entry --config '{"capacity":16,"addressSize":1}' --time 30`,
        'verify --exec "python3 tree.py"',
        "verify ./my-tree.ts --seed 7 --runs 10000 --shard 2/4 --out shards",
      ) + EXIT_STATUS,
    )
    .action(lazily(() => import("../commands/verify.ts")));
}

function declareExplore(root: Command): void {
  const sizes = commaSeparated(wholeNumber(0));
  const command = root
    .command("explore")
    .description("check every state within bounds, or find the shortest trace to a situation")
    .argument("[subject]", SUBJECT)
    .option("--config <json>", "the config (default: the subject's first)", jsonObject)
    .option(
      "--max-keys <n>",
      "the most keys at once (default: as many as can be exhausted in the time)",
      wholeNumber(0),
    )
    .option("--max-steps <n>", "the longest trace (default: any length)", wholeNumber(1))
    .option(
      "--max-cursors <n>",
      "the most cursors open at once, if the tree has any (default: 1)",
      wholeNumber(0),
    )
    .option("--key-sizes <bytes,...>", "key sizes; each goes with each value size", sizes)
    .option("--value-sizes <bytes,...>", "value sizes", sizes)
    .addOption(
      new Option("--entry-sizes <key:value,...>", "pairs of sizes (default: the smallest and the largest)")
        .argParser(commaSeparated(entrySize))
        .conflicts(["keySizes", "valueSizes"]),
    )
    .option("--reach <situation>", "a name from `list`, or a module that default-exports a predicate")
    .option("--faults", "also try each change under each of the subject's faults")
    .option("--time <seconds>", "the whole command's budget (default: 60, or 10 with no bound)", seconds)
    .option("--max-states <n>", "a budget in expanded states instead", wholeNumber(1));
  withWorkers(command)
    .addHelpText(
      "after",
      examples(
        "explore ./my-tree.ts --max-keys 8 --key-sizes 1,3 --value-sizes 1",
        "explore practical --max-keys 12",
        "explore practical --reach shrink",
      ) + EXIT_STATUS,
    )
    .action(lazily(() => import("../commands/explore.ts")));
}

function declareReplay(root: Command): void {
  const command = root
    .command("replay")
    .description("run a saved counterexample again")
    .argument("<report>", "a JSON file, or - for standard input")
    .argument("[subject]", `${SUBJECT} (default: the report's, which is loaded and run)`)
    .addOption(encodingOption());
  withSubject(command)
    .addHelpText(
      "after",
      `${examples("replay report.json", "replay report.json --html", "replay report.json ./mended-tree.ts")}\n\nExit status: 1 while the failure still occurs, 0 once it is gone.`,
    )
    .action(lazily(() => import("../commands/replay.ts")));
}

function declareShrink(root: Command): void {
  const command = root
    .command("shrink")
    .description("go on reducing a saved counterexample, with a new budget")
    .argument("<report>", "a JSON file, or - for standard input")
    .argument("[subject]", `${SUBJECT} (default: the report's, which is loaded and run)`)
    .option("--time <seconds>", "the whole command's budget", seconds, 60)
    .option(
      "--seed <n>",
      "the seed of the restarts (default: a random one)",
      wholeNumber(Number.MIN_SAFE_INTEGER),
    )
    .addOption(encodingOption());
  withWorkers(command)
    .addHelpText("after", examples("shrink report.json --time 300") + EXIT_STATUS)
    .action(lazily(() => import("../commands/shrink.ts")));
}

function withWorkers(command: Command): Command {
  return withSubject(
    command.option("--workers <n>", "how many processes (default: one for each core)", wholeNumber(1)),
  );
}

function withSubject(command: Command): Command {
  const delivering = withDelivery(
    command
      .option("--exec <command>", "the subject is this program, which speaks JSON Lines")
      .option("--reference <subject>", "a tree whose shape the subject must have after every change")
      .addOption(new Option("--reference-exec <command>", "the same, for a program").conflicts("reference"))
      .option(
        "--step-timeout <seconds>",
        "when a step counts as a hang (default: 1, or less with a --time under 5)",
        seconds,
      ),
  );
  return withPictures(delivering);
}

function withDelivery(command: Command): Command {
  return command
    .option("--out <dir>", "save the report here (default: only a new failure, in btree-spec-out)")
    .option("--verbose", "also print the full lists, and what the search assumed and checked")
    .option("--json", "print the report as JSON");
}

function shard(text: string): { index: number; count: number } {
  const [index = 0, count = 0] = /^\d{1,6}\/\d{1,6}$/.test(text) ? text.split("/").map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be i/n, with i from 1 to n.");
}

function entrySize(text: string): number[] {
  if (/^\d+:\d+$/.test(text)) return text.split(":").map(wholeNumber(0));
  throw new InvalidArgumentError("Each must be a key's bytes and a value's, as in 1:2,2:1.");
}
