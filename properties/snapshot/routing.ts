import type { Key, Routing } from "../../spec/contract.ts";
import { forEachKey, type TreeView, viewTree } from "../../spec/tree-view.ts";

export interface Inference {
  readonly routing: Routing;
  /** Reads after "because". */
  readonly because: string;
}

/** The routing that a snapshot shows by itself. Undefined where another routing could explain it too. */
export function inferRouting(root: unknown): Inference | undefined {
  const tree = viewTree(root, "classic");
  const inner = tree.nodes.filter((view) => view.children);
  if (inner.length === 0) return { routing: "classic", because: "with no inner node, all routings agree" };

  const allHave = (extra: number): boolean =>
    inner.every(({ keys, children }) => children?.length === keys.length + extra);
  if (allHave(0)) return { routing: "max-key", because: "every inner node has as many children as keys" };
  if (!allHave(1)) return undefined;

  const { separators, left, right } = countCopies(tree);
  if (separators === 0) return undefined;
  if (inner.some(({ values }) => values?.length)) {
    const allHoldValues = inner.every(({ values }) => values);
    return allHoldValues ? { routing: "classic", because: "inner nodes hold values" } : undefined;
  }
  if (left === separators && right < separators) {
    return { routing: "equal-left", because: "every separator equals the leaf key on its left" };
  }
  if (right === separators && left < separators) {
    return { routing: "equal-right", because: "every separator equals the leaf key on its right" };
  }
  return undefined;
}

/** How many separators equal the key just before them, and just after them, in left-to-right order. */
function countCopies(tree: TreeView): { separators: number; left: number; right: number } {
  const counts = { separators: 0, left: 0, right: 0 };
  let previous: { key: Key | undefined; inLeaf: boolean } | undefined;
  forEachKey(tree, (view, i) => {
    const current = { key: view.keys[i], inLeaf: !view.children };
    if (!current.inLeaf) counts.separators++;
    if (previous && previous.key === current.key && previous.inLeaf !== current.inLeaf) {
      counts[previous.inLeaf ? "left" : "right"]++;
    }
    previous = current;
  });
  return counts;
}
