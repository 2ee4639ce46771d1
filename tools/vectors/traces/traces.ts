import { SortedArray } from "../../../oracle/sorted-array.ts";
import type { KeyTypeName } from "../../../properties/keys/key-types.ts";
import { call } from "../../../properties/operations/table.ts";
import type { Step } from "../../../properties/trace.ts";
import type { Config, Json, Key, Node, Routing, Subject, Tree } from "../../../spec/contract.ts";
import { compareKeys } from "../../../spec/keys.ts";
import { bender } from "./bender.ts";
import { bottomUp, hybrid } from "./drozdek.ts";
import { edelman } from "./edelman.ts";
import type { Family } from "./family.ts";
import { schwering } from "./schwering.ts";
import { witnessesOf } from "./search.ts";

export const families: readonly Family[] = [schwering, edelman, bottomUp, hybrid, bender];

/** A request of the `--exec` protocol together with its reply. */
export interface Exchange {
  readonly op: string;
  readonly args: readonly Json[];
  readonly ok: Json;
}

export interface TraceVector {
  readonly name: string;
  readonly about: string;
  /** The built-in tree that goes through the case under this config. */
  readonly subject: string;
  readonly keys: KeyTypeName;
  readonly spec: string;
  readonly routing: Routing;
  readonly config: Config;
  readonly steps: readonly Exchange[];
  /** That tree after the last step. */
  readonly root: Node | null;
}

const step = (name: string, ...args: Json[]): Step => ({ name, args });

export function traceVectors(): TraceVector[] {
  const restructuring = families.flatMap((family) =>
    [...witnessesOf(family)].map(([name, changes]) => {
      return traceVector(family, name, family.cases[name] as string, changes);
    }),
  );
  return [...answerTraces(), ...restructuring];
}

/** The answers that no restructuring shows. */
function answerTraces(): TraceVector[] {
  const roomy = { subject: schwering.subject, config: { capacity: 32, addressSize: 1 } };
  return [
    traceVector(roomy, "answers", "Inserts, replacements and deletes, of present and absent keys.", [
      step("delete", "a"),
      step("insert", "a", "1"),
      step("insert", "a", "2"),
      step("get", "a"),
      step("set", "b", "3"),
      step("set", "b", ""),
      step("get", "b"),
      step("delete", "a"),
      step("delete", "a"),
      step("delete", "b"),
    ]),
    traceVector(
      roomy,
      "utf-8-order",
      "Keys sort by their UTF-8 bytes, which is neither UTF-16's order nor any locale's.",
      ["😀", "Ａ", "é", "e\u0301", "z", "Z", "a b", "a", "10", "9"].map((key) => step("set", key, "v")),
    ),
  ];
}

function traceVector(
  { subject, config }: { subject: Subject; config: Config },
  name: string,
  about: string,
  changes: readonly Step[],
): TraceVector {
  const tree = subject.create?.(config) as Tree;
  const oracle = new SortedArray();
  const answered = (each: Step): Exchange => {
    return { op: each.name, args: each.args as Json[], ok: (call(oracle, each) ?? null) as Json };
  };
  for (const change of changes) call(tree, change);
  return {
    name: `${subject.name}/${name}`,
    about,
    subject: subject.name,
    keys: subject.keys ?? "string",
    spec: subject.spec as string,
    routing: subject.routing as Routing,
    config,
    steps: [...changes.map(answered), ...queriesAfter(changes, oracle.size).map(answered)],
    root: tree.snapshot?.() as Node | null,
  };
}

/** Enough to show a lost key, a stale separator, a broken link or a wrong count. */
function queriesAfter(changes: readonly Step[], size: number): Step[] {
  const keys = [...new Set(changes.map(({ args }) => args[0] as Key))].sort(compareKeys);
  const changed = changes.at(-1)?.args[0] as Key;
  return [
    step("size"),
    step("entries"),
    step("range", keys[0] as Key, changed),
    step("range", changed, keys.at(-1) as Key),
    ...keys.flatMap((key) => [step("get", key), step("rank", key)]),
    ...Array.from({ length: size + 1 }, (_, index) => step("at", index)),
  ];
}
