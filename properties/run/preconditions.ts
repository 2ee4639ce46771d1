import { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Entry, Tree } from "../../spec/contract.ts";
import { createAnother, isBuild, isClone, isCreate } from "../operations/lifecycle.ts";
import type { Declaration, Operation } from "../operations/operation.ts";
import { changesEntries } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import type { Step } from "../trace.ts";
import type { Pair } from "./judge.ts";

/** The live trees that a step names: its own first, then those among its arguments. */
export function treesNamed(operation: Declaration, step: Step): number[] {
  const trees = [step.tree ?? 0];
  if (operation.isCustom)
    for (const [i, kind] of operation.args.entries())
      kind.mapTrees?.(step.args[i], (tree) => trees.push(tree));
  return trees;
}

/** Why the contract does not allow a step now, if it does not. */
export function unmetPrecondition(
  operation: Declaration,
  step: Step,
  pairs: readonly Pair[],
): string | undefined {
  if (!operation.isCustom)
    return operation.statePrecondition?.((pairs[step.tree ?? 0] as Pair).oracle, step.args);
  const trees = treesNamed(operation, step);
  if (new Set(trees).size < trees.length) return "it takes another tree, not the same one twice";
  const missing = trees.find((tree) => tree >= pairs.length);
  return missing === undefined ? undefined : `there is no tree ${missing}`;
}

/** A custom operation is promised an object like the one that `create` or `build` returned. */
export function suitsTrees(operation: Declaration, step: Step, pairs: readonly Pair[]): boolean {
  const { tree: first } = pairs[0] as Pair;
  const isAlike = (tree: Tree): boolean =>
    tree === first ||
    (Object.getPrototypeOf(tree) === Object.getPrototypeOf(first) &&
      (!isPlain(first) || Object.keys(first).every((field) => field in tree)));
  return (
    !operation.isCustom ||
    treesNamed(operation, step).every((number) => isAlike((pairs[number] as Pair).tree))
  );
}

const isPlain = (tree: Tree): boolean => Object.getPrototypeOf(tree) === Object.prototype;

/** Runs steps on oracles alone, and yields those that are allowed with their answers. It stops at a custom operation. */
export function* simulate(
  description: Description,
  steps: Iterable<Step>,
  oracles: OracleTree[] = [],
): Generator<[step: Step, answer: unknown]> {
  const table = tableOf(description);
  for (const step of steps) {
    const operation = table.of(step);
    if (operation.isCustom || isCreate(step)) return;
    if (oracles.length === 0) oracles.push(new OracleTree(isBuild(step) ? (step.args[0] as Entry[]) : []));
    const oracle = oracles[step.tree ?? 0] as OracleTree;
    if (operation.statePrecondition?.(oracle, step.args)) continue;
    if (isClone(step)) oracles.push(operation === createAnother ? new OracleTree() : oracle.clone());
    const isCall = !isBuild(step) && !isClone(step) && operation.effect !== "reads";
    const answer = isCall ? (operation as Operation).expect(oracle, step.args) : undefined;
    if (changesEntries(operation)) oracle.afterWrite(description.hasStableCursors);
    yield [step, answer];
  }
}
