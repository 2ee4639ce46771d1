import type { Entry, Key } from "../../spec/contract.ts";
import type { Scenario } from "../../spec/rule.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { buildStep } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import { adderOf } from "../subject/scenarios.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";

/** The rules are checked once the keys are loaded, and after each round of deletions. */
export function scenarioSteps(
  scenario: Scenario,
  description: Description,
  sizes: Sizes,
  prefersBuild: boolean,
): Step[] {
  const keys = keyTypeWithin(description.keys, sizes).ofSizes(scenario.keyBytes) ?? [];
  const entries = keys.map((key): Entry => [key, "v".repeat(sizes.minValueBytes)]);
  const adder = description.builds && prefersBuild ? undefined : adderOf(description);
  const round = ({ name }: Declaration, calls: readonly (readonly Key[])[]): Step[] =>
    calls.map((args, i) => ({ name, args, unchecked: i < calls.length - 1 }));
  const loading = adder ? round(adder, entries) : [buildStep(entries)];
  const deletions = keys.length > 0 ? (scenario.deletions ?? []) : [];
  return [
    ...loading,
    ...deletions.flatMap((ranks) =>
      round(
        tableOf(description).withEffect("removes")[0] as Declaration,
        ranks.map((rank) => [keys[rank] as Key]),
      ),
    ),
  ];
}
