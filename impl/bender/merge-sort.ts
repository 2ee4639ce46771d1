import type { Entry } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import type { BlockMeter } from "./block-meter.ts";
import { checkedEntry, type Entries, listOf } from "./input.ts";

/** Entries end to end on disk. The array is its own region. */
type Run = Entry<string>[];

/**
 * Corollary 4.2: a stable sort by key in the meter's memory, with its transfers counted.
 * The longer the longest key, the fewer runs can be merged at once.
 */
export function multiwayMergeSort(entries: Entries, meter: BlockMeter): Entry<string>[] {
  const input = Array.from(listOf(entries), checkedEntry);
  const longestBytes = input.reduce((most, [key]) => Math.max(most, sizeBytes(key)), 0);
  const totalBytes = input.reduce((sum, [key]) => sum + sizeBytes(key), 0);
  // Each run needs room for its next key, or for a block if that is more, and so does the output.
  const bufferBytes = Math.max(longestBytes, meter.blockSize);
  const fanIn = Math.floor(meter.memorySize / bufferBytes) - 1;
  if (totalBytes > meter.memorySize && fanIn < 2) {
    throw new RangeError(
      `a merge needs memory for 3 buffers of ${bufferBytes} bytes (the longest key, or a block); memorySize is ${meter.memorySize}`,
    );
  }
  let runs = sortedRuns(input, meter);
  while (runs.length > 1) {
    const merged: Run[] = [];
    for (let i = 0; i < runs.length; i += fanIn) merged.push(merge(runs.slice(i, i + fanIn), meter));
    runs = merged;
  }
  return runs[0] ?? [];
}

/** Fills the memory, sorts it and writes it out, until the input ends. */
function sortedRuns(input: Run, meter: BlockMeter): Run[] {
  const runs: Run[] = [];
  let offset = 0;
  for (let start = 0, end = 0; start < input.length; start = end) {
    let runBytes = 0;
    for (; end < input.length && runBytes + keyBytes(input, end) <= meter.memorySize; end++) {
      runBytes += keyBytes(input, end);
    }
    meter.read(input, offset, runBytes);
    const run = input.slice(start, end).sort((a, b) => compareKeys(a[0], b[0]));
    meter.write(run, 0, runBytes);
    runs.push(run);
    offset += runBytes;
  }
  return runs;
}

interface Cursor {
  readonly run: Run;
  /** Breaks ties between equal keys, which keeps the sort stable. */
  readonly runNumber: number;
  index: number;
  offset: number;
}

function merge(runs: Run[], meter: BlockMeter): Run {
  if (runs.length === 1) return runs[0] as Run;
  const fetchHead = ({ run, index, offset }: Cursor): void => meter.read(run, offset, keyBytes(run, index));
  // A sorted array is a heap.
  const heap = runs.map((run, runNumber): Cursor => ({ run, runNumber, index: 0, offset: 0 })).sort(byHead);
  heap.forEach(fetchHead);
  const output: Run = [];
  let outputBytes = 0;
  for (let least = heap[0]; least; least = heap[0]) {
    const bytes = keyBytes(least.run, least.index);
    output.push(least.run[least.index++] as Entry<string>);
    meter.write(output, outputBytes, bytes);
    outputBytes += bytes;
    least.offset += bytes;
    if (least.index < least.run.length) fetchHead(least);
    else {
      heap[0] = heap.at(-1) as Cursor;
      heap.pop();
    }
    sinkTop(heap);
  }
  return output;
}

function sinkTop(heap: Cursor[]): void {
  const sinking = heap[0] as Cursor;
  for (let parent = 0, child = 1; child < heap.length; parent = child, child = 2 * child + 1) {
    const sibling = heap[child + 1];
    if (sibling && byHead(sibling, heap[child] as Cursor) < 0) child++;
    if (byHead(sinking, heap[child] as Cursor) < 0) return;
    heap[parent] = heap[child] as Cursor;
    heap[child] = sinking;
  }
}

function byHead(a: Cursor, b: Cursor): number {
  return compareKeys(keyAt(a.run, a.index), keyAt(b.run, b.index)) || a.runNumber - b.runNumber;
}

const keyAt = (run: Run, index: number): string => (run[index] as Entry<string>)[0];

const keyBytes = (run: Run, index: number): number => sizeBytes(keyAt(run, index));
