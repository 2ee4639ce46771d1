import type { Picture } from "../../properties/runner/frames.ts";
import { plural, show } from "../../spec/messages.ts";
import { type LinkedNode, link, nodeAt, pathName } from "./linked-picture.ts";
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
  const focus = nodeAt(nodes, path ?? []);
  if (!focus) return [dim("(empty)")];

  // A level on the way down takes up to three lines: its node, and the hidden siblings on each side.
  const levels = nodes.length <= maxLines ? Infinity : Math.max(1, Math.floor(maxLines / 4));
  let top = focus;
  while (top.parent && focus.depth - top.depth < levels) top = top.parent;

  const shown = new Set([top]);
  const reveal = (node: LinkedNode): void => {
    const way: LinkedNode[] = [];
    for (let step: LinkedNode | undefined = node; step && step.depth > top.depth; step = step.parent)
      way.push(step);
    if (way.at(-1)?.parent === top) for (const step of way) shown.add(step);
  };
  const draw = (): string[] => outline(top, shown, path && focus);

  const level = nodes.filter(({ depth }) => depth === focus.depth);
  const place = level.indexOf(focus);
  level.slice(Math.max(0, place - 1), place + 2).forEach(reveal);
  let lines = draw();
  for (const node of nearestFirst(focus, top, maxLines)) {
    reveal(node);
    const more = draw();
    if (more.length > maxLines) break;
    lines = more;
  }
  return lines;
}

/** Breadth first from the focus, through parents as well as children. */
function nearestFirst(focus: LinkedNode, top: LinkedNode, count: number): Set<LinkedNode> {
  const distance = (node: LinkedNode): number => Math.abs(node.index - focus.index);
  const found = new Set([focus]);
  for (const node of found) {
    if (found.size >= count) break;
    const children = node.children.toSorted((a, b) => distance(a) - distance(b));
    for (const child of children.slice(0, count)) found.add(child);
    if (node !== top && node.parent) found.add(node.parent);
  }
  return found;
}

function outline(top: LinkedNode, shown: ReadonlySet<LinkedNode>, marked: LinkedNode | undefined): string[] {
  const lines = top.parent ? [dim(`… ${plural(top.depth, "level")} above`)] : [];
  const visit = (node: LinkedNode, lead: string, indent: string): void => {
    const open = node.children.some((child) => shown.has(child));
    const text = `${pathName(node)} ${keysText(node)}`;
    const folded = open || node.leaf ? "" : dim(` … ${plural(node.children.length, "child", "children")}`);
    lines.push(dim(lead) + (node === marked ? `${red(text)}${folded}${red("  ◀ here")}` : text + folded));
    if (!open) return;
    const rows = withRunsFolded(node.children, shown);
    for (const [i, row] of rows.entries()) {
      const [branch, trunk] = i === rows.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      if (typeof row === "number") lines.push(dim(`${indent}${branch}… ${row} more`));
      else visit(row, indent + branch, indent + trunk);
    }
  };
  visit(top, "", "");
  return lines;
}

/** Each run of hidden children gives way to its length. */
function withRunsFolded(children: LinkedNode[], shown: ReadonlySet<LinkedNode>): (LinkedNode | number)[] {
  const rows: (LinkedNode | number)[] = [];
  for (const child of children) {
    const last = rows.at(-1);
    if (shown.has(child)) rows.push(child);
    else if (typeof last === "number") rows[rows.length - 1] = last + 1;
    else rows.push(1);
  }
  return rows;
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
