import { isUtf8 } from "node:buffer";
import { UsageError } from "../usage-error.ts";

const LINE_FEED = 0x0a;

/** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, hex: string])[] = [
  ["utf-8", "efbbbf"],
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
];

const ADVICE = "Name its encoding with --encoding, such as --encoding windows-1252, or save it as UTF-8";

/** A byte-order mark decides the encoding. Without one it is the stated one, or else UTF-16 or UTF-8. */
export async function decodeText(bytes: Buffer, name: string, stated: string | undefined): Promise<string> {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, hex]) => start.startsWith(hex))?.[0];
  const encoding = marked ?? stated ?? unmarkedUtf16(bytes) ?? "utf-8";
  const text = /^utf-?8$/i.test(encoding) ? fromUtf8(bytes, name) : await fromOther(bytes, name, encoding);
  if (stated === undefined && text.includes("\0")) {
    const line = lineAt(text, text.indexOf("\0"));
    throw new UsageError(`${name} has a zero byte on line ${line}, so it may not be text. ${ADVICE}`);
  }
  return text.replace(/^\ufeff+/, "");
}

function fromUtf8(bytes: Buffer, name: string): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) break;
    start = end + 1;
  }
  throw new UsageError(`${name} is not UTF-8 on line ${line}, and its encoding cannot be told. ${ADVICE}`);
}

async function fromOther(bytes: Buffer, name: string, encoding: string): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  // iconv-lite also knows two ways to write bytes as text, which are not encodings of text.
  if (/^(hex|base64)$/i.test(encoding) || !iconv.encodingExists(encoding)) {
    const known = "utf-8, utf-16le, utf-16be, windows-1252, shift_jis or gb18030";
    throw new UsageError(`--encoding ${JSON.stringify(encoding)} is unknown; try one such as ${known}`);
  }
  const text = iconv.decode(bytes, encoding);
  // The decoder passes over bad bytes in silence, which would change a key.
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  const cutShort = isUnicode && bytes.length % 2 !== 0;
  const bad = cutShort ? text.length : text.search(isUnicode ? /\p{Surrogate}/u : /\ufffd/);
  if (bad < 0) return text;
  throw new UsageError(`${name} is not valid ${encoding} on line ${lineAt(text, bad)}. ${ADVICE}`);
}

/** Tells the byte order from the first line break or, if there is none, from ASCII characters at the start. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return undefined;
  const isAscii = (unit: number): boolean => unit > 0 && unit < 0x80;
  const orders = [
    { encoding: "utf-16le", unitAt: (i: number): number => bytes.readUInt16LE(i) },
    { encoding: "utf-16be", unitAt: (i: number): number => bytes.readUInt16BE(i) },
  ];
  for (let i = 0; i < bytes.length; i += 2) {
    const order = orders.find(({ unitAt }) => unitAt(i) === LINE_FEED);
    if (order) return order.encoding;
  }
  return orders.find(({ unitAt }) => isAscii(unitAt(0)) && (bytes.length === 2 || isAscii(unitAt(2))))
    ?.encoding;
}

/** Counts from 1. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < index; i = text.indexOf("\n", i + 1)) line++;
  return line;
}
