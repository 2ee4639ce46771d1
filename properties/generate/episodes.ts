import type { Key } from "../../spec/contract.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import { USUAL_CURSORS } from "../operations/argument-kinds.ts";
import { closeCursor, deleteAtCursor } from "../operations/cursors.ts";
import type { Random } from "../random.ts";
import { audit, probeGapAbove } from "./audits.ts";
import { placeCursor, removeByCursor, stepHeldCursors, walk } from "./cursor-steps.ts";
import { anyStretch, type Stretch, stretchAtAnEnd } from "./stretches.ts";
import type { Script, StepWriter } from "./writer.ts";

// Short sequences that chance seldom writes, and the more seldom the wider the nodes are.

const MOST_KEYS_AT_EDGES = 24;
const MOST_KEYS_ADDED = 400;
const STEPS_ACROSS = 4;

/** Changes every key of a stretch, inside one transaction and with cursors held there. Then it looks around. */
export function* reshapeStretch(writer: StepWriter): Script {
  const { model, maker, table } = writer;
  const { random } = writer.setting;
  const stretch = anyStretch(model, random, writer.view);
  const keys = model.keysIn(stretch.start, stretch.end);
  if (keys.length === 0) return;
  if (random.chance(0.8)) writer.endTransaction(false, false);
  holdCursorsNear(writer, stretch);
  const change = random.weighted([
    ["remove", writer.remover ? 5 : 0],
    ["remove by cursor", table.all.includes(deleteAtCursor) ? 1 : 0],
    ["crowd", 2],
    ["replace", 2],
  ] as const);
  if (change === "replace")
    maker.enter({ keySizes: "extremes", valueSizes: random.pick(["smallest", "smallest", "largest"]) });
  const removes = change === "remove" || change === "remove by cursor";
  const stepRate = random.pick([0, 0.1, 1]);
  for (const key of random.inSomeOrder(removes ? keys : keys.slice(0, MOST_KEYS_ADDED))) {
    if (change === "remove") writer.remove(key);
    else if (change === "remove by cursor") removeByCursor(writer, key);
    else writer.add(change === "crowd" ? (maker.beside(key, 1) ?? key) : key);
    if (random.chance(stepRate)) stepHeldCursors(writer);
    if (writer.isDue) yield* writer.flush();
  }
  settle(writer, keys[0] as Key);
  if (!removes || random.chance(0.3)) return;
  // What follows should have a full tree to work on.
  for (const key of random.inSomeOrder(keys)) {
    writer.add(key);
    if (writer.isDue) yield* writer.flush();
  }
  settle(writer, keys[0] as Key);
}

/** Looks around a key, and often again once the transaction has ended. What a commit failed to write shows after a second end. */
function settle(writer: StepWriter, key: Key): void {
  const { random } = writer.setting;
  writer.checkLastChanges(1);
  lookAround(writer, key);
  if (writer.endings.length === 0 || random.chance(0.4)) return;
  for (let ends = random.between(1, 2); ends > 0; ends--) writer.push(random.pick(writer.endings), []);
  writer.checkLastChanges(1);
  lookAround(writer, key);
}

/** Gives one bulk operation a stretch, and puts back the keys that it took. So the next one has a full tree too. */
export function* writeInBulk(writer: StepWriter): Script {
  const { random } = writer.setting;
  const operation = random.pick(writer.writes);
  // One without arguments, such as a pop, works at an end of the tree, and must be repeated to get anywhere.
  const repeats = operation.args.length === 0 && !operation.isCustom;
  const stretch = repeats
    ? stretchAtAnEnd(writer.model, random)
    : anyStretch(writer.model, random, writer.view);
  const keys = stretch.isSpared
    ? writer.model.keysIn(0, Infinity)
    : writer.model.keysIn(stretch.start, stretch.end);
  holdCursorsNear(writer, stretch);
  for (let left = repeats ? keys.length : 1; left > 0; left--) writer.call(operation, stretch);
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
  const { description, random } = writer.setting;
  if (!writer.hasCursors || !description.hasStableCursors) return;
  for (let number = random.between(0, USUAL_CURSORS); number > 0; number--) {
    const distance = random.logBetween(1, end - start + 1);
    const key = writer.model.keyAt(
      random.pick([start - distance, random.between(start, end), end - 1 + distance]),
    );
    if (key !== undefined) placeCursor(writer, number, key);
  }
  // The others must not suffer from it.
  if (random.chance(0.3)) writer.push(closeCursor, [random.between(1, USUAL_CURSORS)]);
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
