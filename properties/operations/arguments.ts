import type { Key } from "../../spec/contract.ts";
import type { Step } from "../trace.ts";
import type { ArgumentKind, Replacer } from "./argument-kinds.ts";

export interface ArgumentMap {
  key?(key: Key): Key;
  /** `key` is the one that the value goes with, if any, before it was mapped. */
  value?(value: string, key: Key | undefined): string;
}

/** A step with its keys and values replaced, wherever among its arguments they stand. */
export function mapArguments(step: Step, kinds: readonly ArgumentKind[], map: ArgumentMap): Step {
  let latest: Key | undefined;
  const replace: Replacer = {
    key(key) {
      latest = key;
      return map.key?.(key) ?? key;
    },
    value: (value) => map.value?.(value, latest) ?? value,
  };
  const args = step.args.map((arg, i) => kinds[i]?.map(arg, replace) ?? arg);
  return { name: step.name, args, tree: step.tree, fault: step.fault, unchecked: step.unchecked };
}

export function keysOf(step: Step, kinds: readonly ArgumentKind[]): Key[] {
  const keys: Key[] = [];
  mapArguments(step, kinds, { key: (key) => keys.push(key) });
  return keys;
}

/** Lists are copied, so that an operation which sorts its argument cannot change the trace. */
export function copyOf(args: readonly unknown[]): unknown[] {
  return args.map((arg) => (Array.isArray(arg) ? copyOf(arg) : arg));
}
