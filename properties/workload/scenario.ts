import type { Config, Entry, Key } from "../../spec/contract.ts";
import type { Rule, Scenario } from "../../spec/rule.ts";
import { keysOfSizes } from "../alphabet.ts";
import type { Description } from "../subject/description.ts";
import { fits, type Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";

type Abilities = Pick<Description, "keys" | "creates" | "builds" | "methods">;

/** The rules' scenarios under one config, less those that the subject cannot be given. */
export function scenariosFor(
  rules: readonly Rule[],
  subject: Abilities,
  config: Config,
  sizes: Sizes,
): Scenario[] {
  return rules
    .flatMap((rule) => rule.scenarios?.(config, { maxKeyBytes: sizes.maxKeyBytes }) ?? [])
    .filter((each) => canPlay(each, subject, sizes));
}

function canPlay({ keyBytes, deletions }: Scenario, description: Abilities, sizes: Sizes): boolean {
  const { keys, builds, methods } = description;
  if (keys !== "string" || keyBytes.length > sizes.maxEntries) return false;
  if (deletions && !methods.includes("delete")) return false;
  const loads = builds || adderOf(description) !== undefined;
  return loads && keyBytes.every((bytes) => fits(sizes, bytes, sizes.minValueBytes));
}

function adderOf({ creates, methods }: Abilities): string | undefined {
  return creates ? methods.find((name) => name === "set" || name === "insert") : undefined;
}

/** The rules are checked once the keys are loaded, and after each round of deletions. */
export function scenarioSteps(
  scenario: Scenario,
  description: Description,
  sizes: Sizes,
  prefersBuild: boolean,
): Step[] {
  const keys = keysOfSizes(scenario.keyBytes, "string") ?? [];
  const entries = keys.map((key): Entry => [key, "v".repeat(sizes.minValueBytes)]);
  const adder = description.builds && prefersBuild ? undefined : adderOf(description);
  const round = (name: string, calls: readonly (readonly Key[])[]): Step[] =>
    calls.map((args, i) => ({ name, args, quiet: i < calls.length - 1 }));
  const loading = adder ? round(adder, entries) : [{ name: "build", args: [entries] }];
  const deletions = keys.length > 0 ? (scenario.deletions ?? []) : [];
  return [
    ...loading,
    ...deletions.flatMap((ranks) =>
      round(
        "delete",
        ranks.map((rank) => [keys[rank] as Key]),
      ),
    ),
  ];
}
