import type { Found } from "../failure.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { clamp } from "../numbers.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import type { Description } from "../subject/description.ts";
import { adderOf } from "../subject/scenarios.ts";
import { roomForValue } from "../subject/sizes.ts";
import type { Task } from "../task.ts";

/** About how many entries of this size the root holds when it first splits. */
interface Filling {
  readonly entryBytes: number;
  readonly entries: number;
}

/** How large the nodes are under one config. */
export interface NodeSize {
  readonly small: Filling;
  readonly large: Filling;
}

/** The sizes of runs are chosen for nodes of up to so many entries, and are scaled for larger ones. */
export const SMALL_NODE = 8;
/** Where no snapshot tells: 64 small entries, or a page of 4 KiB. */
export const SUPPOSED_NODES: NodeSize = {
  small: { entryBytes: 8, entries: 64 },
  large: { entryBytes: 256, entries: 16 },
};
/** A tree that has not split by then counts as splitting there. */
const MOST_ENTRIES = 1024;
const LARGE_BYTES = 200;
const GROWTH_BETWEEN_SNAPSHOTS = 1.2;

/** Fills two trees until they split, one with small entries and one with large ones. Undefined if no split can be seen. */
export function* measureNodes(harness: Harness, configIndex: number): Task<NodeSize | Found | undefined> {
  const { description } = harness;
  const { config, sizes } = description.configs[configIndex] as Description["configs"][number];
  const adder = adderOf(description);
  if (!adder || !description.hasSnapshot) return undefined;

  function* fill(keyBytes: number, valueBytes: number): Task<Filling | Found> {
    const keyType = keyTypeWithin(description.keys, sizes);
    let keys: ReturnType<typeof keyType.ofSizes>;
    for (let count = Math.min(MOST_ENTRIES, sizes.maxEntries); !keys; count >>= 1)
      keys = keyType.ofSizes(new Array(count).fill(keyBytes));
    const session = new Session(harness, config);
    let [entries, found]: [number, Found | undefined] = [0, undefined];
    while (!found && !harness.late && entries < keys.length && (session.pairs[0]?.view?.height ?? 0) < 2) {
      const batch = keys.slice(entries, Math.ceil((entries + 1) * GROWTH_BETWEEN_SNAPSHOTS));
      entries += batch.length;
      found = yield* session.run(
        batch.map((key, i) => ({
          name: adder?.name as string,
          args: [key, "v".repeat(valueBytes)],
          unchecked: i < batch.length - 1,
        })),
      );
    }
    return (yield* session.close(found)) ?? { entryBytes: keyBytes + valueBytes, entries };
  }

  const [shortKey, longKey] = [2, 16].map((bytes) => clamp(bytes, sizes.minKeyBytes, sizes.maxKeyBytes)) as [
    number,
    number,
  ];
  const small = yield* fill(shortKey, sizes.minValueBytes);
  if ("failure" in small) return small;
  const large = yield* fill(longKey, clamp(LARGE_BYTES, sizes.minValueBytes, roomForValue(sizes, longKey)));
  return "failure" in large ? large : { small, large };
}

export function isSizedInBytes({ small, large }: NodeSize): boolean {
  return large.entries < small.entries;
}

/** About how many entries of this size fill a node. The share that one takes is linear in its size. */
export function entriesInNode(size: NodeSize, entryBytes: number): number {
  const { small, large } = size;
  if (!isSizedInBytes(size)) return small.entries;
  const shareOfAByte =
    (1 / large.entries - 1 / small.entries) / Math.max(1, large.entryBytes - small.entryBytes);
  return 1 / (1 / small.entries + shareOfAByte * Math.max(0, entryBytes - small.entryBytes));
}

/** Whether a node holds many entries, or nothing shows that it does not. */
export function hasLargeNodes(size: NodeSize | undefined): boolean {
  return !size || size.small.entries > 3 * SMALL_NODE;
}
