import type { Command } from "commander";
import { examples, lazily, seconds } from "./arguments.ts";

/** The commands that concern the four papers, and not a tree of the user's. */
export function declarePaperCommands(root: Command): void {
  root
    .command("claims")
    .summary("list the papers' claims, or show one and rerun its evidence")
    .description(
      "List every claim of the four papers with its verdict. Given ids, show those claims and rerun their " +
        "evidence. Evidence whose tool is missing shows its recorded result, as Lean proofs do without --rerun. " +
        "Exits with 1 if evidence no longer gives its result, and with 3 if --rerun could not run it all.",
    )
    .argument("[id...]", "claims to show")
    .option("--paper <surname>", "only this paper's claims")
    .option("--verdict <verdict>", "only claims with this verdict, such as false or misprint")
    .option("--rerun", "rerun all the evidence of every listed claim, Lean proofs included")
    .option("--json", "print one JSON document")
    .addHelpText(
      "after",
      examples("claims", "claims schwering/theorem-1", "claims --paper bender --verdict false --rerun"),
    )
    .action(lazily(() => import("../commands/claims.ts")));

  root
    .command("prove")
    .summary("check the proofs with Z3 and Lean, or export those for Z3")
    .description(
      "Prove the papers' size arithmetic for all integers, which needs the optional package z3-solver. Where Lean " +
        "is on the PATH, also check the proofs of whole operations, such as bender/lean. Exits with 1 if a proof " +
        "fails, and with 3 if the solver gives up.",
    )
    .argument("[id...]", "proofs to show query by query, or a paper's first author (default: all)")
    .option("--export <dir>", "write the proofs as SMT-LIB 2 instead, which needs no solver")
    .option("--query-time <seconds>", "the solver's limit for each query (default: 30)", seconds)
    .option("--json", "print one JSON document")
    .addHelpText(
      "after",
      examples("prove", "prove schwering/theorem-1", "prove edelman/lean", "prove --export proofs"),
    )
    .action(lazily(() => import("../commands/prove.ts")));

  root
    .command("reproduce")
    .summary("compute the papers' tables and figures again")
    .description(
      "Compute the papers' tables and figures again, beside the printed ones, and write SVG plots. Exits " +
        "with 1 if an experiment does not show what it should.",
    )
    .argument("[name...]", "experiments, or a paper's first author (default: all)")
    .option("--list", "name the experiments, and run none")
    .option("--out <dir>", "where the plots and a page of the results go", "btree-spec-out/reproduce")
    .option("--json", "print one JSON document")
    .addHelpText("after", examples("reproduce", "reproduce --list", "reproduce drozdek --out plots"))
    .action(lazily(() => import("../commands/reproduce.ts")));
}
