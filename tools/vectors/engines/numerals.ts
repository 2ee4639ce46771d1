import type { Recorder } from "./recorder.ts";

// Keys are numerals of two digits. The even ones are stored, so that each gap has a key to ask about.

export function numerals(from: number, to: number, step = 1): string[] {
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => String(from + i * step));
}

/** Enough for three levels in a tree whose nodes hold four entries. */
export const STORED = numerals(12, 70, 2);
/** Each stored key, each gap, and a key past each end. */
export const PROBES = numerals(11, 71);

export function fill(tree: Recorder, keys: readonly string[] = STORED, mark = "a"): void {
  for (const key of keys) tree.call("set", key, mark + key.slice(0, 1));
}

export function deleteEach(tree: Recorder, keys: readonly string[]): void {
  for (const key of keys) tree.call("delete", key);
}

/** Runs of keys at the start, in the middle and at the end, each longer than such a node. */
export function deleteRuns(tree: Recorder): void {
  deleteEach(tree, [...numerals(12, 22, 2), ...numerals(34, 48, 2), ...numerals(60, 70, 2)]);
}
