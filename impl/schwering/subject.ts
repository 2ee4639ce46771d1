import type { Config, Subject } from "../../spec/contract.ts";
import type { BoundedEntryConfig } from "./size-limits.ts";
import { BoundedEntryTree } from "./tree.ts";

const configs: readonly Config[] = [
  { capacity: 8, addressSize: 1 }, // The smallest: every key has one byte.
  { capacity: 9, addressSize: 1 },
  { capacity: 12, addressSize: 1 }, // The smallest in which separators differ in size.
  { capacity: 13, addressSize: 1 },
  { capacity: 16, addressSize: 1 },
  { capacity: 23, addressSize: 2 },
  { capacity: 37, addressSize: 1, entryOverhead: 2 },
  { capacity: 64, addressSize: 4 },
  { capacity: 112, addressSize: 8, entryOverhead: 4 }, // A real block of 128 bytes.
  { capacity: 256, addressSize: 2 }, // 64 keys of two bytes in an inner node.
];

function subjectFor(name: string, relaxed: boolean): Subject<string, BoundedEntryTree> {
  return {
    name,
    spec: name,
    routing: "max-key",
    configs,
    refusesOversize: true,
    notState: ["changes", "id", "nextId"],
    // The constructor checks the fields.
    create: (config) => new BoundedEntryTree({ ...config, relaxed } as unknown as BoundedEntryConfig),
  };
}

export const boundedEntry = subjectFor("bounded-entry", false);
export const boundedEntryRelaxed = subjectFor("bounded-entry-relaxed", true);
