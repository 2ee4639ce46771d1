import { balancedTree } from "../b-tree.ts";
import type { Page } from "../data.ts";
import { at, plural } from "../messages.ts";
import { configNumber, type Gauge, type Rule } from "../rule.ts";
import type { NodeView } from "../tree-view.ts";
import { bytesInCells, pageDefect, pageOf, pagesOf } from "./page.ts";

// No rule compares a cell with the size of its key and value. An engine may move a value to an overflow page, or
// store a key without the prefix that it shares with its neighbours.

const source = "the subject contract";

export const reported: Rule = {
  id: "paged/reported",
  statement: "Every node reports its page in whole bytes, with a cell for each key or for each child.",
  source,
  *check({ tree }) {
    for (const view of tree.nodes) {
      const defect = pageDefect(view);
      if (defect) yield at(view, defect);
    }
  },
};

export const fits: Rule = {
  id: "paged/fits",
  statement: "A page's header and cells take no more than its size.",
  source,
  gauge: pageGauge,
  *check({ tree }) {
    for (const [view, page] of pagesOf(tree)) {
      const used = page.headerBytes + bytesInCells(page);
      if (used > page.sizeBytes)
        yield at(view, `needs ${used} bytes (${usage(page)}); its page has ${page.sizeBytes}`);
    }
  },
};

export const accounted: Rule = {
  id: "paged/accounted",
  statement: "A page's header, cells and free bytes add up to its size.",
  source,
  gauge: pageGauge,
  *check({ tree }) {
    for (const [view, page] of pagesOf(tree)) {
      const total = page.headerBytes + bytesInCells(page) + page.freeBytes;
      if (total === page.sizeBytes) continue;
      const difference = plural(Math.abs(page.sizeBytes - total), "byte");
      const complaint = total < page.sizeBytes ? `has lost ${difference}` : `counts ${difference} twice`;
      yield at(
        view,
        `${complaint}: ${usage(page)} + ${page.freeBytes} free = ${total}; its page has ${page.sizeBytes}`,
      );
    }
  },
};

export const minFill: Rule = {
  id: "paged/min-fill",
  statement:
    "If the config gives `minFillBytes`, the cells of every page but the root take at least that much.",
  source,
  reads: { minFillBytes: { min: 0, optional: true } },
  applies: ({ config }) => config.minFillBytes != null,
  gauge(view, { config }) {
    const least = view.parent && configNumber(config, "minFillBytes", 0);
    return { ...pageGauge(view), least: least ? least + (pageOf(view) as Page).headerBytes : undefined };
  },
  *check({ tree, config }) {
    const least = configNumber(config, "minFillBytes");
    for (const [view, page] of pagesOf(tree)) {
      const bytes = bytesInCells(page);
      if (view.parent && bytes < least)
        yield at(view, `has ${plural(bytes, "byte")} in cells; minFillBytes is ${least}`);
    }
  },
};

const usage = (page: Page): string => `${page.headerBytes} of header + ${bytesInCells(page)} in cells`;

function pageGauge(view: NodeView): Gauge {
  const page = pageOf(view);
  if (!page) throw new TypeError("the node reports no page");
  // Where each child has a cell, the first child's has no key to be drawn with.
  const [keyless = 0] = page.cellBytes.length > view.keys.length ? page.cellBytes : [];
  return {
    unit: "bytes",
    parts: page.cellBytes.slice(page.cellBytes.length - view.keys.length),
    overhead: page.headerBytes + keyless,
    free: page.freeBytes,
    most: page.sizeBytes,
  };
}

export const paged: readonly Rule[] = [...balancedTree, reported, fits, accounted, minFill];
