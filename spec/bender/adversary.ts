// A tree that ignores the lengths of its pivots does well on almost any keys that are fixed in advance.
// So the adversary looks at the tree, and builds it again with the long keys where the pivots were.
// It only swaps lengths. N and K stay the same, and so do the fanout and the bound.

import type { Scenario } from "../rule.ts";
import type { TreeView } from "../tree-view.ts";
import { subtreesOf } from "./subtrees.ts";

/** One round, in which long keys are put where the tree had its highest pivots. */
export interface Move {
  /** How many pivots are replaced. */
  readonly pivots: number;
  /** The long keys put at and around each. More than one defeats a tree that takes the shortest of a few neighbours. */
  readonly keysEach: number;
  /** For a tree that is careful only at the root. Later moves may take these long keys back. */
  readonly skipsRoot?: boolean;
}

/** Follows a scenario of short and long keys with one round for each move. A move adds to those before it. */
export function withAdversary(start: Scenario, moves: readonly Move[]): Scenario {
  const longBytes = start.keyBytes.reduce((a, b) => Math.max(a, b));

  function after(scenario: Scenario, round: number, held: readonly number[]): Scenario {
    const move = moves[round];
    if (!move) return scenario;
    const next = (tree: TreeView): Scenario => {
      const targets = targetsOf(move, tree, held, start.keyBytes.length);
      const keyBytes = swappedOnto(targets, scenario.keyBytes, longBytes);
      const name = `${start.name}, then swapped onto the tree's pivots (round ${round + 1})`;
      return after({ ...start, name, keyBytes }, round + 1, move.skipsRoot ? held : targets);
    };
    return { ...scenario, next };
  }

  return after(start, 0, []);
}

/** The ranks that are held, and those that the move adds. */
function targetsOf(move: Move, tree: TreeView, held: readonly number[], count: number): number[] {
  const targets = new Set(held);
  const pivots = subtreesOf(tree)
    .filter(({ view }) => view.children && !(move.skipsRoot && view.depth === 0))
    .sort((a, b) => a.view.depth - b.view.depth)
    .slice(0, move.pivots)
    .flatMap(({ firstRank, pivots }) => pivots.map(({ rank }) => firstRank + rank));
  for (const pivot of pivots.slice(0, move.pivots)) {
    const wanted = Math.min(count, targets.size + move.keysEach);
    for (const rank of outwardsFrom(pivot, count)) {
      if (targets.size === wanted) break;
      targets.add(rank);
    }
  }
  return [...targets];
}

/** Each target takes the nearest long key that is on no target, so that a subtree tends to keep its bytes. */
function swappedOnto(targets: readonly number[], keyBytes: readonly number[], longBytes: number): number[] {
  const swapped = [...keyBytes];
  const isTarget = new Set(targets);
  for (const target of targets.filter((rank) => keyBytes[rank] !== longBytes)) {
    for (const rank of outwardsFrom(target, swapped.length)) {
      if (swapped[rank] !== longBytes || isTarget.has(rank)) continue;
      [swapped[rank], swapped[target]] = [swapped[target] as number, longBytes];
      break;
    }
  }
  return swapped;
}

/** The ranks below `count`, the nearest to `centre` first. */
function* outwardsFrom(centre: number, count: number): Generator<number> {
  for (let step = 0; step <= 2 * count; step++) {
    const rank = step % 2 === 0 ? centre - step / 2 : centre + (step + 1) / 2;
    if (rank >= 0 && rank < count) yield rank;
  }
}
