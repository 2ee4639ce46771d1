import colors from "picocolors";

export const { bold, dim, green, red, yellow } = colors.createColors(
  process.stdout.isTTY === true && colors.isColorSupported,
);

/** Text from a user or a subject, with whatever could steer a terminal or break a line written as an escape. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}

/** Rows with their columns lined up. The last column is left ragged. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join("  ")
        .trimEnd(),
  );
}

/** One word of a command for a POSIX shell. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

const REDRAW_MS = 100;

/** One line on standard error that rewrites itself. It shows only on a terminal. */
export class StatusLine {
  private shownAt = 0;

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.shownAt < REDRAW_MS) return;
    this.shownAt = performance.now();
    process.stderr.write(`\r${printable(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.shownAt > 0) process.stderr.write("\r\x1b[K");
    this.shownAt = 0;
  }
}
