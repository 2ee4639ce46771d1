import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { variedValue } from "../keys/values.ts";
import { clamp } from "../numbers.ts";
import { get } from "../operations/by-key.ts";
import type { Declaration } from "../operations/operation.ts";
import { listing } from "../operations/ranges.ts";
import { tableOf } from "../operations/table.ts";
import type { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { adderOf } from "../subject/scenarios.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import type { NodeSize } from "./node-size.ts";
import { LONGEST_UNSTATED_KEY } from "./plan.ts";

// Where nodes are sized in bytes, the hardest one to split has large entries on one side and about as many tiny ones
// on the other. A tree's first split is the one whose node holds just what was chosen for it. So a lopsided run grows
// many trees, each a little past that split.

/** Where no snapshot tells. */
const USUAL_PAGE_BYTES = [256, 512, 1024, 2048, 4096, 4096, 4096, 4096, 4096, 4096, 8192, 16_384];
/** How many of the large entries would fill a node. */
const [FEWEST_LARGE, MOST_LARGE] = [3, 40];

/** The steps of one tree. There are none if the limits leave too few keys. */
export function lopsidedSteps(
  description: Description,
  sizes: Sizes,
  nodeSize: NodeSize | undefined,
  random: Random,
): Step[] {
  const nodeBytes = nodeSize
    ? nodeSize.large.entries * nodeSize.large.entryBytes
    : random.pick(USUAL_PAGE_BYTES);
  const largeBytes = Math.min(
    Math.round(nodeBytes / (FEWEST_LARGE * (MOST_LARGE / FEWEST_LARGE) ** random.fraction())),
    sizes.maxEntryBytes,
    sizes.maxKeyBytes + sizes.maxValueBytes,
  );
  const largeCount = Math.min(2 * MOST_LARGE, Math.ceil(nodeBytes / largeBytes) + 1);
  const tinyCount = random.chance(0.8)
    ? largeCount + random.between(0, 3)
    : random.logBetween(1, 4 * largeCount);
  const largeComeFirst = random.chance(0.5);

  const tinyKeyBytes = clamp(largeCount + tinyCount > 90 ? 2 : 1, sizes.minKeyBytes, sizes.maxKeyBytes);
  const longestKey = sizes.maxKeyBytes < Infinity ? sizes.maxKeyBytes : LONGEST_UNSTATED_KEY;
  const wantedKeyBytes = random.chance(0.2) ? largeBytes : largeBytes - sizes.maxValueBytes;
  const largeKeyBytes = clamp(wantedKeyBytes, tinyKeyBytes, longestKey);
  const sides = [new Array(largeCount).fill(largeKeyBytes), new Array(tinyCount).fill(tinyKeyBytes)];
  const keys = keyTypeWithin(description.keys, sizes).ofSizes(
    (largeComeFirst ? sides : sides.reverse()).flat(),
  );
  if (!keys || keys.length > sizes.maxEntries) return [];
  const large = keys.splice(largeComeFirst ? 0 : tinyCount, largeCount);

  const { name } = adderOf(description) as Declaration;
  const steps: Step[] = [];
  const add = (key: Key, entryBytes: number): void => {
    const bytes = clamp(
      entryBytes - sizeBytes(key),
      sizes.minValueBytes,
      roomForValue(sizes, sizeBytes(key)),
    );
    steps.push({ name, args: [key, variedValue(steps.length, bytes, false)], unchecked: true });
  };
  // The two sides grow together, so that the node is lopsided whenever it fills.
  const spread = random.pick([0, 0, 0, largeBytes >> 4, largeBytes >> 1]);
  const tiny = random.inSomeOrder(keys);
  for (const key of tiny.splice(0, Math.max(0, tinyCount - largeCount))) add(key, 0);
  for (const key of random.inSomeOrder(large)) {
    for (const other of tiny.splice(0, 1)) add(other, 0);
    add(key, largeBytes - random.between(0, spread));
  }
  steps.push({ ...(steps.pop() as Step), unchecked: false });
  return [...steps, ...readingBack(description, steps)];
}

function readingBack(description: Description, added: readonly Step[]): Step[] {
  if (tableOf(description).all.includes(listing)) return [{ name: listing.name, args: [], unchecked: true }];
  return added.map(({ args: [key] }) => ({ name: get.name, args: [key], unchecked: true }));
}
