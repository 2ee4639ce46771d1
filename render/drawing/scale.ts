import type { PicturedNode } from "../../properties/run/frames.ts";
import type { Gauge } from "../../spec/rule.ts";
import { COLUMN_WIDTH, cellLabelOf, columnsOf } from "./labels.ts";

export const CELL_PADDING = 6;
const MAX_LABEL_COLUMNS = 12;
/** Room for the labels of both limits. */
const MIN_LIMIT_WIDTH = 104;

/** What all the nodes of a drawing share, so that they can be compared by eye. */
export interface Scale {
  readonly pixelsPerUnit: number;
  /** Whether cells have a second line, for values. */
  readonly showsValues: boolean;
  /** Whether nodes have a row for cursors. */
  readonly showsCursors: boolean;
}

export interface Fill extends Gauge {
  readonly used: number;
  /** How far the node's bar reaches: to its contents or its limits, whichever is more. */
  readonly extent: number;
}

export function fillOf({ gauge, keys }: Pick<PicturedNode, "gauge" | "keys">): Fill {
  const known = gauge ?? { unit: "keys", parts: keys.map(() => 1) };
  const used = known.parts.reduce((sum, part) => sum + part, known.overhead ?? 0);
  return { ...known, used, extent: Math.max(used, known.least ?? 0, known.most ?? 0) };
}

/** The scale at which every key can be read, unless that would make a node wider than `maxNodeWidth`. */
export function scaleFor(
  nodes: readonly Pick<PicturedNode, "gauge" | "keys" | "values" | "cursors">[],
  maxNodeWidth: number,
): Scale {
  let wanted = 1;
  let longest = 1;
  for (const node of nodes) {
    const { parts, extent, most } = fillOf(node);
    longest = Math.max(longest, extent);
    if (most) wanted = Math.max(wanted, MIN_LIMIT_WIDTH / most);
    for (const [i, key] of node.keys.entries()) {
      const columns = columnsOf(cellLabelOf(key).slice(0, MAX_LABEL_COLUMNS));
      wanted = Math.max(wanted, (columns * COLUMN_WIDTH + CELL_PADDING + 2) / (parts[i] || 1));
    }
  }
  return {
    pixelsPerUnit: Math.min(wanted, maxNodeWidth / longest),
    showsValues: nodes.some(({ values }) => values?.some((value) => value !== "")),
    showsCursors: nodes.some(({ cursors }) => cursors),
  };
}
