import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Cursor, FurtherMethods, Tree } from "../../spec/contract.ts";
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
  /** Opens, moves or closes a cursor, and changes no entry. */
  | "uses a cursor"
  /** Commits or aborts, and ends every cursor. */
  | "ends a transaction"
  /** Makes one more live tree. */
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
  /** It is called only if the subject's `methods` has this name. */
  readonly optIn?: string;
  /** It is read, not called. */
  readonly isProperty?: boolean;
  /** Whatever the subject returns is accepted. */
  readonly ignoresAnswer?: boolean;
  /** An operation that does much the same, and is easier to read in a counterexample. */
  readonly plainer?: Declaration;
  /** Why the contract does not allow these arguments, if it does not. */
  precondition?(args: readonly unknown[]): string | undefined;
  /** Why the contract does not allow the call now, if it does not. Such a step is left out of a run. */
  statePrecondition?(oracle: OracleTree, args: readonly unknown[]): string | undefined;
  /** Puts drawn arguments in an order that meets the precondition. */
  arrange?(args: unknown[]): unknown[];
}

/** What a step can name by number. */
export interface Handles {
  /** The open cursors of the step's tree. */
  readonly cursors: Map<number, Cursor>;
  /** Every live tree, beside its oracle. */
  readonly trees: readonly { readonly tree: Tree; readonly oracle: OracleTree }[];
}

/** A tree with every method, for an operation that is known to be offered. */
export type FullTree = Required<Tree> & FurtherMethods;

export interface Operation extends Declaration {
  /** The tree is known to offer the operation. */
  run(tree: Tree, args: readonly unknown[], handles: Handles): unknown;
  /** The right answer. It changes the oracle as `run` should change the tree. */
  expect(oracle: OracleTree, args: readonly unknown[], handles?: Handles): unknown;
}

/** An operation that the oracle has too, so that the same call gives the right answer. */
export function method(
  operation: Omit<Operation, "run" | "expect"> & {
    run(tree: FullTree, args: readonly unknown[]): unknown;
  },
): Operation {
  return { ...operation, expect: operation.run as unknown as Operation["expect"] };
}

/** The method of a tree that an operation needs. */
export function methodOf({ name }: Declaration): keyof Tree {
  const dot = name.indexOf(".");
  return (dot < 0 ? name : name.slice(0, dot)) as keyof Tree;
}

export function isOffered(tree: Tree, operation: Declaration): boolean {
  if (operation.isCustom) return true;
  return operation.isProperty ? operation.name in tree : tree[methodOf(operation)] !== undefined;
}

export function changesEntries({ effect }: Declaration): boolean {
  return effect === "adds" || effect === "removes" || effect === "writes";
}
