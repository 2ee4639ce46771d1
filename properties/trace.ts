import type { ArgumentKind, Config, Entry, Json, Key } from "../spec/contract.ts";

/** One call. Generators, the explorer and the reducer all speak in these. */
export interface Step {
  readonly name: string;
  readonly args: readonly unknown[];
  /** Which tree: 0 or absent for the first, n for the one that the nth `clone` made. */
  readonly tree?: number;
  /** The call is first made to fail at each point where a fault of this kind can strike. */
  readonly fault?: string;
  /** The answer is judged, but no snapshot is taken after it. A report does not keep this. */
  readonly quiet?: boolean;
}

/** A tree is created with the config, unless the first step is `build`. */
export interface Trace {
  readonly config: Config;
  readonly steps: readonly Step[];
  /** So many of the first steps were checked before, and need no snapshots. */
  readonly knownToPass?: number;
}

/** A step as a report writes it: `["set", 5, "a"]`, `["get@1", 5]`, `["set!allocate", 5, "a"]`. */
export type Op = readonly [name: string, ...args: Json[]];

export type Signature = readonly (ArgumentKind | "config")[];

/** The steps that are not custom operations, with their arguments. */
export const signatures: Readonly<Record<string, Signature>> = {
  get: ["key"],
  set: ["key", "value"],
  insert: ["key", "value"],
  delete: ["key"],
  entries: [],
  range: ["key", "key"],
  at: ["count"],
  rank: ["key"],
  size: [],
  clone: [],
  build: ["entries"],
  // Drops the trees and starts again in the same process, for faults that leak between trees.
  create: ["config"],
};

export const QUERIES: ReadonlySet<string> = new Set(["get", "entries", "range", "at", "rank", "size"]);

/** The steps that need no tree before them. */
export const STARTS: ReadonlySet<string> = new Set(["build", "create"]);

export function toOp({ name, args, tree, fault }: Step): Op {
  return [`${name}${fault ? `!${fault}` : ""}${tree ? `@${tree}` : ""}`, ...(args as Json[])];
}

export function toStep([label, ...args]: Op): Step {
  const [, name = label, fault, tree] = /^([^!@]+)(?:!([^@]+))?(?:@(\d+))?$/.exec(label) ?? [];
  return { name, args, tree: tree === undefined ? undefined : Number(tree), fault };
}

export interface ArgumentMap {
  key?(key: Key): Key;
  /** `key` is the one that the value goes with, if any, before it was mapped. */
  value?(value: string, key: Key | undefined): string;
}

/** A step with its keys and values replaced, wherever among its arguments they stand. */
export function mapArguments(step: Step, signature: Signature, map: ArgumentMap): Step {
  const mapKey = (key: Key): Key => map.key?.(key) ?? key;
  const mapValue = (value: string, key: Key | undefined): string => map.value?.(value, key) ?? value;
  let lastKey: Key | undefined;
  const args = step.args.map((arg, i) => {
    switch (signature[i]) {
      case "key":
        lastKey = arg as Key;
        return mapKey(lastKey);
      case "value":
        return mapValue(arg as string, lastKey);
      case "keys":
        return (arg as Key[]).map(mapKey);
      case "entries":
        return (arg as Entry[]).map(([key, value]) => [mapKey(key), mapValue(value, key)]);
      default:
        return arg;
    }
  });
  return { name: step.name, args, tree: step.tree, fault: step.fault, quiet: step.quiet };
}

/** Up to this length, the rules are checked after each step. */
const FULLY_CHECKED_STEPS = 400;
const CHECKS_OF_A_LONG_TRACE = 4;

/** Checking a large tree after each step takes quadratic time, so a long trace is checked at a few steps and its last. */
export function paced(trace: Trace): Trace {
  const length = lengthOf(trace);
  return checkedEvery(length <= FULLY_CHECKED_STEPS ? 1 : Math.ceil(length / CHECKS_OF_A_LONG_TRACE), trace);
}

/** A snapshot costs many times what a step does, and a trace that was made from a failing one mostly fails at its end. */
export function hasty(trace: Trace): Trace {
  return checkedEvery(Infinity, trace);
}

/** The last two steps are always checked, since some rules compare two snapshots. */
function checkedEvery(stride: number, { config, steps, knownToPass = 0 }: Trace): Trace {
  return {
    config,
    steps: steps.map((step, i) => {
      const quiet = ((i + 1) % stride !== 0 || i + 1 < knownToPass) && i < steps.length - 2;
      const { name, args, tree, fault } = step;
      return quiet === (step.quiet ?? false) ? step : { name, args, tree, fault, quiet };
    }),
  };
}

/** The steps, with a `build` counted as one for each entry that it loads: about how large the tree can get. */
export function lengthOf({ steps }: Trace): number {
  return steps.reduce(
    (sum, { name, args }) => sum + (name === "build" ? Math.max(1, (args[0] as Entry[]).length) : 1),
    0,
  );
}

/** The configs that a trace uses: its own, and those of its `create` steps. */
export function configsOf({ config, steps }: Trace): Config[] {
  return [config, ...steps.filter(({ name }) => name === "create").map(({ args }) => args[0] as Config)];
}

export function keysOf(step: Step, signature: Signature): Key[] {
  const keys: Key[] = [];
  for (let i = 0; i < signature.length; i++) {
    const arg = step.args[i];
    if (signature[i] === "key") keys.push(arg as Key);
    else if (signature[i] === "keys") for (const key of arg as Key[]) keys.push(key);
    else if (signature[i] === "entries") for (const [key] of arg as Entry[]) keys.push(key);
  }
  return keys;
}
