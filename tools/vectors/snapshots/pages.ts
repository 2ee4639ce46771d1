import { equalDepth, rootDegree } from "../../../spec/b-tree.ts";
import type { Page, PagedNode } from "../../../spec/contract.ts";
import { accounted, fits, minFill, reported } from "../../../spec/paged/paged.ts";
import { inheritedBounds } from "../../../spec/search-tree/order.ts";
import { invalid, type Setting, valid } from "./example.ts";

function page(cellBytes: number[], freeBytes: number, sizeBytes = 64): Page {
  return { sizeBytes, headerBytes: 16, cellBytes, freeBytes };
}

const ant: PagedNode = { keys: ["ant"], values: ["1"], page: page([12], 36) };
const moth = (itsPage: Page, value = "2"): PagedNode => ({ keys: ["moth"], values: [value], page: itsPage });
const plainMoth = moth(page([13], 35));

/** The separator is shortened to one letter. */
function over(right: PagedNode, rootPage = page([9], 39), separator = "m"): PagedNode {
  return { keys: [separator], children: [ant, right], page: rootPage };
}

export const pageSettings: readonly Setting[] = [
  {
    spec: "paged",
    routing: "equal-right",
    config: {},
    examples: [
      valid("empty-root", "A page may have no cell.", { keys: [], page: page([], 48) } as PagedNode),
      valid("short-separator", "A separator need not be a stored key.", over(plainMoth)),
      valid(
        "cell-for-each-child",
        "An inner page may have a cell for each child.",
        over(plainMoth, page([8, 9], 31)),
      ),
      valid("full", "A page may be full to the last byte.", over(moth(page([48], 0), "v".repeat(36)))),
      valid(
        "overflow",
        "A cell may be smaller than its entry, whose value is on other pages.",
        over(moth(page([20], 28), "v".repeat(100))),
      ),
      valid("two-pages", "A node may span several pages.", over(moth(page([72], 40, 128), "v".repeat(60)))),
      invalid(reported, "no-page", "A leaf reports no page.", over({ keys: ["moth"] } as PagedNode)),
      invalid(reported, "extra-cell", "A leaf has two cells for one key.", over(moth(page([6, 7], 35)))),
      invalid(
        fits,
        "one-byte-over",
        "The header and the cell need 65 bytes.",
        over(moth(page([49], -1), "v".repeat(37))),
      ),
      invalid(accounted, "leak", "Two bytes are neither used nor free.", over(moth(page([13], 33)))),
      invalid(
        accounted,
        "counted-twice",
        "A byte of the root is both used and free.",
        over(plainMoth, page([9], 40)),
      ),
      invalid(
        inheritedBounds,
        "separator-too-short",
        "A separator was cut down to a key on its left.",
        over(plainMoth, page([11], 37), "ant"),
      ),
      invalid(rootDegree, "lone-child", "The root has one child.", {
        keys: [],
        children: [ant],
        page: page([8], 40),
      }),
      invalid(
        equalDepth,
        "uneven",
        "One leaf is deeper than the other.",
        over({ keys: [], children: [plainMoth], page: page([8], 40) }),
      ),
    ],
  },
  {
    spec: "paged",
    routing: "equal-right",
    config: { minFillBytes: 12 },
    examples: [
      valid("at-the-minimum", "A leaf has 12 bytes in cells, and the root has no minimum.", over(plainMoth)),
      invalid(
        minFill,
        "under-the-minimum",
        "A leaf has 11 bytes in cells. The header does not count.",
        over(moth(page([11], 37), "")),
      ),
    ],
  },
];
