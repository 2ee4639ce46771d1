import type { Entry } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";

type Extent = readonly [least: number, most: number];

/** The extremes of the entries that some runs stored. A field is absent until there is one. */
export interface EntriesUsed {
  integerKeys?: Extent;
  keyBytes?: Extent;
  valueBytes?: Extent;
}

export function noteEntry(used: EntriesUsed, [key, value]: Readonly<Entry>): void {
  if (typeof key === "number") used.integerKeys = including(used.integerKeys, key);
  else used.keyBytes = including(used.keyBytes, sizeBytes(key));
  used.valueBytes = including(used.valueBytes, sizeBytes(value));
}

export function addEntriesUsed(total: EntriesUsed, part: EntriesUsed | undefined): EntriesUsed {
  for (const field of ["integerKeys", "keyBytes", "valueBytes"] as const)
    for (const end of part?.[field] ?? []) total[field] = including(total[field], end);
  return total;
}

function including(extent: Extent | undefined, item: number): Extent {
  if (!extent) return [item, item];
  return item < extent[0] ? [item, extent[1]] : item > extent[1] ? [extent[0], item] : extent;
}
