import type { Picture } from "../properties/run/frames.ts";
import { plural, show } from "../spec/messages.ts";
import { fillOf } from "./drawing/scale.ts";
import { type LinkedNode, link, nodeAt, pathName } from "./linked-picture.ts";
import { foldedChildren, type Neighbourhood, neighbourhood } from "./neighbourhood.ts";
import { dim, printable, red } from "./terminal.ts";

const DEFAULT_MAX_LINES = 24;
const MAX_KEYS_WIDTH = 72;

export interface TreeTextOptions {
  /** The path of the offending node. */
  readonly marked?: readonly number[];
  /** The marked node and its neighbours are drawn even if they need more. */
  readonly maxLines?: number;
}

/** A tree as an outline, a node a line. Of a large tree, the nodes nearest to the marked one are drawn. */
export function treeText(picture: Picture, options: TreeTextOptions = {}): string[] {
  const { marked: path, maxLines = DEFAULT_MAX_LINES } = options;
  const nodes = link(picture);
  const withCursors = nodes.filter(({ cursors }) => cursors);
  const focus = path ? nodeAt(nodes, path) : (withCursors[0] ?? nodes[0]);
  if (!focus) return [dim("(empty)")];

  // A level on the way down takes up to three lines: its node, and the hidden siblings on each side.
  const levels = nodes.length <= maxLines ? Infinity : Math.max(1, Math.floor(maxLines / 4));
  const draw = (part: Neighbourhood): string[] => outline(part, path && focus);
  const fits = (part: Neighbourhood): boolean => draw(part).length <= maxLines;
  return draw(neighbourhood(nodes, focus, { levels, maxNodes: maxLines, preferred: withCursors, fits }));
}

function outline(part: Neighbourhood, marked: LinkedNode | undefined): string[] {
  const { top, shown } = part;
  const lines = top.parent ? [dim(`… ${plural(top.depth, "level")} above`)] : [];
  const visit = (node: LinkedNode, lead: string, indent: string): void => {
    const open = node.children.some((child) => shown.has(child));
    const text = `${pathName(node)} ${keysText(node)}`;
    const folded = open || node.leaf ? "" : dim(` … ${plural(node.children.length, "child", "children")}`);
    const rest = folded + notesOn(node);
    lines.push(dim(lead) + (node === marked ? `${red(text)}${rest}${red("  ◀ here")}` : text + rest));
    if (!open) return;
    const rows = foldedChildren(node, part);
    for (const [i, row] of rows.entries()) {
      const [branch, trunk] = i === rows.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      if (Array.isArray(row)) lines.push(dim(`${indent}${branch}… ${row.length} more`));
      else visit(row, indent + branch, indent + trunk);
    }
  };
  visit(top, "", "");
  return lines;
}

/** The bytes of a node that reports its page, and the cursors that should stand in it. */
function notesOn(node: LinkedNode): string {
  const { used, most, free } = fillOf(node);
  const page =
    free === undefined || most === undefined ? "" : dim(`  ${used} of ${most} bytes, ${free} free`);
  const cursors = (node.cursors ?? []).map(({ number, key, isGone }) => {
    const shown = printable(show(key));
    return `  cursor${number} should stand ${isGone ? `where ${shown} was` : `on ${shown}`}`;
  });
  return page + cursors.join("");
}

/** Values are the first thing to go when the line is too long, and the middle keys the next. */
function keysText({ keys, values, deleted }: LinkedNode): string {
  const width = (items: string[]): number => items.join(" ").length;
  const bare = keys.map((key, i) => printable(show(key)) + (deleted?.[i] ? "(deleted)" : ""));
  const full = bare.map((key, i) => (values?.[i] ? `${key}:${printable(show(values[i]))}` : key));
  const whole = [full, bare].find((items) => width(items) <= MAX_KEYS_WIDTH);
  if (whole || bare.length <= 2) return `[${(whole ?? bare).join(" ")}]`;

  const ends = (count: number): string[] => {
    return [...bare.slice(0, count), `… ${bare.length - 2 * count} more …`, ...bare.slice(-count)];
  };
  let count = 1;
  while (2 * (count + 1) < bare.length && width(ends(count + 1)) <= MAX_KEYS_WIDTH) count++;
  return `[${ends(count).join(" ")}]`;
}
