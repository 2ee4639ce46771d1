import type { Config, Json } from "../spec/contract.ts";

/** One call. Generators, the explorer and the shrinker all speak in these. */
export interface Step {
  readonly name: string;
  readonly args: readonly unknown[];
  /** Which tree: 0 or absent for the first, n for the one that the nth `clone` made. */
  readonly tree?: number;
  /** The call is first made to fail at each point where a fault of this kind can strike. */
  readonly fault?: string;
  /** The answer is judged, but no snapshot is taken after it. A report does not keep this. */
  readonly unchecked?: boolean;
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

export function toOp({ name, args, tree, fault }: Step): Op {
  return [`${name}${fault ? `!${fault}` : ""}${tree ? `@${tree}` : ""}`, ...(args as Json[])];
}

export function toStep([label, ...args]: Op): Step {
  const [, name = label, fault, tree] = /^([^!@]+)(?:!([^@]+))?(?:@(\d+))?$/.exec(label) ?? [];
  return { name, args, tree: tree === undefined ? undefined : Number(tree), fault };
}
