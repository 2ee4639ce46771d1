import { isDeepStrictEqual } from "node:util";
import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { contents } from "../../spec/search-tree/contents.ts";
import { ARGUMENT_LIMITS, type Bounds, type EntrySize, inOrder } from "../explorer/bounds.ts";
import { extremeSizes } from "../explorer/entry-sizes.ts";
import { keysIn, mapTrace } from "../reduce/terms.ts";
import { type Description, operationsOf, signatureOf, sizesUnder } from "../subject/description.ts";
import { fits, roomForValue } from "../subject/sizes.ts";
import type { Trace } from "../trace.ts";

const MOST_SIZES = 12;

/** The least that "shortest" ranges over: all that the trace uses, every operation, and the extreme sizes. */
export function boundsAround(description: Description, trace: Trace): Bounds {
  const { config, steps } = trace;
  const sizes = sizesUnder(description, config);
  const pairs: EntrySize[] = extremeSizes(sizes);
  mapTrace(description, trace, {
    value(value, key: Key | undefined) {
      pairs.push([key === undefined ? sizes.minKeyBytes : sizeBytes(key), sizeBytes(value)]);
      return value;
    },
  });
  for (const bytes of keysIn(description, trace).map(sizeBytes)) {
    if (!pairs.some(([keyBytes]) => keyBytes === bytes)) pairs.push([bytes, sizes.minValueBytes]);
  }
  const most = (least: number, takes: (name: string, kind: string) => boolean): number => {
    const args = steps.flatMap(({ name, args }) =>
      args.filter((_, i) => takes(name, signatureOf(description, name)[i] ?? "")),
    );
    return Math.max(least, ...args.map((arg) => (Array.isArray(arg) ? arg.length : (arg as number))));
  };
  const clones = steps.filter(({ name }) => name === "clone").length;
  const afterClone = clones === 0 ? 0 : steps.length - 1 - steps.findIndex(({ name }) => name === "clone");
  // Sharing shows after a change to one tree and, unless a rule compares each with its oracle, a look at the other.
  const toSeeSharing = description.rules.some(({ id }) => id === contents.id) ? 1 : 2;
  const faults = description.faults.filter((kind) => steps.some(({ fault }) => fault === kind));
  return {
    config,
    operations: operationsOf(description),
    entrySizes: inOrder(pairs),
    maxListItems: most(
      ARGUMENT_LIMITS.maxListItems,
      (name, kind) => name !== "build" && (kind === "keys" || kind === "entries"),
    ),
    maxCount: most(ARGUMENT_LIMITS.maxCount, (name, kind) => name !== "at" && kind === "count"),
    ...(description.builds && {
      maxBuildEntries: most(ARGUMENT_LIMITS.maxListItems, (name) => name === "build"),
    }),
    ...(description.methods.includes("clone") && {
      maxClones: Math.max(1, clones),
      maxStepsAfterClone: Math.max(toSeeSharing, afterClone),
    }),
    ...(faults.length > 0 && { faults }),
  };
}

/** The next wider bounds for a trace of this length, or undefined if there are none worth a search. */
export function widened(description: Description, bounds: Bounds, length: number): Bounds | undefined {
  const sizes = sizesUnder(description, bounds.config);
  const { entrySizes, maxStepsAfterClone = Infinity } = bounds;
  const everyPair = (keySizes: number[], valueSizes: (key: number) => number[]): EntrySize[] => {
    const pairs = keySizes.flatMap((key) => valueSizes(key).map((value): EntrySize => [key, value]));
    return inOrder([
      ...entrySizes,
      ...pairs.filter(([key, value]) => value < Infinity && fits(sizes, key, value)),
    ]);
  };
  const upTo = (most: number): number[] =>
    Array.from({ length: Math.min(most, MOST_SIZES + 1) + 1 }, (_, i) => i);
  const keySizes = entrySizes.map(([key]) => key);
  const wider: Partial<Bounds>[] = [
    {
      entrySizes: everyPair(keySizes, (key) => [
        sizes.maxValueBytes === Infinity ? 1 : roomForValue(sizes, key),
      ]),
    },
    ...(maxStepsAfterClone < length - 1 ? [{ maxStepsAfterClone: maxStepsAfterClone + 1 }] : []),
    ...(description.faults.length > 0 ? [{ faults: description.faults }] : []),
    ...(sizes.maxValueBytes < Infinity
      ? [{ entrySizes: everyPair(upTo(sizes.maxKeyBytes), () => upTo(sizes.maxValueBytes)) }]
      : []),
  ];
  return wider
    .map((change) => ({ ...bounds, ...change }))
    .find((next) => next.entrySizes.length <= MOST_SIZES && !isDeepStrictEqual(next, bounds));
}
