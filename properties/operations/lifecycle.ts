import type { Config, Entry } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { sumOf } from "../numbers.ts";
import type { Step, Trace } from "../trace.ts";
import { entries } from "./argument-kinds.ts";
import { type Declaration, method } from "./operation.ts";

// The steps that make a tree. No custom operation may take their names, so they can be recognised without the subject.

export const clone = method({ name: "clone", args: [], effect: "clones", run: (tree) => tree.clone() });

/** A new empty tree beside the others, for a custom operation that takes a second one. It is numbered as a clone is. */
export const createAnother: Declaration = { name: "create another", args: [], effect: "clones" };

export const build: Declaration = {
  name: "build",
  args: [entries],
  effect: "builds",
  precondition([list]) {
    const keys = (list as Entry[]).map(([key]) => key);
    const ascends = keys.slice(1).every((key, i) => compareKeys(keys[i] as typeof key, key) < 0);
    return ascends ? undefined : "its keys do not strictly ascend";
  },
};

/** Its argument is a config. It starts again in the same process, for faults that leak between trees. */
export const create: Declaration = { name: "create", args: [], effect: "restarts" };

export const CREATE: Step = { name: create.name, args: [] };

export const isClone = (step: Step): boolean => step.name === clone.name || step.name === createAnother.name;
export const isBuild = (step: Step | undefined): boolean => step?.name === build.name;
export const isCreate = (step: Step | undefined): boolean => step?.name === create.name;
/** Whether a step needs no tree before it. */
export const isStart = (step: Step | undefined): boolean => isBuild(step) || isCreate(step);

export const buildStep = (list: readonly Entry[]): Step => ({ name: build.name, args: [list] });

/** The steps, with a `build` counted as one for each entry that it loads: about how large the tree can get. */
export function lengthOf({ steps }: Trace): number {
  return sumOf(steps, (step) => (isBuild(step) ? Math.max(1, (step.args[0] as Entry[]).length) : 1));
}

/** The configs that a trace uses: its own, and those of its `create` steps. */
export function configsOf({ config, steps }: Trace): Config[] {
  return [config, ...steps.filter(isCreate).map(({ args }) => args[0] as Config)];
}
