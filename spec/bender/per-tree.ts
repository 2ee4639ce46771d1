import type { TreeView } from "../tree-view.ts";

/** Several rules measure the same view, some at many block sizes, and a view never changes. */
export function oncePerTree<Measure>(measure: (tree: TreeView) => Measure): (tree: TreeView) => Measure {
  const measured = new WeakMap<TreeView, Measure>();
  return (tree) => {
    if (!measured.has(tree)) measured.set(tree, measure(tree));
    return measured.get(tree) as Measure;
  };
}
