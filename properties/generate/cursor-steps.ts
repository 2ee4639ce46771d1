import type { Key } from "../../spec/contract.ts";
import { USUAL_CURSORS } from "../operations/argument-kinds.ts";
import {
  closeCursor,
  deleteAtCursor,
  first,
  last,
  next,
  openCursor,
  prev,
  seek,
} from "../operations/cursors.ts";
import type { Declaration } from "../operations/operation.ts";
import type { OperationTable } from "../operations/table.ts";
import type { Random } from "../random.ts";
import type { Model } from "./model.ts";

// Each function here yields calls, and reads the model again after the caller has applied each one.

export type Call = readonly [operation: Declaration, ...args: unknown[]];

const MOST_STEPS_IN_A_ROW = 8;

/** A few steps of one cursor. It stays open, so that later changes happen around it. */
export function* stepCursor(
  model: Model,
  table: OperationTable,
  random: Random,
  probe: () => Key,
): Generator<Call> {
  const { oracle } = model;
  const number = 1 + Math.floor(random.fraction() ** 2 * USUAL_CURSORS);
  const keyUnder = (): Key | undefined => oracle.cursors.get(number)?.key;
  if (!oracle.cursors.has(number)) yield [openCursor, number];
  else if (random.chance(0.03)) return yield [closeCursor, number];
  if (keyUnder() === undefined || random.chance(0.1))
    yield random.chance(0.7) ? [seek, number, probe()] : [random.pick([first, last]), number];
  const heading = random.pick([next, prev]);
  const deleteRate = table.all.includes(deleteAtCursor) ? random.pick([0, 0, 0.2, 1]) : 0;
  for (let left = random.between(0, random.pick([1, 2, MOST_STEPS_IN_A_ROW])); left > 0; left--) {
    const key = keyUnder();
    if (key === undefined) break;
    if (random.chance(deleteRate) && !oracle.cursors.get(number)?.isGone) yield [deleteAtCursor, number];
    // A cursor that is not stable must be placed again after a write.
    if (keyUnder() === undefined) yield [seek, number, key];
    else yield [random.chance(0.85) ? heading : random.pick([next, prev]), number];
  }
  const key = keyUnder();
  if (key !== undefined && random.chance(0.5)) model.focusOn(key);
}

/** From one end of the tree to past the other, with a cursor of its own. */
export function* walkWhole({ oracle }: Model, isForward: boolean): Generator<Call> {
  const number = USUAL_CURSORS + 1;
  yield [openCursor, number];
  yield [isForward ? first : last, number];
  while (oracle.cursors.get(number)?.key !== undefined) yield [isForward ? next : prev, number];
  yield [closeCursor, number];
}
