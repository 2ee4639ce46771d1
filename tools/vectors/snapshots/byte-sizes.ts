import type { Key, Node } from "../../../spec/contract.ts";
import * as atomic from "../../../spec/drozdek/nodes.ts";
import { capacity, entrySize, minFill } from "../../../spec/schwering/bounded-entry.ts";
import { minDegree } from "../../../spec/schwering/relaxed.ts";
import { inner, invalid, leaf, type Setting, valid } from "./example.ts";

/** A leaf from entries written "key=value", with spaces between. */
function entries(text: string): Node {
  const pairs = text.split(" ").map((entry) => entry.split("="));
  return { keys: pairs.map(([key]) => key as string), values: pairs.map(([, value = ""]) => value) };
}

/** An inner node under max-key routing. */
const over = (...children: Node[]): Node =>
  inner(
    children.map(({ keys }) => keys.at(-1) as Key),
    ...children,
  );

/** A leaf of 8 bytes, whose separator takes 3 and an address. */
const eightBytes = (letter: string): Node => entries(`${letter}aa=1 ${letter}bb=2`);

const cut = (root: Node, ...overflowed: boolean[]): Node & { overflowed: boolean[] } => ({
  ...root,
  overflowed,
});

export const byteSizeSettings: readonly Setting[] = [
  {
    spec: "bounded-entry",
    routing: "max-key",
    // 1/4 is 4.5 and 3/8 is 6.75, so both bounds are rounded down.
    config: { capacity: 18, addressSize: 1 },
    examples: [
      valid("small-root", "The root has no minimum.", entries("a")),
      valid(
        "at-the-limits",
        "One leaf holds 6 bytes and one 18, in entries of up to 4.",
        over(entries("a=12 b=12"), entries("c=123 d=123 e=123 f=123 g=1")),
      ),
      invalid(minFill, "underfull-leaf", "A leaf holds 5 bytes.", over(entries("a=12 b=1"), eightBytes("c"))),
      invalid(
        minFill,
        "underfull-inner",
        "Two short separators fill only 4 bytes of an inner node.",
        over(over(entries("a=12 b=12"), entries("c=12 d=12")), over(eightBytes("e"), eightBytes("f"))),
      ),
      invalid(capacity, "overfull-leaf", "A leaf holds 19 bytes.", entries("a=123 b=123 c=123 d=123 e=12")),
      invalid(
        capacity,
        "overfull-inner",
        "Five separators take 20 bytes.",
        over(...[..."abcde"].map(eightBytes)),
      ),
      invalid(entrySize, "long-value", "A key and its value take 5 bytes.", entries("ab=123")),
      invalid(entrySize, "bytes-not-characters", "Three characters take 5 bytes.", entries("éé=1")),
      invalid(
        entrySize,
        "long-separator",
        "A key fits beside its value, but not beside an address.",
        over(entries("aaaa bbbb"), eightBytes("c")),
      ),
    ],
  },
  {
    spec: "bounded-entry",
    routing: "max-key",
    config: { capacity: 16, addressSize: 1, entryOverhead: 2 },
    examples: [
      valid("overhead-fills", "The overhead counts towards the fill.", over(entries("a b"), entries("c d"))),
      invalid(
        capacity,
        "overhead-overfills",
        "The overhead counts towards the capacity.",
        entries("a b c d e f"),
      ),
    ],
  },
  {
    spec: "bounded-entry-relaxed",
    routing: "max-key",
    config: { capacity: 18, addressSize: 1 },
    examples: [
      valid("two-entries", "Two entries do, however small.", over(entries("a b"), entries("c d"))),
      invalid(
        minDegree,
        "one-entry",
        "One entry is too few, however large.",
        over(entries("a=123"), entries("b c")),
      ),
    ],
  },
  {
    spec: "atomic-split",
    routing: "classic",
    config: { blockSize: 11, pointerSize: 1 },
    examples: [
      valid("full", "Two keys of 4 bytes and three pointers fill the block.", leaf("aaaa", "bbbb")),
      valid("cut-key", "A longer key is cut down to 4 bytes.", cut(leaf("aaaa", "bbbbbbbb"), false, true)),
      invalid(
        atomic.capacity,
        "overfull",
        "Three keys and four pointers take 12 bytes.",
        leaf("aaa", "bbb", "cc"),
      ),
      invalid(atomic.overflowKeys, "whole-long-key", "A key of 5 bytes is not cut.", leaf("aaaaa")),
      invalid(atomic.noEmptyNode, "empty-leaf", "An emptied leaf was kept.", inner(["b"], leaf("a"), leaf())),
    ],
  },
];
