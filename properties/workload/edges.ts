import type { Key } from "../../spec/contract.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import type { Session } from "../runner/session.ts";
import type { Task } from "../runner/task.ts";
import { type Description, illegality } from "../subject/description.ts";
import type { Step } from "../trace.ts";
import type { Dice } from "./dice.ts";

// A script is written before its run, and cannot know where the nodes end. A snapshot can. The delete of a key
// at the edge of a node changes a separator, which is the hard case, and the wider the node the rarer by chance.

const ROUNDS = 3;
const MOST_KEYS_IN_A_ROUND = 24;

/** Goes on from the end of a run: deletes keys at the edges of the first tree's nodes, and puts them back. */
export function* probeEdges(session: Session, description: Description, dice: Dice): Task<Found | undefined> {
  const { methods, operations } = description;
  const adder = methods.find((name) => name === "set" || name === "insert");
  const pair = session.pairs[0];
  if (!pair || !adder || !methods.includes("delete")) return undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const edges =
      pair.view && pair.view.height > 1 ? edgesOf(pair.view, dice).filter((key) => pair.oracle.has(key)) : [];
    if (edges.length === 0) return undefined;
    const keys = [...new Set(Array.from({ length: MOST_KEYS_IN_A_ROUND }, () => dice.pick(edges)))];
    const steps = [
      ...observedAtTheEnd(keys.map((key) => ({ name: "delete", args: [key] }))),
      ...observedAtTheEnd(keys.map((key) => ({ name: adder, args: [key, pair.oracle.get(key)] }))),
    ];
    // A custom operation may have stored an entry that no `set` may be given.
    const { config, steps: past } = session.history;
    if (Object.keys(operations).length > 0 && illegality(description, { config, steps: [...past, ...steps] }))
      return undefined;
    const found = yield* session.run(steps);
    if (found) return found;
  }
  return undefined;
}

/** The separators, which may or may not be entries, and one end of each leaf. */
function edgesOf({ nodes }: TreeView, dice: Dice): Key[] {
  const end = dice.pick([0, -1, undefined]);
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
    quiet: i < steps.length - 1,
  }));
}
