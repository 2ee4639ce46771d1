import type { Found } from "../failure.ts";
import type { Rig } from "../runner/rig.ts";
import type { Task } from "../runner/task.ts";
import { Dice } from "../workload/dice.ts";
import { buildCount } from "./bounds.ts";
import { type Brief, Expander, type Halt } from "./expander.ts";
import { Lexicon } from "./lexicon.ts";
import { buildMove, type Move } from "./path.ts";

// A search rests on assumptions that it cannot prove. Random walks test them: a walk comes to a state
// by another and longer path than the search did, and then comes to it again under other keys.

export interface Walks {
  readonly brief: Brief;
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
  readonly found?: Found;
}

export function* walk(rig: Rig, { brief, seed, visits, length }: Walks): Task<WalksResult> {
  const expander = new Expander(rig, { ...brief, countsSituations: false });
  const dice = new Dice(seed);
  const builds = length > 1 ? Math.min(buildCount(brief.bounds), 2 ** 31) : 0;
  const start = (): Move[] =>
    builds > 0 && (!rig.description.creates || dice.chance(0.3))
      ? [buildMove(dice.between(0, builds - 1))]
      : [];
  const visited: Uint32Array[] = [];
  let dependsOnKeys = false;
  let path = start();

  function* visit(lexiconFor: (slotCount: number) => Lexicon, next?: Move[]): Task<Halt | undefined> {
    const scene = expander.paths.sceneOf(path, lexiconFor);
    if (!scene) return { obstacle: "too few keys" };
    return yield* expander.expand(scene, {
      knows: () => false,
      add: (step) => step.name !== "clone" && next?.push(expander.paths.moveOf(step, scene.lexicon)),
    });
  }

  for (let i = 0; i < visits && !rig.late; i++) {
    const next: Move[] = [];
    let halt = yield* visit(() => expander.lexicon, next);
    const own = expander.own.slice();
    if (!halt) visited.push(own);
    if (!halt && i % 2 === 0) {
      halt = yield* visit((slotCount) => Lexicon.scattered(expander.style, slotCount, dice));
      dependsOnKeys ||= !halt && own.some((word, k) => word !== expander.own[k]);
    } else if (!halt && expander.style.kind === "integer") {
      halt = yield* visit((slotCount) => Lexicon.aroundZero(expander.style, dice.between(0, slotCount)));
    }
    if (halt && "found" in halt) return { visited, dependsOnKeys, found: halt.found };
    // The first moves add and delete; left to chance, a walk would mostly stand still.
    const move = next[Math.floor(dice.fraction() ** 1.5 * next.length)];
    path = halt || move === undefined || path.length + 1 >= length ? start() : [...path, move];
  }
  return { visited, dependsOnKeys };
}
