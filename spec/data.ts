// The plain data of the contract: what a tree holds, and what a rule reads.

/** A key as the rules see it. A key of raw bytes is a string too: see `keyOfBytes`. */
export type Key = string | number;
/** A key as a subject gets it. */
export type SubjectKey = Key | Uint8Array;
export type Entry<K extends SubjectKey = Key> = [key: K, value: string];
export type Json = null | boolean | number | string | readonly Json[] | { readonly [field: string]: Json };
export type Config = { readonly [field: string]: Json };

/** Which child holds a key that equals a separator, and whether inner nodes hold entries. */
export type Routing = "classic" | "equal-left" | "equal-right" | "max-key";

export type NodeId = string | number;

/** One node of a snapshot. Rules check the optional fields where they are present. */
export interface Node<K extends SubjectKey = Key> {
  keys: K[];
  /** On nodes that hold entries; may be left out where sizes don't matter. */
  values?: string[];
  /** Absent on a leaf. */
  children?: (Node<K> | null)[];
  /** True for a key whose entry is gone and which stays only to route searches. */
  deleted?: boolean[];
  id?: NodeId;
  /** A link is a node's `id`, the node itself, or null for none. */
  parent?: NodeId | Node<K> | null;
  /** The neighbours: among the leaves for a leaf, and at the same depth for an inner node. */
  prev?: NodeId | Node<K> | null;
  next?: NodeId | Node<K> | null;
  /** The entries in this subtree. */
  count?: number;
}

/** A node as the `paged` profile reads it. `Node` has no `page`, so that yours may mean something else. */
export interface PagedNode<K extends SubjectKey = Key> extends Node<K> {
  page: Page;
  children?: (PagedNode<K> | null)[];
}

/** How the bytes of a node's page are spent. */
export interface Page {
  /** Of a node that spans several pages, the size of them all. */
  sizeBytes: number;
  /** All that belongs to no cell and is not free: a header, a trailer, a shared prefix. */
  headerBytes: number;
  /** What each key takes on this page, with its slot and padding. An inner node may give one for each child. */
  cellBytes: number[];
  /** By the page's own bookkeeping, fragments included. */
  freeBytes: number;
}

/** The entries that a subject may be given. Where several limits meet, the tightest holds. */
export interface Limits {
  /** Default 1. */
  readonly minKeyBytes?: number;
  readonly maxKeyBytes?: number;
  /** Default 0. */
  readonly minValueBytes?: number;
  readonly maxValueBytes?: number;
  /** Key and value together. */
  readonly maxEntryBytes?: number;
  /** Key sizes at which behaviour changes. Generated keys gather at and beside them. */
  readonly landmarkKeyBytes?: readonly number[];
  /** Likewise for a value, and for a key and its value together. */
  readonly landmarkValueBytes?: readonly number[];
  readonly landmarkEntryBytes?: readonly number[];
  /** Of integer keys. Default: the safe integers. */
  readonly minKey?: number;
  readonly maxKey?: number;
  /** The most entries that the tree can be built with. */
  readonly maxEntries?: number;
}
