export function table(columns: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "None.";
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [columns, columns.map(() => "---"), ...rows].map(line).join("\n");
}

export function link(label: string, target: string): string {
  return `[${label}](${target})`;
}

/** The anchor that GitHub gives a heading. */
export function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{Nd} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Escapes what Markdown would read as markup, and leaves code spans as they are. */
export function text(prose: string): string {
  return prose.replace(/`[^`]*`|[\\*$~]|\b_|_\b|<(?=[a-z/!?])|\](?=\()/gi, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
}
