// The built-in rules on bytes count whole keys and values, and no values in inner nodes. SQLite keeps rows in
// inner pages too, and moves the tails of long ones to overflow pages. So these rules count what is on the page.
import { type NodeView, type Rule, violationAt } from "btree-spec";
import type { Page } from "./pages.ts";

const source = "SQLite, Database File Format, section 1.6";

const usedBytes = ({ cellBytes }: Page): number => cellBytes.reduce((sum, bytes) => sum + bytes, 0);
const leastBytes = ({ roomBytes }: Page): number => Math.floor((3 * roomBytes) / 8);

/** A check from a function that returns its complaint about one page, if it has one. */
function eachPage(complain: (page: Page, view: NodeView) => string | undefined): Rule["check"] {
  return ({ tree }) =>
    tree.nodes.flatMap((view) => {
      const complaint = complain(view.node as Page, view);
      return complaint ? [violationAt(view, complaint)] : [];
    });
}

export const accounted: Rule = {
  id: "sqlite/accounted",
  statement: "A page's cells and free space add up to its room, so no page holds more than it can.",
  source,
  check: eachPage((page) => {
    if (page.freeBytes >= 0 && usedBytes(page) + page.freeBytes === page.roomBytes) return undefined;
    return `holds ${usedBytes(page)} bytes and has ${page.freeBytes} free; its room is ${page.roomBytes}`;
  }),
};

export const quarter: Rule = {
  id: "sqlite/quarter",
  statement: "No cell takes more than a quarter of its page's room.",
  source: `${source}; Schwering, section 1, requirement 1`,
  check: eachPage(({ cellBytes, roomBytes }) => {
    const large = cellBytes.find((bytes) => 4 * bytes > roomBytes);
    return large === undefined ? undefined : `has a cell of ${large} bytes; its room is ${roomBytes}`;
  }),
};

export const notEmpty: Rule = {
  id: "sqlite/not-empty",
  statement: "Every page but the root holds a cell.",
  source,
  check: eachPage(({ keys }, view) => (view.parent && keys.length === 0 ? "holds no cell" : undefined)),
};

export const minFill: Rule = {
  id: "sqlite/min-fill",
  statement: "Every page but the root holds at least 3/8 of its room, rounded down.",
  source: "Schwering, section 1, requirement 2; SQLite does not promise it",
  check: eachPage((page, view) => {
    if (!view.parent || usedBytes(page) >= leastBytes(page)) return undefined;
    return `holds ${usedBytes(page)} bytes; 3/8 of ${page.roomBytes} is ${leastBytes(page)}`;
  }),
  gauge(view) {
    const page = view.node as Page;
    return {
      unit: "bytes",
      parts: page.cellBytes,
      least: view.parent && leastBytes(page),
      most: page.roomBytes,
    };
  },
};
