import type { SortedArray } from "../../oracle/sorted-array.ts";
import type { Tree } from "../../spec/contract.ts";
import type { ArgumentKind } from "./argument-kinds.ts";

/** What an operation does to the trees. The rest of the verifier goes by this, and not by names. */
export type Effect =
  | "reads"
  /** Takes a key and a value, and leaves the key in the tree. */
  | "adds"
  /** Takes a key, and leaves the tree without it. */
  | "removes"
  /** May change the contents in any way. */
  | "writes"
  | "clones"
  /** Starts the first tree, from entries. */
  | "builds"
  /** Drops every tree, and goes on under another config. */
  | "restarts";

/** What is known of an operation in every process, even one that has not loaded the subject. */
export interface Declaration {
  readonly name: string;
  readonly args: readonly ArgumentKind[];
  readonly effect: Effect;
  /** It comes from the subject's `operations`. */
  readonly isCustom?: boolean;
  /** It is read, not called. */
  readonly isProperty?: boolean;
  /** Whatever the subject returns is accepted. */
  readonly ignoresAnswer?: boolean;
  /** An operation that does much the same, and is easier to read in a counterexample. */
  readonly plainer?: Declaration;
  /** Why the contract does not allow these arguments, if it does not. */
  precondition?(args: readonly unknown[]): string | undefined;
  /** Puts drawn arguments in an order that meets the precondition. */
  arrange?(args: unknown[]): unknown[];
}

export interface Operation extends Declaration {
  /** The tree is known to offer the operation. */
  run(tree: Tree, args: readonly unknown[]): unknown;
  /** The right answer. It changes the oracle as `run` should change the tree. */
  expect(oracle: SortedArray, args: readonly unknown[]): unknown;
  /** Whether these items are the answer, found without making the oracle's. It only saves time. */
  isAnswer?(items: Iterable<unknown>, oracle: SortedArray, args: readonly unknown[]): boolean;
}

/** An operation that the oracle has too, so that the same call gives the right answer. */
export function method(
  operation: Omit<Operation, "run" | "expect"> & {
    run(tree: Required<Tree>, args: readonly unknown[]): unknown;
  },
): Operation {
  return { ...operation, expect: operation.run as unknown as Operation["expect"] };
}

export function isOffered(tree: Tree, { name, isProperty, isCustom }: Declaration): boolean {
  return isCustom || (isProperty ? name in tree : tree[name as keyof Tree] !== undefined);
}
