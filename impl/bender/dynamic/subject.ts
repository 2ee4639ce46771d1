import type { Config, Subject } from "../../../spec/contract.ts";
import type { DynamicAtomicOptions } from "./input.ts";
import { DynamicAtomicTree } from "./tree.ts";

/** The constructor checks both fields. */
export const optionsOf = ({ blockSize, beta }: Config): DynamicAtomicOptions =>
  ({ blockSize, beta }) as DynamicAtomicOptions;

export const atomicDynamic = {
  name: "atomic-dynamic",
  spec: "atomic-dynamic",
  routing: "equal-left",
  // The last is the smallest power of two at which the tight cost rule has workloads.
  configs: [{ blockSize: 4 }, { blockSize: 16 }, { blockSize: 16, beta: 3 }, { blockSize: 256 }] as Config[],
  notState: ["elementsRebuilt"],
  create: (config) => new DynamicAtomicTree(optionsOf(config)),
  build: (config, sorted) => new DynamicAtomicTree(optionsOf(config), sorted),
} satisfies Subject<string, DynamicAtomicTree>;
