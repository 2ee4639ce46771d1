import type { Key } from "../contract.ts";
import { at, nameOf, show } from "../messages.ts";
import type { Rule, State } from "../rule.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import { blockOf, fits, keyLimits, reads } from "./sizes.ts";
import { bytesOfEach, changedKey, endOfSearch, splitsOf, withKey } from "./step.ts";

export const splitWhenFull: Rule = {
  id: "atomic-split/only-when-full",
  statement: "A new key joins its leaf, with no split, if there is room.",
  source: "Drozdek and Vujanović, sections 4 and 5",
  claim: "drozdek/insert-bottom-up",
  reads,
  limits: keyLimits,
  overStep: true,
  applies: (state) => changedKey(state, 1) !== undefined,
  check(state) {
    const key = changedKey(state, 1) as Key;
    const leaf = state.step && endOfSearch(state.step.before, key);
    if (!leaf || leaf.children) return [];
    const block = blockOf(state.config);
    const wanted = withKey(leaf.keys, key);
    const home = endOfSearch(state.tree, key);
    if (!fits(bytesOfEach(wanted, block), block) || wanted.every((each, i) => home?.keys[i] === each))
      return [];
    return [at(leaf, `(before the step) had room for ${show(key)}, yet no node now holds ${show(wanted)}`)];
  },
};

export const parentFirst: Rule = {
  id: "atomic-hybrid/parent-first",
  statement: "A leaf splits downward only if its parent has no room for the promoted key.",
  source: "Drozdek and Vujanović, section 5",
  claim: "drozdek/insert-hybrid",
  reads,
  limits: keyLimits,
  overStep: true,
  applies: (state) => splitsOf(state, "hybrid")[0]?.view.parent !== undefined,
  check(state) {
    const [split] = splitsOf(state, "hybrid");
    const parent = split?.view.parent;
    if (!split || !parent || split.depth <= parent.depth) return [];
    const block = blockOf(state.config);
    const promoted = split.highest.map((index) => split.keys[index] as Key);
    if (!promoted.every((key) => fits(bytesOfEach([...parent.keys, key], block), block))) return [];
    return [at(split.view, `split downward, though its parent had room for ${show(promoted[0])}`)];
  },
};

export const equalDepth: Rule = {
  id: "atomic-bottom-up/equal-depth",
  statement: "If all leaves, empty ones too, are at one depth, they stay so unless a deletion rebuilds.",
  source: "Drozdek and Vujanović, sections 4 and 7",
  claim: "drozdek/equal-depth",
  reads,
  limits: keyLimits,
  overStep: true,
  applies: (state) => state.step !== undefined && !unevenEnds(state.step.before) && !rebuilds(state),
  check({ tree }) {
    const [first, other] = unevenEnds(tree) ?? [];
    if (!first || !other) return [];
    const depths = `at depth ${endDepth(other)}; ${nameOf(first)} ends one at depth ${endDepth(first)}`;
    return [at(other, `ends a path ${depths}`)];
  },
};

/** Two nodes that end paths at different depths, if there are any. */
function unevenEnds(tree: TreeView): [NodeView, NodeView] | undefined {
  const ends = tree.nodes.filter((view) => !view.children || view.children.includes(null));
  const first = ends[0] as NodeView;
  const other = ends.find((view) => endDepth(view) !== endDepth(first));
  return other && [first, other];
}

/** A null child is an empty leaf, one level down. */
function endDepth(view: NodeView): number {
  return view.children ? view.depth + 1 : view.depth;
}

/** Section 7 rebuilds for an inner node's key if it is the only one, or no leaf's key can take its place. */
function rebuilds(state: State): boolean {
  const key = changedKey(state, -1);
  if (key === undefined || !state.step) return false;
  const view = endOfSearch(state.step.before, key);
  if (!view?.children || !view.keys.includes(key)) return false;
  const block = blockOf(state.config);
  const index = view.keys.indexOf(key);
  const leafKeys = (child: NodeView | null | undefined): readonly Key[] =>
    child && !child.children ? child.keys : [];
  const neighbours = [leafKeys(view.children[index]).at(-1), leafKeys(view.children[index + 1])[0]];
  const canReplace = (neighbour: Key | undefined): boolean =>
    neighbour !== undefined && fits(bytesOfEach(view.keys.with(index, neighbour), block), block);
  return view.keys.length === 1 || !neighbours.some(canReplace);
}
