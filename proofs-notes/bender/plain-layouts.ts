import { MinThirdPivotTree } from "../../impl/bender/min-third-pivot.ts";
import { keyBytesOf, type PlacedNode } from "../../spec/bender/placement.ts";
import type { Entry } from "../../spec/contract.ts";
import { forEachKey, type NodeView, type TreeView, viewTree } from "../../spec/tree-view.ts";

function inKeyOrder(tree: TreeView): NodeView[] {
  const nodes: NodeView[] = [];
  forEachKey(tree, (view) => nodes.push(view));
  return nodes;
}

const breadthFirst = (tree: TreeView): NodeView[] => tree.nodes.toSorted((a, b) => a.depth - b.depth);

/** T_mtp end to end in the two obvious orders, which know no B either: by key, then breadth first. */
export function plainLayouts(entries: readonly Entry<string>[]): TreeView[] {
  const binary = new MinThirdPivotTree(entries);
  return [inKeyOrder, breadthFirst].map((order) => {
    const tree = viewTree(binary.snapshot(), "classic");
    let offset = 0;
    for (const view of order(tree)) {
      (view.node as PlacedNode).offset = offset;
      offset += keyBytesOf(view);
    }
    return tree;
  });
}
