import { keysIn } from "../shrink/arguments.ts";
import type { Shrunk } from "../shrink/shrinker.ts";
import { type Description, keyTypeUnder } from "../subject/description.ts";

/** The smallest integer type ends here. */
const LEAST_LARGE = 128;
const END_OF_32_BITS = 2 ** 31;

/** A tree may not be meant for all the safe integers, and its author must then learn how to say so. */
export function largeKeyNote(description: Description, { trace, isIrreducible }: Shrunk): string | undefined {
  if (description.keys !== "integer") return undefined;
  const keys = keysIn(description, trace) as number[];
  const plain = keyTypeUnder(description, trace.config).ofSizes(keys) ?? keys;
  const [lowest = 0, highest = 0] = [keys[0], keys.at(-1)];
  const [key, setting] = highest >= -lowest ? [highest, "maxKey"] : [lowest, "minKey"];
  if (plain.includes(key) || Math.abs(key) < (isIrreducible ? LEAST_LARGE + keys.length : END_OF_32_BITS))
    return undefined;
  const finding = isIrreducible
    ? `The failure needs a large key, ${key}: the same steps pass with keys from ${plain[0]} up.`
    : `The trace has a large key, ${key}, which the failure may need.`;
  return `${finding} If the tree is not meant for such keys, set \`limits.${setting}\`.`;
}
