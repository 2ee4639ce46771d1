import type { PagedNode } from "../../spec/contract.ts";
import { cellBytes, HEADER_BYTES, type PageId } from "./page.ts";
import type { Store } from "./store.ts";

export function snapshotOf(store: Store, id: PageId): PagedNode<Uint8Array> {
  const { isLeaf, cells, freeBytes, prev, next } = store.peek(id);
  const keys = cells.map(({ key }) => key);
  const page = {
    sizeBytes: store.pageBytes,
    headerBytes: HEADER_BYTES,
    cellBytes: cells.map(cellBytes),
    freeBytes,
  };
  if (isLeaf) return { id, keys, values: cells.map(({ value }) => value as string), prev, next, page };
  return {
    id,
    keys: keys.slice(1),
    children: cells.map(({ child }) => snapshotOf(store, child as PageId)),
    page,
  };
}
