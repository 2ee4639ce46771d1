import type { Node, Page } from "../data.ts";
import { plural, show } from "../messages.ts";
import type { NodeView, TreeView } from "../tree-view.ts";

/** Why a node's `page` is not a `Page`, if it is not. */
export function pageDefect({ node, keys, children }: NodeView): string | undefined {
  const { page } = node as Node & { page?: Partial<Record<keyof Page, unknown>> };
  if (typeof page !== "object" || page === null)
    return "gives no `page` with sizeBytes, headerBytes, cellBytes and freeBytes";
  const wrong = (field: string, value: unknown): string =>
    `has ${show(value)} as page.${field}, which is no count of bytes`;

  if (!isCount(page.sizeBytes)) return wrong("sizeBytes", page.sizeBytes);
  if (!isCount(page.headerBytes)) return wrong("headerBytes", page.headerBytes);
  // An overfull page has less than nothing free. That is for `paged/fits` to report.
  if (!Number.isSafeInteger(page.freeBytes)) return wrong("freeBytes", page.freeBytes);
  const cells = page.cellBytes;
  if (!Array.isArray(cells)) return "has no `page.cellBytes` array";
  if (cells.length !== keys.length && cells.length !== children?.length) {
    const orChildren = children ? ` and ${plural(children.length, "child", "children")}` : "";
    return `has ${plural(cells.length, "cell")} for ${plural(keys.length, "key")}${orChildren}`;
  }
  const i = cells.findIndex((bytes) => !isCount(bytes));
  return i < 0 ? undefined : wrong(`cellBytes[${i}]`, cells[i]);
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** Undefined unless the node reports a well-formed page. */
export function pageOf(view: NodeView): Page | undefined {
  return pageDefect(view) === undefined ? (view.node as Node & { page: Page }).page : undefined;
}

export function* pagesOf(tree: TreeView): Iterable<[NodeView, Page]> {
  for (const view of tree.nodes) {
    const page = pageOf(view);
    if (page) yield [view, page];
  }
}

export const bytesInCells = ({ cellBytes }: Page): number => cellBytes.reduce((sum, bytes) => sum + bytes, 0);
