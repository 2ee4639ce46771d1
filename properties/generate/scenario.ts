import type { Config, Entry, Key } from "../../spec/contract.ts";
import type { Scenario } from "../../spec/rule.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { buildStep } from "../operations/lifecycle.ts";
import { tableOf } from "../operations/table.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import type { Tally } from "../run/tally.ts";
import { type Description, sizesUnder } from "../subject/description.ts";
import { adderOf, canPlay } from "../subject/scenarios.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";

/** An adversary that never gives up must not keep a campaign from ending. */
const MOST_ROUNDS = 32;

/** The rules are checked once all the keys are in, and after each round of deletions. */
export function scenarioSteps(
  { keyBytes, insertions = [], deletions = [] }: Scenario,
  description: Description,
  sizes: Sizes,
  prefersBuild: boolean,
): Step[] {
  const keys = keyTypeWithin(description.keys, sizes).ofSizes(keyBytes);
  if (!keys) return description.builds ? [buildStep([])] : [];
  const entryOf = (rank: number): Entry => [keys[rank] as Key, "v".repeat(sizes.minValueBytes)];
  const round = (effect: "adds" | "removes", calls: readonly (readonly Key[])[]): Step[] => {
    const name = tableOf(description).withEffect(effect)[0]?.name as string;
    return calls.map((args, i) => ({ name, args, unchecked: i < calls.length - 1 }));
  };
  const isInserted = new Set(insertions);
  const loaded = [...keys.keys()].filter((rank) => !isInserted.has(rank)).map(entryOf);
  const builds = (description.builds && prefersBuild) || !adderOf(description);
  return [
    ...(builds ? [{ ...buildStep(loaded), unchecked: insertions.length > 0 }] : round("adds", loaded)),
    ...round("adds", insertions.map(entryOf)),
    ...deletions.flatMap((ranks) =>
      round(
        "removes",
        ranks.map((rank) => [keys[rank] as Key]),
      ),
    ),
  ];
}

/** Plays a scenario and those that its adversary makes, each on a new tree, until one fails. */
export function* playScenario(
  harness: Harness,
  config: Config,
  first: Scenario,
  tally: Tally,
): Task<Found | "passed" | "late"> {
  const { description } = harness;
  const sizes = sizesUnder(description, config);
  let scenario: Scenario | undefined = first;
  for (let round = 0; scenario && round < MOST_ROUNDS && canPlay(scenario, description, sizes); round++) {
    const steps = scenarioSteps(scenario, description, sizes, true);
    const session = new Session(harness, config);
    session.tally = tally;
    const failed = yield* session.run(steps);
    const tree = session.states[0]?.tree;
    const found = yield* session.close(failed);
    if (found) return found;
    if (session.history.steps.length < steps.length) return "late";
    scenario = tree && nextOf(scenario, tree);
  }
  return "passed";
}

function nextOf(scenario: Scenario, tree: TreeView): Scenario | undefined {
  try {
    return scenario.next?.(tree);
  } catch (error) {
    throw new UsageError(`\`next\` of the scenario "${scenario.name}" threw: ${messageOf(error)}`);
  }
}
