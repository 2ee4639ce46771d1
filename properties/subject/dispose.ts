import type { Subject, Tree } from "../../spec/contract.ts";

/** Older releases of Node 20 lack these symbols, and compilers then fall back on the registered ones. */
const DISPOSE_SYMBOLS = (["asyncDispose", "dispose"] as const).map(
  (name): symbol => Symbol[name] ?? Symbol.for(`Symbol.${name}`),
);

/** The call that releases a tree, if it has anything to release. */
export function disposerOf(subject: Subject, tree: Tree): (() => unknown) | undefined {
  if (subject.dispose) return () => subject.dispose?.(tree);
  for (const symbol of DISPOSE_SYMBOLS) {
    const method = (tree as unknown as Record<symbol, unknown>)[symbol];
    if (typeof method === "function") return () => method.call(tree);
  }
  return undefined;
}
