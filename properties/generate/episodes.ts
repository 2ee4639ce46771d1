import type { Key } from "../../spec/contract.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import { USUAL_CURSORS } from "../operations/argument-kinds.ts";
import type { Random } from "../random.ts";
import { audit, probeGapAbove } from "./audits.ts";
import { placeCursor, stepHeldCursors, walk } from "./cursor-steps.ts";
import { anyStretch, type Stretch } from "./stretches.ts";
import type { Script, StepWriter } from "./writer.ts";

// Short sequences that chance seldom writes, and the more seldom the wider the nodes are.

const MOST_KEYS_AT_EDGES = 24;
const MOST_KEYS_ADDED = 400;
const STEPS_ACROSS = 4;

/** Empties a stretch, or crowds one, inside one transaction and with cursors held there. Then it looks around. */
export function* reshapeStretch(writer: StepWriter): Script {
  const { model, maker } = writer;
  const { description, plan, random } = writer.setting;
  const stretch = anyStretch(model, random, writer.view);
  const keys = model.keysIn(stretch.start, stretch.end);
  if (keys.length === 0) return;
  if (random.chance(0.8)) writer.endTransaction(false, false);
  const holdsCursors = writer.hasCursors && description.hasStableCursors;
  if (holdsCursors) holdCursorsNear(writer, stretch);
  const stepRate = holdsCursors ? random.pick([0, 0.1, 1]) : 0;
  const removes = writer.remover !== undefined && random.chance(0.75);
  for (const key of random.inSomeOrder(removes ? keys : keys.slice(0, MOST_KEYS_ADDED))) {
    if (removes) writer.remove(key);
    else writer.add(maker.beside(key, 1) ?? key);
    if (random.chance(stepRate)) stepHeldCursors(writer);
    if (writer.isDue) yield* writer.flush();
  }
  writer.checkLastChanges(1);
  lookAround(writer, keys[0] as Key);
  if (writer.endings.length > 0 && random.chance(0.5)) {
    writer.endTransaction(random.chance(Math.max(0.2, plan.abortRate)), true);
    lookAround(writer, keys[0] as Key);
  }
  if (!removes || random.chance(0.3)) return;
  // What follows should have a full tree to work on.
  for (const key of random.inSomeOrder(keys)) {
    writer.add(key);
    if (writer.isDue) yield* writer.flush();
  }
  writer.checkLastChanges(1);
}

/** Gives one bulk operation a stretch, and puts back the keys that it took. So the next one has a full tree too. */
export function* writeInBulk(writer: StepWriter): Script {
  const { random } = writer.setting;
  const stretch = anyStretch(writer.model, random, writer.view);
  const keys = writer.model.keysIn(stretch.start, stretch.end);
  if (writer.hasCursors && writer.setting.description.hasStableCursors) holdCursorsNear(writer, stretch);
  writer.call(random.pick(writer.writes), stretch);
  writer.checkLastChanges(1);
  yield* writer.flush();
  if (keys[0] !== undefined) lookAround(writer, keys[0]);
  writer.unchecked(() => {
    for (const key of random.inSomeOrder(keys)) if (!writer.model.oracle.has(key)) writer.add(key);
  });
  writer.checkLastChanges(1);
}

/** Deletes keys at the edges of nodes, which changes their separators, and puts them back. It needs a snapshot. */
export function replaceEdges(writer: StepWriter): void {
  const { view, model } = writer;
  const { random } = writer.setting;
  const edges = view && view.height > 1 ? edgesOf(view, random).filter((key) => model.oracle.has(key)) : [];
  if (edges.length === 0 || !writer.remover || writer.adders.length === 0) return;
  const keys = new Set(Array.from({ length: MOST_KEYS_AT_EDGES }, () => random.pick(edges)));
  for (const change of [writer.remove, writer.add]) {
    writer.unchecked(() => {
      for (const key of keys) change.call(writer, key);
    });
    writer.checkLastChanges(1);
  }
}

/** The separators, which may or may not be entries, and one end of each leaf. */
function edgesOf({ nodes }: TreeView, random: Random): Key[] {
  const end = random.pick([0, -1, undefined]);
  return nodes.flatMap(({ keys, children }) =>
    children ? keys : end === undefined ? [] : (keys.at(end) ?? []),
  );
}

function holdCursorsNear(writer: StepWriter, { start, end }: Stretch): void {
  const { random } = writer.setting;
  for (let number = random.between(0, USUAL_CURSORS); number > 0; number--) {
    const distance = random.logBetween(1, end - start + 1);
    const key = writer.model.keyAt(
      random.pick([start - distance, random.between(start, end), end - 1 + distance]),
    );
    if (key !== undefined) placeCursor(writer, number, key);
  }
}

/** Asks about the place of a key, and crosses it in both directions. */
function lookAround(writer: StepWriter, key: Key): void {
  const { model } = writer;
  const rank = model.oracle.rank(key);
  stepHeldCursors(writer);
  probeGapAbove(writer, rank - 1, 1);
  if (writer.hasCursors) {
    walk(writer, true, model.keyAt(rank - 1), STEPS_ACROSS);
    walk(writer, false, model.keyAt(rank), STEPS_ACROSS);
  }
  audit(writer, 1);
}
