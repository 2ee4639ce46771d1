import type { Config } from "../../spec/contract.ts";
import type { Rule, Scenario } from "../../spec/rule.ts";
import { keyTypes } from "../keys/key-types.ts";
import type { Declaration } from "../operations/operation.ts";
import { type Offer, tableOf } from "../operations/table.ts";
import { UsageError } from "../usage-error.ts";
import type { Description } from "./description.ts";
import { fits, type Sizes } from "./sizes.ts";

type Abilities = Offer & Pick<Description, "keys">;

/** The rules' scenarios under one config, less those that the subject cannot be given. */
export function scenariosFor(
  rules: readonly Rule[],
  subject: Abilities,
  config: Config,
  sizes: Sizes,
): Scenario[] {
  return (
    rules
      // Rules that share their workloads have them played once.
      .filter((rule, i) => rules.findIndex(({ scenarios }) => scenarios === rule.scenarios) === i)
      .flatMap((rule) => rule.scenarios?.(config, { maxKeyBytes: sizes.maxKeyBytes }) ?? [])
      .filter((each) => canPlay(each, subject, sizes))
  );
}

export function canPlay(scenario: Scenario, subject: Abilities, sizes: Sizes): boolean {
  const { name, keyBytes, insertions, deletions } = scenario;
  const { keys, builds } = subject;
  const stray = [insertions ?? [], ...(deletions ?? [])]
    .flat()
    .find((index) => keyBytes[index] === undefined);
  if (stray !== undefined) throw new UsageError(`the scenario "${name}" has no key at index ${stray}`);
  if (keyTypes[keys].fixedBytes || keyBytes.length > sizes.maxEntries) return false;
  if (insertions && !(builds && tableOf(subject).withEffect("adds").length > 0)) return false;
  if (deletions && tableOf(subject).withEffect("removes").length === 0) return false;
  const loads = builds || adderOf(subject) !== undefined;
  return loads && keyBytes.every((bytes) => fits(sizes, bytes, sizes.minValueBytes));
}

/** How an empty tree can be filled, if it can. */
export function adderOf(subject: Abilities): Declaration | undefined {
  return subject.creates ? tableOf(subject).withEffect("adds")[0] : undefined;
}
