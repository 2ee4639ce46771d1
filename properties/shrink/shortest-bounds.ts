import { isDeepStrictEqual } from "node:util";
import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { contents } from "../../spec/search-tree/contents.ts";
import { ARGUMENT_LIMITS, type Bounds, type EntrySize, inOrder } from "../explore/bounds.ts";
import { extremeSizes } from "../explore/entry-sizes.ts";
import { type ArgumentKind, count, entries, keys } from "../operations/argument-kinds.ts";
import { openCursor } from "../operations/cursors.ts";
import { isBuild, isClone } from "../operations/lifecycle.ts";
import { kindsOf, tableOf } from "../operations/table.ts";
import { type Description, operationsOf, sizesUnder } from "../subject/description.ts";
import { fits, roomForValue } from "../subject/sizes.ts";
import type { Step, Trace } from "../trace.ts";
import { keysIn, mapTrace } from "./arguments.ts";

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
  const most = (least: number, among: readonly Step[], ...kinds: ArgumentKind[]): number => {
    const figures = among.flatMap((step) =>
      kindsOf(description, step).map(
        (kind, i) => (kinds.includes(kind) && kind.magnitude?.(step.args[i])) || 0,
      ),
    );
    return Math.max(least, ...figures);
  };
  const table = tableOf(description);
  const calls = steps.filter((step) => !isBuild(step));
  const clones = steps.filter(isClone).length;
  const afterClone = clones === 0 ? 0 : steps.length - 1 - steps.findIndex(isClone);
  // Sharing shows after a change to one tree and, unless a rule compares each with its oracle, a look at the other.
  const toSeeSharing = description.rules.some(({ id }) => id === contents.id) ? 1 : 2;
  const faults = description.faults.filter((kind) => steps.some(({ fault }) => fault === kind));
  return {
    config,
    operations: operationsOf(description),
    entrySizes: inOrder(pairs),
    maxListItems: most(ARGUMENT_LIMITS.maxListItems, calls, keys, entries),
    maxCount: most(ARGUMENT_LIMITS.maxCount, calls, count),
    ...(description.builds && {
      maxBuildEntries: most(ARGUMENT_LIMITS.maxListItems, steps.filter(isBuild), entries),
    }),
    ...(table.withEffect("clones").length > 0 && {
      maxClones: Math.max(1, clones),
      maxStepsAfterClone: Math.max(toSeeSharing, afterClone),
    }),
    ...(table.all.includes(openCursor) && {
      maxCursors: Math.max(1, ...mostOpenCursors(description, steps)),
    }),
    ...(faults.length > 0 && { faults }),
  };
}

/** For each tree that opens a cursor, how many numbers it uses. */
function mostOpenCursors(description: Description, steps: readonly Step[]): number[] {
  const openings = steps.filter((step) => tableOf(description).of(step) === openCursor);
  const numbersOf = (tree = 0): number =>
    new Set(openings.filter((step) => (step.tree ?? 0) === tree).map(({ args }) => args[0])).size;
  return openings.map(({ tree }) => numbersOf(tree));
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
    ...(bounds.maxCursors === 1 ? [{ maxCursors: 2 }] : []),
    ...(description.faults.length > 0 ? [{ faults: description.faults }] : []),
    ...(sizes.maxValueBytes < Infinity
      ? [{ entrySizes: everyPair(upTo(sizes.maxKeyBytes), () => upTo(sizes.maxValueBytes)) }]
      : []),
  ];
  return wider
    .map((change) => ({ ...bounds, ...change }))
    .find((next) => next.entrySizes.length <= MOST_SIZES && !isDeepStrictEqual(next, bounds));
}
