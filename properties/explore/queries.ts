import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { type ArgumentKind, argumentLists, index, key, type Replacer } from "../operations/argument-kinds.ts";
import { mapArguments } from "../operations/arguments.ts";
import type { Declaration } from "../operations/operation.ts";
import type { Pair } from "../run/judge.ts";
import type { Step } from "../trace.ts";
import type { EntrySize } from "./bounds.ts";
import type { Places } from "./places.ts";

/** Every call of one query, with each key as its place in a list. */
interface Template {
  readonly operation: Declaration;
  readonly argumentLists: readonly (readonly unknown[])[];
}

/** A failure reads best if a lookup shows it, and worst if a range does. */
const QUERY_ORDER: readonly unknown[] = [key, undefined, index];
const placeInOrder = ({ args }: Declaration): number => [...QUERY_ORDER, args[0]].indexOf(args[0]);

/** Lists the calls that should leave a state as it is. */
export class Queries {
  private readonly queries: readonly Declaration[];
  private readonly idlers: readonly Declaration[];
  private readonly entrySizes: readonly EntrySize[];
  /** Which calls there are depends only on the numbers of live keys and of entries. */
  private readonly templates = new Map<string, Template[]>();

  /** `idlers` are the changes whose idle calls, such as the delete of an absent key, are asked as queries are. */
  constructor(
    queries: readonly Declaration[],
    idlers: readonly Declaration[],
    entrySizes: readonly EntrySize[],
  ) {
    this.queries = queries.toSorted((a, b) => placeInOrder(a) - placeInOrder(b));
    this.idlers = idlers;
    this.entrySizes = entrySizes;
  }

  /** The calls of each query in turn, and then the idle calls of each change. */
  *of(places: Places, pairs: readonly Pair[]): Generator<Step[]> {
    const list = places.keys.concat(places.secondKeys);
    for (const [tree, { oracle }] of pairs.entries()) {
      for (const template of this.templatesFor(places, list, oracle.size))
        yield filledIn(template, list, tree);
      for (const { name, effect } of this.idlers) {
        const lists = effect === "removes" ? absentKeys(places, oracle) : this.storedKeys(places, oracle);
        if (lists.length > 0) yield lists.map((args) => ({ name, args, tree, unchecked: true }));
      }
    }
  }

  /** Each with a new value of each size. */
  private storedKeys({ concrete }: Places, oracle: Pair["oracle"]): unknown[][] {
    const lists: unknown[][] = [];
    for (const [keyBytes, valueBytes] of this.entrySizes) {
      const value = concrete.values.peek(valueBytes);
      for (const entry of oracle.contents)
        if (sizeBytes(entry[0]) === keyBytes) lists.push([entry[0], value]);
    }
    return lists;
  }

  private templatesFor(places: Places, list: readonly Key[], entries: number): Template[] {
    const name = `${places.live.length} ${entries}`;
    const known = this.templates.get(name);
    if (known) return known;
    const choices = places.choices(places.keys, entries, 1);
    const templates = this.queries.map((operation) => ({
      operation,
      argumentLists: [...argumentLists(operation.args, choices)]
        .filter((args) => !operation.precondition?.(args))
        .map(
          (args) =>
            mapArguments({ name: operation.name, args }, operation.args, { key: (key) => list.indexOf(key) })
              .args,
        ),
    }));
    this.templates.set(name, templates);
    return templates;
  }
}

function absentKeys({ keys, live }: Places, oracle: Pair["oracle"]): Key[][] {
  return keys.filter((key, i) => i >= live.length || !oracle.has(key)).map((key) => [key]);
}

function filledIn({ operation, argumentLists }: Template, list: readonly Key[], tree: number): Step[] {
  const { name, args: kinds } = operation;
  const replace: Replacer = { key: (place) => list[place as number] as Key, value: (value) => value };
  return argumentLists.map((places) => {
    const args = new Array(places.length);
    for (let i = 0; i < args.length; i++) args[i] = (kinds[i] as ArgumentKind).map(places[i], replace);
    return { name, args, tree, unchecked: true };
  });
}
