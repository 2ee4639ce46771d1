import type { Config, Entry, Key, Node, Routing } from "../../../spec/contract.ts";
import type { Rule } from "../../../spec/rule.ts";

/** A snapshot with its verdict. The verdict is stated here, and a test holds the rules to it. */
export interface Example {
  readonly name: string;
  readonly about: string;
  /** The first rule of the profile that it breaks. */
  readonly breaks?: Rule;
  readonly root: unknown;
  readonly entries?: readonly Entry[];
}

/** Examples that share what is needed to judge them. */
export interface Setting {
  readonly spec: string;
  readonly routing: Routing;
  readonly config: Config;
  readonly examples: readonly Example[];
}

export const valid = (name: string, about: string, root: Node | null): Example => ({ name, about, root });

export const invalid = (breaks: Rule, name: string, about: string, root: unknown): Example => {
  return { name, about, breaks, root };
};

export const leaf = (...keys: Key[]): Node => ({ keys });

export const inner = (keys: Key[], ...children: (Node | null)[]): Node => ({ keys, children });
