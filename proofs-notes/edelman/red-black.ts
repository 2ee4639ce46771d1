// Section 1.1's isomorphism. Both families are listed from their own definitions, as text:
// "." is no node, and "B(left,right)" and "R(left,right)" are a black node and a red one.

import { maximumKeys, minimumKeys } from "../../spec/edelman/bounds.ts";
import { wholeNumbers } from "../numbers.ts";

const ORDER = 4;

/** The red-black form of a node with one, two or three keys. */
function redBlackOf([a, b, c, d]: readonly string[]): string {
  if (c === undefined) return `B(${a},${b})`;
  return d === undefined ? `B(R(${a},${b}),${c})` : `B(R(${a},${b}),R(${c},${d}))`;
}

/** Every tree of order 4 with these keys and levels, in red-black form. */
function bTrees(keys: number, levels: number): string[] {
  if (levels === 0) return keys === 0 ? ["."] : [];
  const trees: string[] = [];
  for (let own = minimumKeys(ORDER); own <= Math.min(keys, maximumKeys(ORDER)); own++) {
    trees.push(...forests(own + 1, keys - own, levels - 1).map(redBlackOf));
  }
  return trees;
}

function forests(count: number, keys: number, levels: number): string[][] {
  if (count === 0) return keys === 0 ? [[]] : [];
  return wholeNumbers(0, keys).flatMap((first) =>
    bTrees(first, levels).flatMap((tree) =>
      forests(count - 1, keys - first, levels).map((rest) => [tree, ...rest]),
    ),
  );
}

/** Every path has `blacks` black nodes, no red node has a red child, and a lone red child is on the left. */
function leftLeaning(keys: number, blacks: number, colour: "B" | "R", withRed: Colourings): string[] {
  if (keys === 0) return blacks === 0 && colour === "B" ? ["."] : [];
  const below = colour === "B" ? blacks - 1 : blacks;
  if (below < 0) return [];
  const colourings = colour === "R" ? BLACK_PAIR : [...BLACK_PAIR, ...withRed];
  return colourings.flatMap(([leftColour, rightColour]) =>
    wholeNumbers(0, keys - 1).flatMap((onLeft) =>
      leftLeaning(onLeft, below, leftColour, withRed).flatMap((left) =>
        leftLeaning(keys - 1 - onLeft, below, rightColour, withRed).map(
          (right) => `${colour}(${left},${right})`,
        ),
      ),
    ),
  );
}

/** The colours that a node's two children may have. */
type Colourings = readonly (readonly ["B" | "R", "B" | "R"])[];

const BLACK_PAIR: Colourings = [["B", "B"]];
export const ONE_RED: Colourings = [["R", "B"]];
export const ONE_OR_TWO_RED: Colourings = [...ONE_RED, ["R", "R"]];

/** Whether the trees of order 4 with this many keys are the left-leaning red-black trees, one for one. */
export function matchesRedBlack(keys: number, withRed: Colourings): boolean {
  const heights = wholeNumbers(0, Math.floor(Math.log2(keys + 1)));
  const ours = heights.flatMap((levels) => bTrees(keys, levels)).sort();
  const theirs = heights.flatMap((blacks) => leftLeaning(keys, blacks, "B", withRed)).sort();
  return ours.length > 0 && ours.join() === theirs.join();
}
