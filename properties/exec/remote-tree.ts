import type { Awaitable, Key, Node, SubjectKey, Tree } from "../../spec/contract.ts";
import type { KeyEncoding } from "../keys/key-type.ts";
import { MOST_CURSORS } from "../operations/argument-kinds.ts";
import { cursorOperations, NUMBERS_CURSORS, openCursor } from "../operations/cursors.ts";
import { mapAnswerKeys } from "../operations/encoded-keys.ts";
import { clone } from "../operations/lifecycle.ts";
import { methodOf } from "../operations/operation.ts";
import { builtIns, methods as contractMethods, listedAs } from "../operations/table.ts";
import { andThen } from "../task.ts";
import { SNAPSHOT } from "./messages.ts";
import type { Pipeline, Recipe } from "./pipeline.ts";

/** A tree in another process. It has the methods that the process named in its reply to `hello`. */
export interface RemoteTree<K extends SubjectKey = Key> extends Tree<K> {
  /** Sends a request of your own, and gives the reply's `ok`, or a promise of it. Byte keys in `args` go as hex. */
  call(op: string, ...args: unknown[]): unknown;
}

/** A tree and its clones, which the process holds together. */
interface Family {
  readonly recipe: Recipe;
  trees: number;
  ownCursors: number;
}

interface Handle extends RemoteTree {
  family: Family;
  number: number;
}

/** The number of a cursor in a request. No two open cursors have the same, even on different trees. */
export const cursorOnWire = (tree: number, number: number): number => MOST_CURSORS * tree + number;

/** Cursors that a custom operation opens are numbered from here, above any that a trace can name. */
const FIRST_OWN_CURSOR = 10_001;

/** Returns a function that starts a tree in the process, with `create` or `build`. */
export function remoteTrees(
  pipeline: Pipeline,
  methods: ReadonlySet<string>,
  encoding: KeyEncoding | undefined,
): (op: string, ...args: unknown[]) => Awaitable<RemoteTree> {
  const toWire = (arg: unknown): unknown => (encoding ? hexWithin(arg, encoding) : arg);
  const keyFromWire = (text: unknown): unknown => {
    const key = encoding?.fromJson(text);
    return key === undefined ? text : encoding?.toSubject(key);
  };
  const send = ({ family, number }: Handle, op: string, args: unknown[]): unknown =>
    pipeline.call(family.recipe, { op, args: toWire(args) as unknown[], tree: number });
  const ask = (tree: Handle, op: string, args: unknown[]): unknown => {
    const reply = send(tree, op, args);
    if (!encoding) return reply;
    return andThen(reply, (ok) =>
      op === SNAPSHOT ? mapNodeKeys(ok, keyFromWire) : mapAnswerKeys(ok, keyFromWire),
    );
  };
  const handle = (family: Family, number: number): Handle =>
    Object.assign(Object.create(prototype), { family, number });

  const special: Record<string, (this: Handle, ...args: never[]) => unknown> = {
    [clone.name]() {
      const number = this.family.trees++;
      return andThen(send(this, clone.name, [number]), () => handle(this.family, number));
    },
    [openCursor.name](given?: number) {
      const number =
        given === undefined ? FIRST_OWN_CURSOR + this.family.ownCursors++ : cursorOnWire(this.number, given);
      const calls = cursorOperations
        .filter((each) => each !== openCursor && methods.has(listedAs(each)))
        .map(({ name }) => [name.split(".")[1], (...args: unknown[]) => ask(this, name, [number, ...args])]);
      return andThen(send(this, openCursor.name, [number]), () => Object.fromEntries(calls));
    },
  };
  const prototype = {
    [NUMBERS_CURSORS]: true,
    call(this: Handle, op: string, ...args: unknown[]): unknown {
      return send(this, op, args);
    },
  };
  for (const op of new Set([...contractMethods.map(methodOf), SNAPSHOT])) {
    if (!methods.has(op)) continue;
    function plain(this: Handle, ...args: unknown[]): unknown {
      return ask(this, op, args);
    }
    Object.defineProperty(
      prototype,
      op,
      builtIns.get(op)?.isProperty ? { get: plain } : { value: special[op] ?? plain },
    );
  }

  return (op, ...args) => {
    const tree = handle({ recipe: [], trees: 1, ownCursors: 0 }, 0);
    return andThen(send(tree, op, args), () => tree);
  };
}

function hexWithin(arg: unknown, encoding: KeyEncoding): unknown {
  if (typeof arg !== "object" || arg === null) return arg;
  const key = encoding.fromSubject(arg);
  if (key !== undefined) return encoding.toJson(key);
  if (Array.isArray(arg)) return arg.map((item) => hexWithin(item, encoding));
  return Object.fromEntries(Object.entries(arg).map(([field, item]) => [field, hexWithin(item, encoding)]));
}

/** In place, and without recursion: a snapshot from JSON has no cycle, but may be very deep, or no tree at all. */
function mapNodeKeys(root: unknown, map: (key: unknown) => unknown): unknown {
  const pending = [root as Partial<Node> | null];
  for (const node of pending) {
    if (Array.isArray(node?.keys)) node.keys = node.keys.map(map) as Key[];
    if (Array.isArray(node?.children)) for (const child of node.children) pending.push(child);
  }
  return root;
}
