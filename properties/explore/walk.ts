import type { Found } from "../failure.ts";
import { Random } from "../random.ts";
import type { Harness } from "../run/harness.ts";
import type { Task } from "../task.ts";
import { buildCount } from "./bounds.ts";
import { Expander, type Halt, SAMPLED, type Successors } from "./expander.ts";
import { KeyMapping } from "./key-mapping.ts";
import type { SearchOptions } from "./method.ts";
import { buildMove, type Move } from "./path.ts";

// A search rests on assumptions that it cannot prove. Random walks test them: a walk comes to a state
// by another and longer path than the search did, and then comes to it again under other keys.

export interface Walks {
  readonly options: SearchOptions;
  readonly seed: number;
  /** How many states to visit in all, and how many in one walk. */
  readonly visits: number;
  readonly length: number;
}

export interface WalksResult {
  /** `Expander.own` of each state visited. */
  readonly visited: readonly Uint32Array[];
  /** Whether a state or its successors changed with the concrete keys. */
  readonly dependsOnKeys: boolean;
  /** Whether a query that the search took to change nothing did change a tree. */
  readonly hidesState: boolean;
  readonly found?: Found;
}

export function* walk(harness: Harness, { options, seed, visits, length }: Walks): Task<WalksResult> {
  const expander = new Expander(harness, { ...options, countsSituations: false });
  const { slots } = expander;
  const random = new Random(seed);
  const builds = length > 1 ? Math.min(buildCount(options.bounds), 2 ** 31) : 0;
  const start = (): Move[] =>
    builds > 0 && (!harness.description.creates || random.chance(0.3))
      ? [buildMove(random.between(0, builds - 1))]
      : [];
  const visited: Uint32Array[] = [];
  let [dependsOnKeys, hidesState] = [false, false];
  let path = start();

  function* visit(mappingFor: (slotCount: number) => KeyMapping, next?: Move[]): Task<Halt | undefined> {
    const concrete = expander.paths.concretize(path, mappingFor);
    if (!concrete) return { obstacle: "too few keys" };
    const successors: Successors = {
      knows: () => false,
      add: (step) => next?.push(expander.paths.moveOf(step, concrete.mapping)),
    };
    return yield* expander.expand(concrete, successors, SAMPLED);
  }

  for (let i = 0; i < visits && !harness.late; i++) {
    const next: Move[] = [];
    let halt = yield* visit(() => expander.mapping, next);
    const own = expander.own.slice();
    if (!halt) visited.push(own);
    if (!halt && i % 2 === 0) {
      halt = yield* visit((slotCount) => new KeyMapping(slots, slots.scattered(slotCount, random)));
      dependsOnKeys ||= !halt && own.some((word, k) => word !== expander.own[k]);
    }
    hidesState ||= halt !== undefined && "changingQuery" in halt;
    if (halt && "found" in halt) return { visited, dependsOnKeys, hidesState, found: halt.found };
    // The first moves add and delete; left to chance, a walk would mostly stand still.
    const move = next[Math.floor(random.fraction() ** 1.5 * next.length)];
    path = halt || move === undefined || path.length + 1 >= length ? start() : [...path, move];
  }
  return { visited, dependsOnKeys, hidesState };
}
