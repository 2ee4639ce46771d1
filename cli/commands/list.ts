import { subjects } from "../../impl/subjects.ts";
import { errataSubjects } from "../../proofs-notes/errata-subjects.ts";
import { paragraph, printJson } from "../../render/prose.ts";
import { aligned, bold, dim, print } from "../../render/terminal.ts";
import { profiles, rules } from "../../spec/profiles.ts";
import { builtInSituations } from "../../spec/situations.ts";
import { mutants } from "../../tools/mutants/mutants.ts";
import { EXIT } from "../exit-status.ts";

interface Listed {
  readonly name: string;
  readonly keys?: string;
  readonly spec?: unknown;
  readonly configs?: readonly object[];
}

export function run(flags: { readonly json?: boolean; readonly rules?: boolean }): number {
  const listing = {
    subjects: Object.values<Listed>(subjects).map(summary),
    errata: Object.values(errataSubjects).map(summary),
    mutants: Array.from(mutants, ([name, { tree, fault }]) => ({ name, tree, fault })),
    profiles: Object.entries(profiles).map(([name, list]) => ({ name, rules: list.map(({ id }) => id) })),
    rules: Object.values(rules).map(({ id, statement, source, claim }) => ({ id, statement, source, claim })),
    situations: Object.entries(builtInSituations).map(([name, meaning]) => ({ name, meaning })),
  };
  if (flags.json) printJson(listing);
  else if (flags.rules)
    print(
      ...listing.rules.flatMap(({ id, statement, source }) => [
        `${bold(id)} ${dim(`(${source})`)}`,
        paragraph(statement, 2),
      ]),
    );
  else {
    const names = (list: readonly { name: string }[]): string =>
      paragraph(list.map(({ name }) => name).join(", "), 2);
    print(
      bold("Subjects") + dim(", with their kind of key and smallest config"),
      ...aligned(
        listing.subjects.map(({ name, keys, configs }) => [name, keys, JSON.stringify(configs[0])]),
        "  ",
      ),
      "",
      bold("Procedures as the papers print them, or as they might be read") + dim("; each fails"),
      names(listing.errata),
      "",
      bold("Reference trees with one fault") + dim("; --json describes each"),
      names(listing.mutants),
      "",
      bold("Profiles") + dim("; --rules lists their rules"),
      names(listing.profiles),
      "",
      bold("Situations") + dim(", for explore --reach"),
      ...aligned(
        listing.situations.map(({ name, meaning }) => [name, meaning]),
        "  ",
      ),
    );
  }
  return EXIT.pass;
}

function summary({ name, keys = "string", spec, configs = [{}] }: Listed): Required<Listed> {
  return { name, keys, spec: typeof spec === "string" ? spec : null, configs };
}
