import { paragraph } from "../prose.ts";
import { dim, printable } from "../terminal.ts";

export type Field = readonly [label: string, text: string | undefined];

const LABEL_WIDTH = 14;

/** Labelled paragraphs. One with no text is left out. */
export function fieldLines(fields: readonly Field[]): string[] {
  // A no-break space has done its work once the text is wrapped.
  return fields.flatMap(([label, text]) => {
    if (!text) return [];
    const lead = `  ${label}`;
    return [
      dim(lead) + paragraph(printable(text), LABEL_WIDTH, lead).slice(lead.length).replaceAll("\u00a0", " "),
    ];
  });
}
