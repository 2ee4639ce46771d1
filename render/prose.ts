import wrapAnsi from "wrap-ansi";
import { print } from "./terminal.ts";

const WIDEST = 110;

/** A paragraph wrapped to the terminal. `lead` starts its first line, and the other lines start below the text. */
export function paragraph(text: string, indent = 0, lead = ""): string {
  const margin = Math.max(indent, lead.length);
  const width = Math.max(20, Math.min(process.stdout.columns || WIDEST, WIDEST) - margin);
  return lead.padEnd(margin) + wrapAnsi(text, width).replaceAll("\n", `\n${" ".repeat(margin)}`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, undefined, 2));
}
