import { copyOf, HEADER_BYTES, type Page, type PageId } from "./page.ts";

/** What an engine keeps on its first page. */
interface Meta {
  root: PageId;
  entryCount: number;
  pageCount: number;
  freePages: readonly PageId[];
}

/** The pages of one tree: those of the last commit, and a cache in which the open transaction changes them. */
export class Store {
  readonly pageBytes: number;
  meta: Meta = { root: 0, entryCount: 0, pageCount: 0, freePages: [] };
  private committedMeta = this.meta;
  /** Stands for the file. A page here is replaced whole, so clones can share it. */
  private disk = new Map<PageId, Page>();
  private cache = new Map<PageId, Page>();
  /** The cached pages that differ from the disk. */
  private dirty = new Set<PageId>();

  constructor(pageBytes: number) {
    this.pageBytes = pageBytes;
    this.meta.root = this.allocate(true).id;
    this.commit();
  }

  /** Reads a page without caching it, so that a snapshot changes nothing. */
  peek(id: PageId): Page {
    const page = this.cache.get(id) ?? this.disk.get(id);
    if (!page) throw new RangeError(`there is no page ${id}`);
    return page;
  }

  read(id: PageId): Page {
    if (!this.cache.has(id)) this.cache.set(id, copyOf(this.peek(id)));
    return this.peek(id);
  }

  /** Only a page that came from here or from `allocate` may be changed. */
  write(id: PageId): Page {
    this.dirty.add(id);
    return this.read(id);
  }

  allocate(isLeaf: boolean): Page {
    const id = this.meta.freePages[0] ?? this.meta.pageCount++;
    this.meta.freePages = this.meta.freePages.slice(1);
    this.cache.set(id, {
      id,
      isLeaf,
      cells: [],
      freeBytes: this.pageBytes - HEADER_BYTES,
      prev: null,
      next: null,
    });
    return this.write(id);
  }

  free(id: PageId): void {
    this.cache.delete(id);
    this.dirty.delete(id);
    this.meta.freePages = [id, ...this.meta.freePages];
  }

  commit(): void {
    for (const id of this.dirty) this.disk.set(id, copyOf(this.peek(id)));
    this.dirty.clear();
    this.committedMeta = { ...this.meta };
  }

  abort(): void {
    for (const id of this.dirty) this.cache.delete(id);
    this.dirty.clear();
    this.meta = { ...this.committedMeta };
  }

  /** Forgets all but the last commit. */
  reload(): void {
    this.abort();
    this.cache.clear();
  }

  clone(): Store {
    const twin = new Store(this.pageBytes);
    twin.meta = { ...this.meta };
    twin.committedMeta = this.committedMeta;
    twin.disk = new Map(this.disk);
    twin.cache = new Map(Array.from(this.cache, ([id, page]) => [id, copyOf(page)]));
    twin.dirty = new Set(this.dirty);
    return twin;
  }
}
