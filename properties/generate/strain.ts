import type { Key } from "../../spec/contract.ts";
import type { NodeView } from "../../spec/tree-view.ts";
import type { SizeHabit } from "./size-habits.ts";
import { stretchAt, stretchUnder } from "./stretches.ts";
import type { StepWriter } from "./writer.ts";

// Moves at a node that is nearly full or nearly empty. The rules are checked once, after the move.

const HABITS: readonly SizeHabit[] = ["smallest", "largest", "extremes", "logarithmic", "uniform"];
const MOST_PLACES = 16;

type Move = (writer: StepWriter, node: NodeView) => void;

export function strain(writer: StepWriter, node: NodeView): void {
  const { random } = writer.setting;
  const move = random.weighted<Move>([
    [changeOneLeaf, node.children ? 1 : 3],
    [tryEveryEdge, node.children ? 3 : 1],
    [tryEveryKey, node.children ? 3 : 1],
    [tryEveryPlace, node.children ? 1 : 2],
    [writeAround, writer.writes.length > 0 ? 3 : 0],
  ]);
  writer.maker.enter({ keySizes: random.pick(HABITS), valueSizes: random.pick(HABITS) });
  writer.unchecked(() => {
    move(writer, node);
    if (random.chance(0.5)) writer.endTransaction(false, false);
  });
  writer.checkLastChanges(1);
}

/** Some new keys, deletions or new values, which stay. */
function changeOneLeaf(writer: StepWriter, node: NodeView): void {
  const { maker } = writer;
  const { random } = writer.setting;
  const keys = random.inSomeOrder(keysUnder(writer, random.pick(leavesUnder(node))));
  const change = random.pick(["add", "add", "replace", "remove", "remove"] as const);
  for (const key of keys.slice(0, random.logBetween(1, keys.length + 1))) {
    if (change === "remove") writer.remove(key);
    else writer.add(change === "add" ? (maker.beside(key, random.pick([1, -1])) ?? key) : key);
  }
}

/** In each leaf in turn, deletes keys from one end and puts them back. A separator changes just as the leaf underflows. */
export function tryEveryEdge(writer: StepWriter, node: NodeView): void {
  const { plan, random } = writer.setting;
  const fromLowEnd = random.chance(0.5);
  const depth = random.pick([1, 2, 3, Infinity]);
  writer.maker.enter(plan.phases[0]);
  for (const leaf of random.inSomeOrder(leavesUnder(node)).slice(0, MOST_PLACES)) {
    const keys = keysUnder(writer, leaf);
    const taken = (fromLowEnd ? keys : keys.reverse()).slice(0, depth);
    for (const key of taken) writer.remove(key);
    for (const key of taken.reverse()) writer.add(key);
  }
}

/** Deletes each key in turn, and puts it back. That moves the leaves' edges about while the node stays nearly as full. */
export function tryEveryKey(writer: StepWriter, node: NodeView): void {
  const { plan, random } = writer.setting;
  writer.maker.enter(plan.phases[0]);
  for (const key of random.inSomeOrder(keysUnder(writer, node)).slice(0, 4 * MOST_PLACES)) {
    writer.remove(key);
    writer.add(key);
  }
}

/** In each gap in turn, adds an entry and deletes it again. */
function tryEveryPlace(writer: StepWriter, node: NodeView): void {
  const { model, maker } = writer;
  const { random } = writer.setting;
  const direction = random.pick([1, -1] as const);
  for (const stored of random.inSomeOrder(keysUnder(writer, node)).slice(0, MOST_PLACES)) {
    const key = maker.beside(stored, direction);
    if (key === undefined || model.oracle.has(key)) continue;
    writer.add(key);
    writer.remove(key);
  }
}

function writeAround(writer: StepWriter, node: NodeView): void {
  const { random } = writer.setting;
  writer.call(random.pick(writer.writes), stretchAt(node, writer.model, random));
}

function keysUnder({ model }: StepWriter, node: NodeView): Key[] {
  const { start, end } = stretchUnder(node, model);
  return model.keysIn(start, end);
}

function leavesUnder(node: NodeView): NodeView[] {
  const leaves = node.children?.flatMap((child) => (child ? leavesUnder(child) : []));
  return leaves?.length ? leaves : [node];
}
