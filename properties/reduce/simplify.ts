import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { configIndex, signatureOf, sizesUnder } from "../subject/description.ts";
import { roomForValue } from "../subject/sizes.ts";
import { below, type Pass, withStep } from "./pass.ts";
import { keysIn, mapTrace, valuesIn, withKeys, withPlainKeys, withPlainValues } from "./terms.ts";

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
      return cut && mapTrace(description, cut, { value: (value, key) => value.slice(0, room(key)) });
    };
  }
};

export const plainTerms: Pass = (trace, description) => [
  () => withPlainKeys(description, trace),
  () => withPlainValues(description, trace),
];

export const shrinkValues: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minValueBytes;
  const sizes = valuesIn(description, trace).map(sizeBytes);
  for (const most of below(
    sizes.reduce((a, b) => Math.max(a, b), 0),
    least,
  )) {
    yield () => withPlainValues(description, trace, (bytes) => Math.min(bytes, most));
  }
  for (const [serial, size] of sizes.entries()) {
    for (const smaller of below(size, least)) {
      let i = 0;
      const shrunk = (value: string): string => (i++ === serial ? value.slice(0, smaller) : value);
      yield () => mapTrace(description, trace, { value: shrunk });
    }
  }
};

/** All the longest keys at once. */
export const capStringKeys: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minKeyBytes;
  const keys = keysIn(description, trace).filter((key) => typeof key === "string");
  for (const most of below(
    keys.reduce((a, key) => Math.max(a, sizeBytes(key)), 0),
    least,
  )) {
    yield () => withPlainKeys(description, trace, (key) => Math.min(sizeBytes(key), most));
  }
};

export const shrinkStringKeys: Pass = function* (trace, description) {
  const least = sizesUnder(description, trace.config).minKeyBytes;
  for (const key of keysIn(description, trace).filter((each) => typeof each === "string")) {
    for (const smaller of below(sizeBytes(key), least)) {
      yield () => withPlainKeys(description, trace, (other) => (other === key ? smaller : sizeBytes(other)));
      // A fault may turn on what the keys spell.
      yield () => withKeys(description, trace, [key], [[...key].slice(0, smaller).join("")]);
    }
  }
};

/** For a fault that needs 0 or a negative key, and so does not survive renumbering from 1. */
export const shrinkIntegerKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace).filter((key) => typeof key === "number");
  if (keys.every((key, rank) => key === rank + 1)) return;
  for (let zero = 0; zero <= keys.length; zero++) {
    yield () =>
      withKeys(
        description,
        trace,
        keys,
        keys.map((_, rank) => rank - zero),
      );
  }
  for (const key of keys) {
    for (const nearer of below(Math.abs(key), 0))
      yield () => withKeys(description, trace, [key], [Math.sign(key) * nearer || 0]);
  }
};

export const mergeKeys: Pass = function* (trace, description) {
  const keys = keysIn(description, trace);
  const built = new Set(
    keysIn(description, { ...trace, steps: trace.steps.filter(({ name }) => name === "build") }),
  );
  for (const [rank, key] of keys.entries()) {
    for (const neighbour of [keys[rank - 1], keys[rank + 1]]) {
      // A `build` cannot hold a key twice.
      if (neighbour !== undefined && !(built.has(key) && built.has(neighbour)))
        yield () => withKeys(description, trace, [key], [neighbour]);
    }
  }
};

export const simplifySteps: Pass = function* (trace, description) {
  for (const [i, { name, args, tree, fault }] of trace.steps.entries()) {
    if (fault) yield () => withStep(trace, i, { fault: undefined });
    if (name === "insert") yield () => withStep(trace, i, { name: "set" });
    if (tree) yield () => withStep(trace, i, { tree: 0 });
    for (const [k, kind] of signatureOf(description, name).entries()) {
      if (kind !== "count") continue;
      for (const count of below(args[k] as number, 0))
        yield () => withStep(trace, i, { args: args.with(k, count) });
    }
  }
};
