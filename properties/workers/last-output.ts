// What a process wrote before it ended. A log names the cause in its last lines, and a crash report in its first.

const KEPT_HEAD = 8000;
const KEPT_TAIL = 8000;
const GAP = "\n…\n";

/** The first line of a sanitizer's report, or of a panic in Go or Rust. */
const CRASH_REPORT =
  /^(?:==\d+== ?(?:ERROR|WARNING): \w+Sanitizer|WARNING: ThreadSanitizer|panic: |fatal error: |thread .* panicked at|\S+: runtime error: )/gm;

/** Where the last crash report starts, or -1. */
export function crashReportAt(output: string): number {
  return [...output.matchAll(CRASH_REPORT)].at(-1)?.index ?? -1;
}

/** Adds text to what was kept. Past the limit it keeps the end, and the head of the last crash report. */
export function appendOutput(kept: string, text: string): string {
  const all = kept + text;
  const tailAt = all.length - KEPT_TAIL;
  if (tailAt <= KEPT_HEAD + GAP.length) return all;
  const headAt = crashReportAt(all);
  if (headAt < 0) return all.slice(-KEPT_TAIL - KEPT_HEAD);
  if (headAt + KEPT_HEAD >= tailAt) return all.slice(Math.min(headAt, tailAt));
  return all.slice(headAt, headAt + KEPT_HEAD) + GAP + all.slice(tailAt);
}

/** AddressSanitizer ends with a map of the memory and fifty lines of legend, which say nothing about the tree. */
export function withoutLegend(output: string): string {
  return output
    .replace(/^Shadow bytes around the buggy address:[\s\S]*?(?=^==\d+==ABORTING|$(?![\s\S]))/m, "")
    .trimEnd();
}
