import type { Subject, Tree } from "../../spec/contract.ts";
import { disposerOf } from "../subject/dispose.ts";
import { settle, type Task } from "../task.ts";

/** The trees of this process that are still to be disposed of. Each is disposed of once, whatever comes of it. */
export class OpenTrees {
  private readonly disposers = new Map<Tree, () => unknown>();

  get isEmpty(): boolean {
    return this.disposers.size === 0;
  }

  add(subject: Subject, tree: Tree): void {
    const dispose = disposerOf(subject, tree);
    if (dispose) this.disposers.set(tree, dispose);
  }

  /** The last goes first, as a clone may lean on its original. Returns the first error, and goes on past it. */
  *dispose(trees: readonly Tree[] = [...this.disposers.keys()]): Task<{ error: unknown } | undefined> {
    let first: { error: unknown } | undefined;
    for (const tree of trees.toReversed()) {
      const dispose = this.disposers.get(tree);
      this.disposers.delete(tree);
      try {
        yield* settle(dispose?.());
      } catch (error) {
        first ??= { error };
      }
    }
    return first;
  }
}
