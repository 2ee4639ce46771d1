import { maxEntryBytes, minFillBytes } from "../../../spec/schwering/bounded-entry.ts";
import type { Definition } from "../proof.ts";

/** B is the paper's B_eff throughout. */
export const capacity = { B: "the capacity of a node" };

export const requirements: readonly Definition[] = [
  { name: "maxEntry", parameters: ["B"], body: "floor(B / 4)", spec: maxEntryBytes },
  { name: "minFill", parameters: ["B"], body: "floor(3 * B / 8)", spec: minFillBytes },
];

/** The paper's d: the smaller half, when `left` of `total` bytes go to the left. */
export const smallerHalf: Definition = {
  name: "smallerHalf",
  parameters: ["left", "total"],
  body: "min(left, total - left)",
};
