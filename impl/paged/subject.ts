import type { Config, Subject } from "../../spec/contract.ts";
import { CELL_OVERHEAD_BYTES, quarterOfRoom } from "./page.ts";
import { Store } from "./store.ts";
import { PagedTree } from "./tree.ts";

/** The smallest page leaves four bytes for an entry. In a page above the largest, an offset would not fit its slot. */
const [MIN_PAGE_BYTES, MAX_PAGE_BYTES] = [64, 65_536];

function pageBytesOf({ pageBytes }: Config): number {
  if (
    typeof pageBytes === "number" &&
    Number.isInteger(pageBytes) &&
    pageBytes >= MIN_PAGE_BYTES &&
    pageBytes <= MAX_PAGE_BYTES
  )
    return pageBytes;
  throw new RangeError(`pageBytes must be a whole number from ${MIN_PAGE_BYTES} to ${MAX_PAGE_BYTES}`);
}

const create = (config: Config): PagedTree =>
  new PagedTree(new Store(pageBytesOf(config)), config.mergesAtOnce === true);

export const paged: Subject<Uint8Array, PagedTree> = {
  name: "paged",
  keys: "bytes",
  spec: "paged",
  routing: "equal-right",
  configs: [
    { pageBytes: 64, minFillBytes: 12 },
    { pageBytes: 64, minFillBytes: 12, mergesAtOnce: true },
    { pageBytes: 128, minFillBytes: 28 },
    { pageBytes: 512, minFillBytes: 124, mergesAtOnce: true },
    { pageBytes: 4096, minFillBytes: 1020 },
  ],
  methods: [
    "scan",
    "scan.crossed",
    "floor",
    "ceiling",
    "popFirst",
    "popLast",
    "deleteRange",
    "cursor",
    "cursor.delete",
    "commit",
    "abort",
    "reopen",
  ],
  cursors: "stable",
  afterCommit: ["paged/min-fill"],
  limits: (config) => ({ maxEntryBytes: quarterOfRoom(pageBytesOf(config)) - CELL_OVERHEAD_BYTES }),
  refusesOversize: true,
  create,
  build(config, sorted) {
    const tree = create(config);
    for (const [key, value] of sorted) tree.set(key, value);
    tree.commit();
    return tree;
  },
};
