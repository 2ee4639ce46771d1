import type { TreeView } from "../tree-view.ts";

/**
 * Several rules measure the same view, some at many block sizes, and a view never changes.
 * The measure is kept on the view: in a WeakMap it would cost the garbage collector more than it saves.
 */
export function oncePerTree<Measure extends object>(
  measure: (tree: TreeView) => Measure,
): (tree: TreeView) => Measure {
  const slot = Symbol();
  return (tree: TreeView & { [slot]?: Measure }) => {
    tree[slot] ??= measure(tree);
    return tree[slot];
  };
}
