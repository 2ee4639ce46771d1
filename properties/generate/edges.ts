import type { Key } from "../../spec/contract.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import { tableOf } from "../operations/table.ts";
import type { Random } from "../random.ts";
import type { Session } from "../run/session.ts";
import type { Description } from "../subject/description.ts";
import { illegality } from "../subject/legality.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";

// A script is written before its run, and cannot know where the nodes end. A snapshot can. The delete of a key
// at the edge of a node changes a separator, which is the hard case, and the wider the node the rarer by chance.

const ROUNDS = 3;
const MOST_KEYS_IN_A_ROUND = 24;

/** Goes on from the end of a run: deletes keys at the edges of the first tree's nodes, and puts them back. */
export function* probeEdges(
  session: Session,
  description: Description,
  random: Random,
): Task<Found | undefined> {
  const table = tableOf(description);
  const [[adder], [remover]] = [table.withEffect("adds"), table.withEffect("removes")];
  const pair = session.pairs[0];
  if (!pair || !adder || !remover) return undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const edges =
      pair.view && pair.view.height > 1
        ? edgesOf(pair.view, random).filter((key) => pair.oracle.has(key))
        : [];
    if (edges.length === 0) return undefined;
    const keys = [...new Set(Array.from({ length: MOST_KEYS_IN_A_ROUND }, () => random.pick(edges)))];
    const steps = [
      ...observedAtTheEnd(keys.map((key) => ({ name: remover.name, args: [key] }))),
      ...observedAtTheEnd(keys.map((key) => ({ name: adder.name, args: [key, pair.oracle.get(key)] }))),
    ];
    // A custom operation may have stored an entry that no `set` may be given.
    const { config, steps: past } = session.history;
    if (
      table.all.some(({ isCustom }) => isCustom) &&
      illegality(description, { config, steps: [...past, ...steps] })
    )
      return undefined;
    const found = yield* session.run(steps);
    if (found) return found;
  }
  return undefined;
}

/** The separators, which may or may not be entries, and one end of each leaf. */
function edgesOf({ nodes }: TreeView, random: Random): Key[] {
  const end = random.pick([0, -1, undefined]);
  return nodes.flatMap(({ keys, children }) =>
    children ? keys : end === undefined ? [] : (keys.at(end) ?? []),
  );
}

function observedAtTheEnd(steps: readonly Step[]): Step[] {
  return steps.map(({ name, args }, i) => ({
    name,
    args,
    tree: 0,
    fault: undefined,
    unchecked: i < steps.length - 1,
  }));
}
