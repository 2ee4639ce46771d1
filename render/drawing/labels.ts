import type { Key } from "../../spec/contract.ts";
import { hexOfKey, isByteKey } from "../../spec/keys.ts";

/** Of the 12-pixel monospaced font in which keys are set. */
export const COLUMN_WIDTH = 7.3;

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u;

/** Text with an escape for each character that would not show, or that XML cannot hold. */
export function visible(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
}

/** A key or value without quotes. Spaces are marked, since two keys may differ in nothing else. */
export function labelOf(item: Key): string {
  if (isByteKey(item)) return `0x${hexOfKey(item)}`;
  return item === "" ? '""' : visible(String(item)).replaceAll(" ", "␣");
}

/** A cell has no room for the "0x" of a key of raw bytes. */
export const cellLabelOf = (key: Key): string => (isByteKey(key) ? hexOfKey(key) : labelOf(key));

export function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text) columns += WIDE.test(character) ? 2 : 1;
  return columns;
}

/** Loses its middle, since keys that are neighbours often share their start. */
export function shortened(text: string, columns: number): string {
  if (text.length <= 2 * columns && columnsOf(text) <= columns) return text;
  if (columns < 2) return "";
  const fitting = (characters: string[], room: number): string[] => {
    let used = 0;
    return characters.filter((character) => {
      used += columnsOf(character);
      return used <= room;
    });
  };
  const tailColumns = Math.floor((columns - 1) / 2);
  const head = fitting([...text.slice(0, 2 * columns)], columns - 1 - tailColumns);
  const tail = fitting([...text.slice(-2 * columns)].reverse(), tailColumns).reverse();
  return `${head.join("")}…${tail.join("")}`;
}
