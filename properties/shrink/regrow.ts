import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Found } from "../failure.ts";
import { mapArguments } from "../operations/arguments.ts";
import { isClone, isCreate, lengthOf } from "../operations/lifecycle.ts";
import { kindsOf, tableOf } from "../operations/table.ts";
import { Random } from "../random.ts";
import { configIndex, type Description, keyTypeUnder } from "../subject/description.ts";
import { illegality } from "../subject/legality.ts";
import { adderOf } from "../subject/scenarios.ts";
import type { Task } from "../task.ts";
import type { Step, Trace } from "../trace.ts";
import type { Tester } from "../workers/attempts.ts";
import { entriesLeftBy } from "./changes.ts";

// In a tree of large nodes, to drop any step moves the nodes' edges, and the last step then misses its mark. Yet such
// a failure mostly needs only a tree of some size and a step at the right place. So grow ever larger trees from
// its entries, and try the last step at every place in each.

const FEWEST_ENTRIES = 4;
const GROWTH = 1.1;
/** The last step, with those that open and place its cursor. */
const MOST_STEPS_IN_A_PROBE = 4;

/** A shorter failing trace, if one of those trees gives one. */
export function* regrow(
  { trace }: Found,
  description: Description,
  test: Tester,
  deadline: number,
): Task<Found | undefined> {
  const table = tableOf(description);
  const { steps } = trace;
  const adder = adderOf(description);
  if (!adder || steps.some((step) => isClone(step) || isCreate(step))) return undefined;
  const adds = steps.filter((step) => ["adds", "builds"].includes(table.of(step).effect));
  const entries = entriesLeftBy(adds, description);
  const last = steps.at(-1) as Step;
  const removes = table.of(last).effect === "removes";
  const isAsking = (step: Step): boolean => ["reads", "uses a cursor"].includes(table.of(step).effect);
  const probe = isAsking(last) ? steps.filter(isAsking).slice(-MOST_STEPS_IN_A_PROBE) : removes ? [last] : [];
  const probeAt = (key: Key): Step[] =>
    probe.map((step) => mapArguments(step, kindsOf(description, step), { key: () => key }));
  const attempt = function* (candidate: Trace): Task<Found | "late" | undefined> {
    const trial = illegality(description, candidate) ? "all pass" : yield* test([candidate], deadline);
    return trial === "all pass" ? undefined : trial === "late" ? trial : trial.found;
  };

  const random = new Random(1);
  // The config before it mostly has smaller nodes, which fewer entries fill.
  const smaller = description.configs[configIndex(description, trace.config) - 1]?.config;
  const configs = smaller ? [smaller, trace.config] : [trace.config];
  for (let count = FEWEST_ENTRIES; count < entries.length; count = Math.ceil(count * GROWTH)) {
    const sample = Array.from(
      { length: count },
      (_, i) => entries[Math.floor((i * entries.length) / count)] as Entry,
    );
    // A key for each entry, and one for each gap.
    const sizes = sample.flatMap(([key]) => [sizeBytes(key), sizeBytes(key)]);
    const keys = keyTypeUnder(description, trace.config).ofSizes([...sizes, sizes.at(-1) as number]);
    if (!keys) return undefined;
    const stored = sample.map(([, value], rank): Entry => [keys[2 * rank + 1] as Key, value]);
    const places = removes ? stored.map(([key]) => key) : keys;
    // Sorted keys reach a height soonest, and others fill the nodes to every degree.
    const orders = [stored, stored.toReversed(), random.shuffled(stored)];
    for (const [config, order] of configs.flatMap((each) => orders.map((order) => [each, order] as const))) {
      const growth = order.map((args): Step => ({ name: adder.name, args }));
      let found = yield* attempt({
        config,
        steps: [...growth, ...places.flatMap(probeAt)],
        knownToPass: growth.length,
      });
      if (found === "late") return undefined;
      if (found && !removes) {
        // A cursor is opened only once, in the first probe.
        const asked = found.trace.steps.slice(growth.length);
        const kept = asked.filter((_, i) => i < probe.length || i >= asked.length - probe.length);
        const alone = yield* attempt({ config, steps: [...growth, ...kept] });
        if (alone && alone !== "late") found = alone;
      }
      if (found) return lengthOf(found.trace) < lengthOf(trace) ? found : undefined;
    }
  }
  return undefined;
}
