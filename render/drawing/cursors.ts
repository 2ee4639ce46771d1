import type { CursorMark } from "../../properties/run/cursor-marks.ts";
import { type Markup, markup } from "./markup.ts";

export const CURSORS_HEIGHT = 17;
const DIGIT_WIDTH = 6.1;
const TIP_HEIGHT = 6;
const TAG_HEIGHT = 12;

/**
 * A tag for each place that has cursors, pointing up at a cell or at the gap between two. `edges` are those of the
 * cells, and `y` is their lower side.
 */
export function drawCursors(
  marks: readonly CursorMark[],
  edges: readonly number[],
  y: number,
  kind: "cursor" | "departed",
): Markup[] {
  const numbersAt = new Map<number, number[]>();
  for (const { number, index, isGone } of marks) {
    const left = edges[Math.min(index, edges.length - 1)] as number;
    const x = isGone ? left : (left + (edges[index + 1] ?? left)) / 2;
    // Cells can be narrower than a tag, which would then hide its neighbour.
    const near = [...numbersAt.keys()].find((other) => Math.abs(other - x) < TAG_HEIGHT) ?? x;
    numbersAt.set(near, [...(numbersAt.get(near) ?? []), number]);
  }
  return Array.from(numbersAt, ([x, numbers]) => {
    const label = numbers.join(",");
    const half = (label.length * DIGIT_WIDTH) / 2 + 3;
    const outline = markup`M${x} ${y - 2}l${half} ${TIP_HEIGHT}v${TAG_HEIGHT}h${-2 * half}v${-TAG_HEIGHT}z`;
    const title = `${numbers.map((number) => `cursor${number}`).join(", ")} ${kind === "cursor" ? "should stand here" : "stood here before the step"}`;
    return markup`<g class="${kind}"><title>${title}</title><path d="${outline}"/><text x="${x}" y="${y + 13}">${label}</text></g>`;
  });
}
