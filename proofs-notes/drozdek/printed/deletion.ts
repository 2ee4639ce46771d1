import { type Deletion, rebuildAt } from "../../../impl/drozdek/delete.ts";
import { bytesOf, leafOf, type Slot, type Turn } from "../../../impl/drozdek/node.ts";
import { buildStatic } from "../../../impl/drozdek/static-build.ts";
import { slotsOf } from "../../../impl/drozdek/traverse.ts";
import { AtomicHybridTree } from "../../../impl/drozdek/trees.ts";

/** `delete`, with its gaps filled as in the reference tree. It takes a key from any child, inner ones too. */
export class PrintedDeletionTree extends AtomicHybridTree {
  protected override deleteAt(path: readonly Turn<string>[]): Deletion<string> {
    const depth = path.length - 1;
    const { node, index } = path[depth] as Turn<string>;
    if (!node.children || node.slots.length === 1) return super.deleteAt(path);
    for (const childIndex of [index, index + 1]) {
      const child = node.children[childIndex];
      if (!child) continue;
      const moved = child.slots.at(childIndex === index ? -1 : 0) as Slot<string>;
      const slots = node.slots.with(index, moved);
      if (bytesOf(slots) > this.capacity) continue;
      if (child.children && child.slots.length === 1) break;
      const rest = [...slotsOf(child)].filter((slot) => slot !== moved);
      const remains = child.children ? buildStatic(rest, this.capacity) : leafOf(rest);
      return { depth, subtree: { slots, children: node.children.with(childIndex, remains) } };
    }
    return rebuildAt(path, depth, this.capacity);
  }
}

/** The one line that rebuilds at the parent of a node's only key, also when that node is the root. */
export class PrintedRootDeletionTree extends AtomicHybridTree {
  protected override deleteAt(path: readonly Turn<string>[]): Deletion<string> {
    const { node } = path.at(-1) as Turn<string>;
    if (node.children && node.slots.length === 1) return rebuildAt(path, path.length - 2, this.capacity);
    return super.deleteAt(path);
  }
}
