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
import type { StepWriter } from "./writer.ts";

const MOST_STEPS_IN_A_ROW = 8;
/** The cursor of a walk, which disturbs none of those that are held. */
const WALKER = USUAL_CURSORS + 1;

const keyUnder = ({ model }: StepWriter, number: number): Key | undefined =>
  model.oracle.cursors.get(number)?.key;

/** Opens the cursor if need be, and seeks the key. */
export function placeCursor(writer: StepWriter, number: number, key: Key): void {
  writer.push(openCursor, [number]);
  writer.push(seek, [number, key]);
}

export function removeByCursor(writer: StepWriter, key: Key): void {
  placeCursor(writer, WALKER, key);
  writer.push(deleteAtCursor, [WALKER]);
}

/** A few steps of one cursor. It stays open, so that later changes happen around it. */
export function stepCursor(writer: StepWriter): void {
  const { model, maker, table } = writer;
  const { random } = writer.setting;
  const number = 1 + Math.floor(random.fraction() ** 2 * USUAL_CURSORS);
  if (!writer.push(openCursor, [number]) && random.chance(0.03)) {
    writer.push(closeCursor, [number]);
    return;
  }
  if (keyUnder(writer, number) === undefined || random.chance(0.1)) {
    if (random.chance(0.7)) writer.push(seek, [number, model.probe(maker)]);
    else writer.push(random.pick([first, last]), [number]);
  }
  const heading = random.pick([next, prev]);
  const deleteRate = table.all.includes(deleteAtCursor) ? random.pick([0, 0, 0.2, 1]) : 0;
  for (let left = random.between(0, random.pick([1, 2, MOST_STEPS_IN_A_ROW])); left > 0; left--) {
    const key = keyUnder(writer, number);
    if (key === undefined) break;
    if (random.chance(deleteRate)) writer.push(deleteAtCursor, [number]);
    // A cursor that is not stable must be placed again after a write.
    if (keyUnder(writer, number) === undefined) writer.push(seek, [number, key]);
    else writer.push(random.chance(0.85) ? heading : random.pick([next, prev]), [number]);
  }
  const key = keyUnder(writer, number);
  if (key !== undefined && random.chance(0.5)) model.focusOn(key);
}

/** One step of each cursor that may still go on. */
export function stepHeldCursors(writer: StepWriter): void {
  for (const number of writer.model.oracle.cursors.keys())
    writer.push(writer.setting.random.pick([next, prev]), [number]);
}

/** So many steps from a key, or from the end of the tree if none is given. It stops past the other end. */
export function walk(writer: StepWriter, isForward: boolean, from?: Key, steps = Infinity): void {
  writer.push(openCursor, [WALKER]);
  if (from === undefined) writer.push(isForward ? first : last, [WALKER]);
  else writer.push(seek, [WALKER, from]);
  for (let left = steps; left > 0 && writer.push(isForward ? next : prev, [WALKER]); ) left--;
}
