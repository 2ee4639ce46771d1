import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { keyTypes } from "../keys/key-types.ts";
import { cutTo, runningValue } from "../keys/values.ts";
import { below } from "../numbers.ts";
import { isBuild } from "../operations/lifecycle.ts";
import { tableOf } from "../operations/table.ts";
import { configIndex, sizesUnder } from "../subject/description.ts";
import { roomForValue } from "../subject/sizes.ts";
import type { Trace } from "../trace.ts";
import { keysIn, mapTrace, valuesIn, withKeys, withPlainKeys, withPlainValues } from "./arguments.ts";
import { type Pass, withStep } from "./pass.ts";

// Passes that keep a trace's length.

/** Entries that no longer fit are cut to the new limits. */
export const smallerConfig: Pass = function* (trace, description) {
  for (const { config, sizes } of description.configs.slice(0, configIndex(description, trace.config))) {
    yield () => ({ ...trace, config });
    yield () => {
      const cut = withPlainKeys(description, { ...trace, config }, (key) =>
        Math.min(sizeBytes(key), sizes.maxKeyBytes),
      );
      const room = (key: Key | undefined): number =>
        roomForValue(sizes, key === undefined ? sizes.minKeyBytes : sizeBytes(key));
      return cut && mapTrace(description, cut, { value: (value, key) => cutTo(value, room(key)) });
    };
  }
};

export const plainArguments: Pass = (trace, description) => [
  () => withPlainKeys(description, trace),
  () => withPlainValues(description, trace),
  () => withPlainValues(description, trace, undefined, runningValue),
];

export const shrinkValues: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minValueBytes;
  const values = valuesIn(description, trace);
  const sizes = values.map(sizeBytes);
  const withValue = (serial: number, fresh: string): Trace => {
    let i = 0;
    return mapTrace(description, trace, { value: (value) => (i++ === serial ? fresh : value) });
  };
  for (const most of below(
    sizes.reduce((a, b) => Math.max(a, b), 0),
    least,
  )) {
    yield () => withPlainValues(description, trace, (bytes) => Math.min(bytes, most));
    // A fault may turn on what the values spell.
    yield () => mapTrace(description, trace, { value: (value) => cutTo(value, most) });
  }
  for (const [serial, value] of values.entries()) {
    const size = sizeBytes(value);
    for (const smaller of below(size, least)) {
      yield () => withValue(serial, cutTo(value, smaller));
      if (size > value.length)
        yield () => withValue(serial, value.slice(cutTo(value, size - smaller).length));
    }
  }
};

/** All the longest keys at once. */
export const capKeySizes: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minKeyBytes;
  const keys = keysIn(description, trace);
  for (const most of below(
    keys.reduce((a: number, key) => Math.max(a, sizeBytes(key)), 0),
    least,
  )) {
    yield () => withPlainKeys(description, trace, (key) => Math.min(sizeBytes(key), most));
  }
};

export const shrinkKeySizes: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minKeyBytes;
  for (const key of keysIn(description, trace)) {
    for (const smaller of below(sizeBytes(key), least)) {
      yield () => withPlainKeys(description, trace, (other) => (other === key ? smaller : sizeBytes(other)));
      // A fault may turn on what the keys spell.
      yield () => withKeys(description, trace, [key], [keyTypes[description.keys].resized(key, smaller)]);
    }
  }
};

export const simplifyKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace);
  for (const simpler of keyTypes[description.keys].simpler?.(keys) ?? [])
    yield () => withKeys(description, trace, keys, simpler);
};

export const mergeKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace);
  const built = new Set(keysIn(description, { ...trace, steps: trace.steps.filter(isBuild) }));
  for (const [rank, key] of keys.entries()) {
    for (const neighbour of [keys[rank - 1], keys[rank + 1]]) {
      // A `build` cannot hold a key twice.
      if (neighbour !== undefined && !(built.has(key) && built.has(neighbour)))
        yield () => withKeys(description, trace, [key], [neighbour]);
    }
  }
};

export const simplifySteps: Pass = function* (trace, description) {
  for (const [i, step] of trace.steps.entries()) {
    const { args: kinds, plainer } = tableOf(description).of(step);
    if (step.fault) yield () => withStep(trace, i, { fault: undefined });
    if (plainer) yield () => withStep(trace, i, { name: plainer.name });
    if (step.tree) yield () => withStep(trace, i, { tree: 0 });
    for (const [k, kind] of kinds.entries()) {
      for (const simpler of kind.simpler?.(step.args[k]) ?? [])
        yield () => withStep(trace, i, { args: step.args.with(k, simpler) });
    }
  }
};
