import type { ArgumentKind as KindName, Tree } from "../../spec/contract.ts";
import type { Step } from "../trace.ts";
import type { ArgumentKind } from "./argument-kinds.ts";
import { get, insert, remove, set } from "./by-key.ts";
import { at, rank, size } from "./by-position.ts";
import { cursorOperations } from "./cursors.ts";
import { customDeclaration } from "./custom.ts";
import { build, clone, create, createAnother } from "./lifecycle.ts";
import { ceiling, floor, popFirst, popLast } from "./nearest.ts";
import { type Declaration, type Effect, methodOf, type Operation } from "./operation.ts";
import { deleteRange, listing, range } from "./ranges.ts";
import { crossedScan, scan } from "./scan.ts";
import { abort, commit, reopen } from "./transactions.ts";

/** The contract's methods, in the order in which a report lists them. */
export const methods: readonly Operation[] = [
  get,
  set,
  insert,
  remove,
  listing,
  range,
  at,
  rank,
  clone,
  size,
  scan,
  crossedScan,
  floor,
  ceiling,
  popFirst,
  popLast,
  deleteRange,
  ...cursorOperations,
  commit,
  abort,
  reopen,
];

/** What a subject's `methods` calls an operation. */
export const listedAs = ({ name, optIn }: Declaration): string => optIn ?? name;

/** The first method that a name in a subject's `methods` can stand for. */
export function methodNamed(name: string): Operation | undefined {
  return methods.find((each) => each.name === name || each.optIn === name);
}

/** The methods that a subject offers. Of two with one name the later wins, and a custom operation hides both. */
export function offeredMethods(offer: Offer): Operation[] {
  const offered = methods.filter(
    (each) =>
      offer.methods.includes(listedAs(each)) &&
      ![each.name, methodOf(each)].some((name) => Object.hasOwn(offer.operations, name)),
  );
  return [...new Map(offered.map((each) => [each.name, each])).values()];
}

export const builtIns: ReadonlyMap<string, Declaration> = new Map(
  [...methods, build, create, createAnother].map((operation) => [operation.name, operation]),
);

/** Makes the call of one of the contract's methods, on a tree or the oracle. It must not name a cursor. */
export function call(tree: Tree, { name, args }: Step): unknown {
  return (builtIns.get(name) as Operation).run(tree, args, { cursors: new Map(), trees: [] });
}

/** Which operations a subject has. */
export interface Offer {
  readonly creates: boolean;
  readonly builds: boolean;
  /** Its trees live in a process of their own. */
  readonly isRemote: boolean;
  /** The contract's methods that are exercised, as `listedAs` names them, `size` among them and `snapshot` not. */
  readonly methods: readonly string[];
  readonly operations: Readonly<Record<string, readonly KindName[]>>;
}

/** The operations of one subject, built in and custom alike. */
export class OperationTable {
  /** Those that the subject offers. */
  readonly all: readonly Declaration[];
  private readonly byName: ReadonlyMap<string, Declaration>;

  constructor(offer: Offer) {
    // A command holds one tree and its clones.
    const takesTrees =
      !offer.isRemote && Object.values(offer.operations).some((kinds) => kinds.includes("tree"));
    this.all = [
      ...(offer.builds ? [build] : []),
      ...offeredMethods(offer),
      ...(offer.creates && takesTrees ? [createAnother] : []),
      ...Object.entries(offer.operations).map(([name, args]) => customDeclaration(name, args)),
    ];
    this.byName = new Map([
      ...builtIns,
      ...this.all.map((operation) => [operation.name, operation] as const),
    ]);
  }

  of({ name }: Pick<Step, "name">): Declaration {
    const operation = this.byName.get(name);
    if (!operation) throw new RangeError(`no operation is named ${name}`);
    return operation;
  }

  isQuery(step: Step): boolean {
    return this.of(step).effect === "reads";
  }

  withEffect(...effects: Effect[]): Declaration[] {
    return this.all.filter(({ effect }) => effects.includes(effect));
  }
}

const tables = new WeakMap<Offer, OperationTable>();

export function tableOf(offer: Offer): OperationTable {
  let table = tables.get(offer);
  if (!table) {
    table = new OperationTable(offer);
    tables.set(offer, table);
  }
  return table;
}

export function kindsOf(offer: Offer, step: Step): readonly ArgumentKind[] {
  return tableOf(offer).of(step).args;
}

export function canChange(offer: Offer): boolean {
  return tableOf(offer).withEffect("adds", "removes", "writes").length > 0;
}
