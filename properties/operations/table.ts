import type { ArgumentKind as KindName, Tree } from "../../spec/contract.ts";
import type { Step } from "../trace.ts";
import type { ArgumentKind } from "./argument-kinds.ts";
import { get, insert, remove, set } from "./by-key.ts";
import { at, rank, size } from "./by-position.ts";
import { customDeclaration } from "./custom.ts";
import { build, clone, create } from "./lifecycle.ts";
import type { Declaration, Effect, Operation } from "./operation.ts";
import { listing, range } from "./ranges.ts";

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
];

export const builtIns: ReadonlyMap<string, Declaration> = new Map(
  [...methods, build, create].map((operation) => [operation.name, operation]),
);

/** Makes the call of one of the contract's methods, on a tree or the oracle. */
export function call(tree: Tree, { name, args }: Step): unknown {
  return (builtIns.get(name) as Operation).run(tree, args);
}

/** Which operations a subject has. */
export interface Offer {
  readonly builds: boolean;
  /** The contract's methods that the tree has, `size` among them and `snapshot` not. */
  readonly methods: readonly string[];
  readonly operations: Readonly<Record<string, readonly KindName[]>>;
}

/** The operations of one subject, built in and custom alike. */
export class OperationTable {
  /** Those that the subject offers. */
  readonly all: readonly Declaration[];
  private readonly byName: ReadonlyMap<string, Declaration>;

  constructor(offer: Offer) {
    this.all = [
      ...(offer.builds ? [build] : []),
      ...methods.filter(({ name }) => offer.methods.includes(name)),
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
