import type { EntrySize } from "../../properties/explore/bounds.ts";
import { PRINTABLE } from "../../properties/keys/alphabet.ts";
import type { Key, Node, Tree } from "../../spec/contract.ts";

// The peer: breadth-first on one thread, every move replayed from the empty tree, states as strings, nothing checked.
// It suits trees whose separators are all stored keys.

type Move = { readonly kind: "add" | "replace" | "delete"; readonly rank: number; readonly size: EntrySize };

export interface Counted {
  readonly states: number;
  readonly transitions: number;
}

export function plainSearch(create: () => Tree, sizes: readonly EntrySize[], maxKeys: number): Counted {
  const seen = new Set([nameOf(create())]);
  const queue: { path: Move[]; keyBytes: number[] }[] = [{ path: [], keyBytes: [] }];
  let transitions = 0;
  for (const { path, keyBytes } of queue) {
    for (const move of movesFrom(keyBytes, sizes, maxKeys)) {
      transitions++;
      const longer = [...path, move];
      const name = nameOf(replayed(create(), longer));
      if (seen.has(name)) continue;
      seen.add(name);
      const added = move.kind === "delete" ? [] : [move.size[0]];
      queue.push({
        path: longer,
        keyBytes: keyBytes.toSpliced(move.rank, move.kind === "add" ? 0 : 1, ...added),
      });
    }
  }
  return { states: seen.size, transitions };
}

function* movesFrom(
  keyBytes: readonly number[],
  sizes: readonly EntrySize[],
  maxKeys: number,
): Generator<Move> {
  for (let rank = 0; rank <= keyBytes.length; rank++) {
    for (const size of sizes) {
      if (keyBytes.length < maxKeys) yield { kind: "add", rank, size };
      if (keyBytes[rank] === size[0]) yield { kind: "replace", rank, size };
    }
    if (rank < keyBytes.length) yield { kind: "delete", rank, size: [0, 0] };
  }
}

/** Keys are chosen once the order of all that the path adds is known. */
function replayed(tree: Tree, path: readonly Move[]): Tree {
  const everAdded: Move[] = [];
  const stored: Move[] = [];
  const subjects = path.map((move) => {
    if (move.kind === "delete") return stored.splice(move.rank, 1)[0] as Move;
    if (move.kind === "replace") return stored[move.rank] as Move;
    everAdded.splice(everAdded.indexOf(stored[move.rank - 1] as Move) + 1, 0, move);
    stored.splice(move.rank, 0, move);
    return move;
  });
  for (const [i, move] of path.entries()) {
    const added = subjects[i] as Move;
    const place = everAdded.indexOf(added);
    const key = PRINTABLE.charAt(place).repeat(added.size[0]);
    if (move.kind === "delete") tree.delete?.(key);
    else tree.set?.(key, "v".repeat(move.size[1]));
  }
  return tree;
}

function nameOf(tree: Tree): string {
  const root = tree.snapshot?.() as Node | null;
  const keysOf = (node: Node | null): Key[] =>
    node ? [...node.keys, ...(node.children ?? []).flatMap(keysOf)] : [];
  const order = [...new Set(keysOf(root))].sort((a, b) => (a < b ? -1 : 1));
  const shape = (node: Node | null): unknown =>
    node && [
      node.keys.map((key) => `${order.indexOf(key)}:${typeof key === "string" ? key.length : 0}`),
      node.values?.map((value) => value.length),
      node.children?.map(shape),
    ];
  return JSON.stringify(shape(root));
}
