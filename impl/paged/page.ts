import { sizeBytes } from "../../spec/keys.ts";
import { compareBytes } from "./keys.ts";

// A page is an object, but it counts its bytes as a slotted page on a disk would.

export const HEADER_BYTES = 16;
/** A cell's place in the array of offsets. */
const SLOT_BYTES = 2;
/** The length of the key, and either the length of the value or the number of the child. */
const CELL_HEADER_BYTES = 6;
export const CELL_OVERHEAD_BYTES = SLOT_BYTES + CELL_HEADER_BYTES;

/** The key of an inner page's first cell, since the first child needs no separator. */
export const NO_KEY = new Uint8Array();

export type PageId = number;

/** An entry in a leaf, or in an inner page a child with the least key that it may hold. It is never changed. */
export interface Cell {
  readonly key: Uint8Array;
  readonly value?: string;
  readonly child?: PageId;
}

export interface Page {
  readonly id: PageId;
  readonly isLeaf: boolean;
  readonly cells: Cell[];
  freeBytes: number;
  /** The neighbours of a leaf. */
  prev: PageId | null;
  next: PageId | null;
}

/** Both the most that one cell may take and the least that a page's cells must take. `evenCut` relies on that. */
export const quarterOfRoom = (pageBytes: number): number => Math.floor((pageBytes - HEADER_BYTES) / 4);

export const cellBytes = ({ key, value = "" }: Cell): number =>
  CELL_OVERHEAD_BYTES + key.length + sizeBytes(value);

export const bytesOf = (cells: readonly Cell[]): number =>
  cells.reduce((sum, cell) => sum + cellBytes(cell), 0);

export const cellAt = (page: Page, index: number): Cell => page.cells[index] as Cell;

export const childAt = (page: Page, slot: number): PageId => cellAt(page, slot).child as PageId;

export const copyOf = (page: Page): Page => ({ ...page, cells: page.cells.slice() });

/** May leave the page overfull, which the caller mends with a split. */
export function insertCells(page: Page, index: number, cells: readonly Cell[]): void {
  page.cells.splice(index, 0, ...cells);
  page.freeBytes -= bytesOf(cells);
}

export function removeCells(page: Page, index: number, count: number): Cell[] {
  const removed = page.cells.splice(index, count);
  page.freeBytes += bytesOf(removed);
  return removed;
}

export function replaceCell(page: Page, index: number, cell: Cell): void {
  page.freeBytes += cellBytes(cellAt(page, index)) - cellBytes(cell);
  page.cells[index] = cell;
}

/** How many of the page's keys are below this one. */
export function countBelow({ cells }: Page, key: Uint8Array): number {
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareBytes((cells[middle] as Cell).key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many are below it or equal to it. */
export function countUpTo(page: Page, key: Uint8Array): number {
  const index = countBelow(page, key);
  return hasKeyAt(page, index, key) ? index + 1 : index;
}

export function hasKeyAt(page: Page, index: number, key: Uint8Array): boolean {
  return index < page.cells.length && compareBytes(cellAt(page, index).key, key) === 0;
}

/** Which child of an inner page covers the key. */
export const slotFor = (page: Page, key: Uint8Array): number => countUpTo(page, key) - 1;
