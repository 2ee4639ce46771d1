import type { Picture } from "../../properties/run/frames.ts";
import { treeDot } from "../../render/drawing/tree-dot.ts";
import { treeSvg } from "../../render/drawing/tree-svg.ts";
import { writeOutput } from "../write-output.ts";

export interface ExportOptions {
  readonly svg?: string;
  readonly dot?: string;
}

/** Does what `--svg` and `--dot` ask, and returns the files written. */
export function exportTree(
  picture: Picture,
  marked: readonly number[] | undefined,
  { svg, dot }: ExportOptions,
  input?: string,
): string[] {
  if (svg !== undefined) writeOutput(svg, treeSvg(picture, marked), input);
  if (dot !== undefined) writeOutput(dot, treeDot(picture, marked), input);
  return [svg, dot].filter((file) => file !== undefined);
}
