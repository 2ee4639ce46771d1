// Reads an index b-tree of two text columns out of a database file.
// Section numbers are those of SQLite's "Database File Format", https://www.sqlite.org/fileformat2.html.
import type { Node } from "btree-spec";

export interface Page extends Node<string> {
  /** The page number. */
  id: number;
  values: string[];
  children?: Page[];
  /** What the page has for cells: its usable size less its header. */
  roomBytes: number;
  /** What each cell takes on this page, with its two-byte pointer. */
  cellBytes: number[];
  /** By the page's own bookkeeping, which does not depend on how its cells are read. */
  freeBytes: number;
  overflowPages: number[];
}

const INTERIOR_INDEX = 0x02;
const LEAF_INDEX = 0x0a;

export function readTree(bytes: Uint8Array, rootPage: number): Page {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Section 1.3. A page size of 65,536 is written as 1.
  const pageBytes = file.readUInt16BE(16) === 1 ? 65_536 : file.readUInt16BE(16);
  const usableBytes = pageBytes - file.readUInt8(20);
  const opened = new Set<number>();
  return readPage(rootPage, (number) => {
    if (number < 2 || number * pageBytes > file.length) throw new RangeError(`there is no page ${number}`);
    if (opened.has(number)) throw new RangeError(`page ${number} is used twice`);
    opened.add(number);
    return file.subarray((number - 1) * pageBytes).subarray(0, usableBytes);
  });
}

/** Returns the usable bytes of a page. */
type Open = (number: number) => Buffer;

/** Section 1.6. */
function readPage(id: number, open: Open): Page {
  const data = open(id);
  const type = data.readUInt8(0);
  if (type !== INTERIOR_INDEX && type !== LEAF_INDEX) throw new RangeError(`page ${id} is of type ${type}`);
  const headerBytes = type === LEAF_INDEX ? 8 : 12;
  const cellCount = data.readUInt16BE(3);
  const page: Page = {
    id,
    keys: [],
    values: [],
    children: type === LEAF_INDEX ? undefined : [],
    roomBytes: data.length - headerBytes,
    cellBytes: [],
    freeBytes: freeBytes(data, headerBytes + 2 * cellCount),
    overflowPages: [],
  };
  for (let i = 0; i < cellCount; i++) {
    const start = data.readUInt16BE(headerBytes + 2 * i);
    page.children?.push(readPage(data.readUInt32BE(start), open));
    const { payload, end } = readPayload(data, page.children ? start + 4 : start, (number) => {
      page.overflowPages.push(number);
      return open(number);
    });
    const [key, value] = readRecord(payload);
    page.keys.push(key);
    page.values.push(value);
    page.cellBytes.push(2 + end - start);
  }
  page.children?.push(readPage(data.readUInt32BE(8), open));
  return page;
}

/** The gap between the cell pointers and the cells, the fragments, and the chain of freeblocks. */
function freeBytes(data: Buffer, pointersEnd: number): number {
  let free = (data.readUInt16BE(5) || 65_536) - pointersEnd + data.readUInt8(7);
  for (let block = data.readUInt16BE(1), last = 0; block !== 0; block = data.readUInt16BE(block)) {
    if (block <= last) throw new RangeError("the freeblocks are out of order");
    free += data.readUInt16BE(block + 2);
    last = block;
  }
  return free;
}

/** A cell's payload, with the rest of it from its chain of overflow pages (section 1.7), and where the cell ends. */
function readPayload(data: Buffer, offset: number, open: Open): { payload: Buffer; end: number } {
  const [payloadBytes, start] = readVarint(data, offset);
  const end = start + localBytes(payloadBytes, data.length);
  const local = data.subarray(start, end);
  if (local.length === payloadBytes) return { payload: local, end };
  const parts = [local];
  for (let number = data.readUInt32BE(end); number !== 0; ) {
    const overflow = open(number);
    parts.push(overflow.subarray(4));
    number = overflow.readUInt32BE(0);
  }
  if (parts.length - 1 !== Math.ceil((payloadBytes - local.length) / (data.length - 4)))
    throw new RangeError(`a payload of ${payloadBytes} bytes has ${parts.length - 1} overflow pages`);
  return { payload: Buffer.concat(parts, payloadBytes), end: end + 4 };
}

/** How much of an index cell's payload stays on its page. The letters are those of section 1.6. */
export function localBytes(P: number, U: number): number {
  const X = Math.floor(((U - 12) * 64) / 255) - 23;
  const M = Math.floor(((U - 12) * 32) / 255) - 23;
  const K = M + ((P - M) % (U - 4));
  return P <= X ? P : K <= X ? K : M;
}

/** Section 2.1. By section 2.4, the primary key comes first. */
function readRecord(payload: Buffer): [key: string, value: string] {
  let [body, header] = readVarint(payload, 0);
  const nextText = (): string => {
    const [serialType, next] = readVarint(payload, header);
    if (serialType < 13 || serialType % 2 === 0)
      throw new RangeError(`serial type ${serialType} is not text`);
    const start = body;
    header = next;
    body += (serialType - 13) / 2;
    return payload.toString("utf8", start, body);
  };
  return [nextText(), nextText()];
}

/** Seven bits a byte, the highest first. No size is large enough for the ninth byte, which would give eight. */
function readVarint(data: Buffer, offset: number): [value: number, next: number] {
  for (let value = 0, at = offset; ; at++) {
    const byte = data.readUInt8(at);
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}
