import fc from "fast-check";
import initSqlJs from "sql.js";
import { describe, expect, test } from "vitest";
import { localBytes, readTree } from "./pages.ts";
import { Table } from "./table.ts";

const sqlite = await initSqlJs();
const pagesOf = (page) => [page, ...(page.children ?? []).flatMap(pagesOf)];
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Four pages, written byte by byte from the file-format document with no help from SQLite. */
function assembled() {
  const file = Buffer.alloc(5 * 512);
  const put = (page, offset, ...parts) =>
    Buffer.concat(parts.map((part) => Buffer.from(part))).copy(file, (page - 1) * 512 + offset);
  put(1, 16, [2, 0]);
  // Type, first freeblock, cells, start of the cells, fragments, right child; then the cell pointers.
  put(2, 0, [0x02, 0, 0, 0, 1, 1, 246, 0, 0, 0, 0, 4], [1, 246]);
  // Left child, payload size, header size, two serial types, two texts.
  put(2, 502, [0, 0, 0, 3, 5, 3, 15, 15], "mM");
  // Cells at 506 and 490, a freeblock of 8 at 498, and a fragment of 2 at 496.
  put(3, 0, [0x0a, 1, 242, 0, 2, 1, 234, 2], [1, 250, 1, 234]);
  put(3, 490, [5, 3, 17, 13], "é", [0, 0], [0, 0, 0, 8, 0, 0, 0, 0], [5, 3, 15, 15], "aA");
  // A payload of 205 bytes: 39 stay, and 166 go to page 5. The value's serial type is 413.
  put(4, 0, [0x0a, 0, 0, 0, 1, 1, 211, 0], [1, 211]);
  put(4, 467, [0x81, 77, 4, 15, 0x83, 29], "z", "v".repeat(34), [0, 0, 0, 5]);
  put(5, 0, [0, 0, 0, 0], "w".repeat(166));
  return { file, put };
}

describe("against the file-format document", () => {
  test("pages that were assembled from it are read as meant", () => {
    expect(readTree(assembled().file, 2)).toMatchObject({
      id: 2,
      keys: ["m"],
      values: ["M"],
      roomBytes: 500,
      cellBytes: [12],
      freeBytes: 488,
      children: [
        { id: 3, keys: ["a", "é"], values: ["A", ""], roomBytes: 504, cellBytes: [8, 8], freeBytes: 488 },
        { id: 4, values: ["v".repeat(34) + "w".repeat(166)], cellBytes: [47], overflowPages: [5] },
      ],
    });
  });

  test("with 512 usable bytes X is 102 and M is 39, and K counts while it is at most X", () => {
    const payloads = [102, 103, 546, 547, 548, 610, 611, 1118];
    expect(payloads.map((bytes) => localBytes(bytes, 512))).toEqual([102, 39, 39, 39, 40, 102, 39, 102]);
  });

  test.each([
    ["page 2 is used twice", [2, 8, [0, 0, 0, 2]]],
    ["there is no page 9", [2, 8, [0, 0, 0, 9]]],
    ["page 3 is of type 13", [3, 0, [0x0d]]],
    ["page 5 is used twice", [5, 0, [0, 0, 0, 5]]],
    ["has 0 overflow pages", [4, 508, [0, 0, 0, 0]]],
    ["freeblocks are out of order", [3, 498, [1, 242]]],
    ["serial type 14 is not text", [3, 508, [14]]],
  ])("damage is named: %s", (message, damage) => {
    const { file, put } = assembled();
    put(...damage);
    expect(() => readTree(file, 2)).toThrow(message);
  });
});

describe("against SQLite", () => {
  function expectAgreement(table) {
    const pages = pagesOf(table.snapshot());
    const read = pages.flatMap(({ keys, values }) => keys.map((key, i) => [key, values[i]]));
    expect(new Map(read)).toEqual(new Map(table.entries()));
    for (const page of pages) expect(sum(page.cellBytes) + page.freeBytes).toBe(page.roomBytes);
    const inTree = sum(pages.map(({ overflowPages }) => 1 + overflowPages.length));
    expect(1 + inTree + table.one("PRAGMA freelist_count")).toBe(table.one("PRAGMA page_count"));
    return pages;
  }

  test.each([512, 65_536])("every row, byte and page is accounted for, with pages of %i", (pageSize) => {
    const table = new Table(sqlite, pageSize);
    expectAgreement(table);
    const changes = fc.sample(fc.tuple(fc.nat(150), fc.nat(3), fc.nat(3 * pageSize)), {
      seed: 1,
      numRuns: 120,
    });
    for (const [i, [key, kind, bytes]] of changes.entries()) {
      if (kind === 0) table.delete(`é${key}`);
      else table.set(`é${key}`, "".padEnd(bytes >> ((kind - 1) * 2), `${key},`));
      if (i % 50 === 49) expectAgreement(table);
    }
    const pages = expectAgreement(table);
    expect(pages.length).toBeGreaterThan(3);
    expect(pages.some(({ overflowPages }) => overflowPages.length > 2)).toBe(true);
  });

  test("every size of value from 0 to 1,200 bytes is read back", () => {
    const table = new Table(sqlite, 512);
    for (let bytes = 0; bytes <= 1200; bytes++) table.set(`${1000 + bytes}`, "".padEnd(bytes, "0123456"));
    expect(expectAgreement(table)[0].children[0].children).toBeDefined();
  });
});
