import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { plural } from "../../spec/messages.ts";

const [FEW_PARTS, MOST_PARTS] = [4, 8];
const MOST_RANGES = 36;
/** The most runs in a pattern that is told once, with how often it repeats. */
const LONGEST_PATTERN = 4;

/**
 * Many keys, told by their sizes: "370 × (15 of 3 bytes, 1 of 2,048 bytes)".
 * Where they follow no short pattern, it gives the ranks of the few unusual keys, or else how many there are of each size.
 */
export function sizesText(keys: readonly string[]): string {
  const sizes = keys.map(sizeBytes);
  const parts = withPatterns(stretchesOf(sizes, (bytes) => bytes).map(runText));
  const sorted = sizes.toSorted((a, b) => a - b);
  const tally = stretchesOf(sorted, (bytes) => bytes);
  const exceptions = parts.length > FEW_PARTS && tally.length === 2 && exceptionsText(sizes, tally);
  if (exceptions) return exceptions;
  if (parts.length <= MOST_PARTS) return parts.join(", ");
  if (tally.length <= MOST_PARTS) return `a mix of ${tally.map(runText).join(", ")}`;
  const total = sorted.reduce((sum, bytes) => sum + bytes, 0);
  return `from ${sorted[0]} to ${plural(sorted.at(-1) as number, "byte")} each, and ${plural(total, "byte")} in all`;
}

/** "8 bytes each, but 1,024 at ranks 63–64, 128, 190", for keys of two sizes. */
function exceptionsText(sizes: readonly number[], tally: readonly number[][]): string | undefined {
  const [usual, unusual] = tally.toSorted((a, b) => b.length - a.length).map(([bytes]) => bytes) as [
    number,
    number,
  ];
  const ranges = stretchesOf([...sizes.keys()], (rank) => sizes[rank])
    .filter(([rank]) => sizes[rank as number] === unusual)
    .map((ranks) => (ranks.length > 1 ? `${ranks[0]}–${ranks.at(-1)}` : ranks[0]));
  if (ranges.length > MOST_RANGES) return undefined;
  return `${plural(usual, "byte")} each, but ${plural(unusual, "byte")} at ranks ${ranges.join(", ")}`;
}

export function orderOf(keys: readonly Key[]): "ascending" | "descending" | "unordered" {
  const signs = new Set(keys.slice(1).map((key, i) => Math.sign(compareKeys(key, keys[i] as Key))));
  return signs.size > 1 || signs.has(0) ? "unordered" : signs.has(-1) ? "descending" : "ascending";
}

/** The longest stretches of one kind. */
export function stretchesOf<T>(items: readonly T[], kindOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || kindOf(item) !== kindOf(items[i - 1] as T)) runs.push([]);
    runs.at(-1)?.push(item);
  }
  return runs;
}

function runText(run: readonly number[]): string {
  return `${run.length.toLocaleString("en-US")} of ${plural(run[0] as number, "byte")}`;
}

/** Stops early, once there are too many parts to print. */
function withPatterns(runs: readonly string[]): string[] {
  const parts: string[] = [];
  for (let start = 0; start < runs.length && parts.length <= MOST_PARTS; ) {
    let best = { period: 1, times: 1 };
    for (let period = 2; period <= LONGEST_PATTERN; period++) {
      let end = start + period;
      while (end < runs.length && runs[end] === runs[end - period]) end++;
      const times = Math.floor((end - start) / period);
      if (times > 1 && period * times > best.period * best.times) best = { period, times };
    }
    const pattern = runs.slice(start, start + best.period).join(", ");
    parts.push(best.times > 1 ? `${best.times.toLocaleString("en-US")} × (${pattern})` : pattern);
    start += best.period * best.times;
  }
  return parts;
}
