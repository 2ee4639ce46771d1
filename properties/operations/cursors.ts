import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Cursor, Entry, Key } from "../../spec/contract.ts";
import { andThen } from "../task.ts";
import { type ArgumentKind, cursorNumber, key } from "./argument-kinds.ts";
import type { Declaration, FullTree, Operation } from "./operation.ts";

// The first argument of each step here is the cursor's number: ["cursor", 1], then ["cursor.seek", 1, "k"].

/** A tree with this property is told the number of each cursor that it opens, as a command must be. */
export const NUMBERS_CURSORS = Symbol.for("btree-spec.numbers-cursors");

export const openCursor: Operation = {
  name: "cursor",
  optIn: "cursor",
  args: [cursorNumber],
  effect: "uses a cursor",
  ignoresAnswer: true,
  statePrecondition: ({ cursors }, [number]) =>
    cursors.has(number as number) ? `cursor ${number} is open already` : undefined,
  run(tree: FullTree, [number], { cursors }) {
    const opened: unknown = Reflect.apply(tree.cursor, tree, NUMBERS_CURSORS in tree ? [number] : []);
    const keep = (cursor: unknown): void => {
      if (typeof cursor !== "object" || cursor === null) throw new TypeError("it returned no cursor");
      cursors.set(number as number, cursor as Cursor);
    };
    return andThen(opened, keep);
  },
  expect: (oracle, [number]) => oracle.moveCursor(number as number, undefined),
};

function unlessOpen({ cursors }: OracleTree, [number]: readonly unknown[]): string | undefined {
  return cursors.has(number as number) ? undefined : `cursor ${number} is not open`;
}

function unlessPlaced(oracle: OracleTree, args: readonly unknown[]): string | undefined {
  const isPlaced = oracle.cursors.get(args[0] as number)?.key !== undefined;
  return (
    unlessOpen(oracle, args) ??
    (isPlaced ? undefined : `cursor ${args[0]} must get first, last or seek before this`)
  );
}

/** `find` gets the key that was sought, or else the one that the cursor last gave. */
function move(
  name: "first" | "last" | "seek" | "next" | "prev",
  statePrecondition: Declaration["statePrecondition"],
  find: (oracle: OracleTree, key: Key) => Entry | undefined,
  ...further: ArgumentKind[]
): Operation {
  return {
    name: `cursor.${name}`,
    optIn: "cursor",
    args: [cursorNumber, ...further],
    effect: "uses a cursor",
    statePrecondition,
    run: (_, [number, ...args], { cursors }) =>
      (cursors.get(number as number) as Cursor)[name](...(args as [Key])),
    expect: (oracle, [number, sought]) =>
      oracle.moveCursor(
        number as number,
        find(oracle, (sought ?? oracle.cursors.get(number as number)?.key) as Key),
      ),
  };
}

export const first = move("first", unlessOpen, (oracle) => oracle.at(0));
export const last = move("last", unlessOpen, (oracle) => oracle.at(oracle.size - 1));
export const seek = move("seek", unlessOpen, (oracle, sought) => oracle.ceiling(sought), key);
export const next = move("next", unlessPlaced, (oracle, given) => oracle.above(given));
export const prev = move("prev", unlessPlaced, (oracle, given) => oracle.below(given));

export const closeCursor: Operation = {
  name: "cursor.close",
  optIn: "cursor",
  args: [cursorNumber],
  effect: "uses a cursor",
  ignoresAnswer: true,
  statePrecondition: unlessOpen,
  run(_, [number], { cursors }) {
    const cursor = cursors.get(number as number) as Cursor;
    cursors.delete(number as number);
    return cursor.close?.();
  },
  expect: (oracle, [number]) => oracle.closeCursor(number as number),
};

export const deleteAtCursor: Operation = {
  name: "cursor.delete",
  optIn: "cursor.delete",
  args: [cursorNumber],
  effect: "writes",
  ignoresAnswer: true,
  statePrecondition: (oracle, args) =>
    unlessPlaced(oracle, args) ??
    (oracle.cursors.get(args[0] as number)?.isGone
      ? `the entry that cursor ${args[0]} gave is gone`
      : undefined),
  run: (_, [number], { cursors }) => (cursors.get(number as number) as Required<Cursor>).delete(),
  expect: (oracle, [number]) => void oracle.delete(oracle.cursors.get(number as number)?.key as Key),
};

export const cursorOperations = [openCursor, first, last, seek, next, prev, closeCursor, deleteAtCursor];

export const namesCursor = ({ args }: Declaration): boolean => args[0] === cursorNumber;
