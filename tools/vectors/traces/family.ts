import { call } from "../../../properties/operations/table.ts";
import type { Random } from "../../../properties/random.ts";
import type { Step } from "../../../properties/trace.ts";
import type { Config, Entry, Key, Routing, Subject, Tree } from "../../../spec/contract.ts";
import { type TreeView, viewTree } from "../../../spec/tree-view.ts";

/** One of our trees under one config, and the ways in which it can restructure. */
export interface Family {
  readonly subject: Subject;
  readonly config: Config;
  /** What happens in each case, by its name. */
  readonly cases: Readonly<Record<string, string>>;
  /** The size to which a search lets the tree grow. */
  readonly maxEntries: number;
  drawEntry(random: Random): Entry;
  create(): Tree;
  /** Takes a step on a tree from `create`, and names the cases that it went through. */
  casesOf(tree: Tree, step: Step): readonly string[];
}

/** A step that added or removed `key`, or replaced its value. */
export interface Change {
  readonly deletes: boolean;
  readonly key: Key;
  readonly before: TreeView;
  readonly after: TreeView;
}

export type VisibleCase = readonly [about: string, happened: (change: Change) => boolean];

/** A family whose cases can be told from the snapshots before and after a step. */
export function seenInSnapshots(
  family: Pick<Family, "subject" | "config" | "maxEntries" | "drawEntry">,
  cases: Readonly<Record<string, VisibleCase>>,
): Family {
  const { subject, config } = family;
  const view = (tree: Tree): TreeView => viewTree(tree.snapshot?.(), subject.routing as Routing);
  return {
    ...family,
    cases: Object.fromEntries(Object.entries(cases).map(([name, [about]]) => [name, about])),
    create: () => subject.create?.(config) as Tree,
    casesOf(tree, step) {
      const before = view(tree);
      call(tree, step);
      const change = { deletes: step.name === "delete", key: step.args[0] as Key, before, after: view(tree) };
      return Object.keys(cases).filter((name) => cases[name]?.[1](change));
    },
  };
}

const CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

export function drawText(random: Random, bytes: number): string {
  return Array.from({ length: bytes }, () => random.pick(CHARACTERS)).join("");
}
