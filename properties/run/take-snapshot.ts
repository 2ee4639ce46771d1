import type { Routing } from "../../spec/contract.ts";
import { sameShape, shapeDifference } from "../../spec/same-shape.ts";
import { viewTree } from "../../spec/tree-view.ts";
import type { Failure } from "../failure.ts";
import { onReference, TreePair } from "../subject/reference.ts";
import { isThenable, settle, type Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { broken, type Pair, thrown } from "./judge.ts";

/** Renews the view of the tree with this number. It fails if `snapshot()` throws, or a reference has another shape. */
export function* takeSnapshot(
  pair: Pair,
  routing: Routing,
  after: Step,
  tree: number,
): Task<Failure | undefined> {
  let snapshot: unknown;
  try {
    snapshot = pair.tree.snapshot?.();
    if (isThenable(snapshot)) snapshot = yield snapshot;
  } catch (error) {
    return thrown({ ...after, tree }, error, "snapshot()");
  }
  pair.view = viewTree(snapshot, routing);
  if (!(pair.tree instanceof TreePair)) return undefined;
  const { reference } = pair.tree;
  const root = yield* settle(onReference(() => reference.snapshot?.()));
  const difference = shapeDifference(pair.view, viewTree(root, routing));
  return (
    difference && { ...broken(sameShape, { ...after, tree }, difference.message), path: difference.path }
  );
}
