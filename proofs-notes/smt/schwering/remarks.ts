import type { Proof } from "../proof.ts";
import { capacity, requirements } from "./definitions.ts";

const sizes = {
  ...capacity,
  key: "size(k)",
  address: "size_addr",
  maxValue: "size_value, the largest size of a value",
};

const realSizes = "key >= 0 && address >= 0 && maxValue >= 0 && B >= 1";

export const remark1: Proof = {
  id: "schwering/remark-1",
  statement:
    "A key meets requirement 1 beside an address and beside every value exactly when its size is at most " +
    "⌊B/4⌋ − max(size_addr, size_value).",
  definitions: requirements,
  lemmas: [
    {
      name: "the bound is necessary",
      integers: sizes,
      premises: {
        sizes: realSizes,
        innerEntry: "key + address <= maxEntry(B)",
        leafEntry: "key + maxValue <= maxEntry(B)",
      },
      conclusions: ["key <= maxEntry(B) - max(address, maxValue)"],
      weakened: { innerEntry: "key + address <= maxEntry(B) + 1" },
    },
    {
      name: "the bound is sufficient",
      integers: { ...sizes, value: "size(v)" },
      premises: {
        sizes: realSizes,
        bound: "key <= maxEntry(B) - max(address, maxValue)",
        value: "0 <= value <= maxValue",
      },
      conclusions: ["key + address <= maxEntry(B)", "key + value <= maxEntry(B)"],
      weakened: { bound: "key <= maxEntry(B) - min(address, maxValue)" },
    },
  ],
};

export const remark2: Proof = {
  id: "schwering/remark-2",
  statement:
    "From capacity 6 on, every valid node but the root has two entries or more. The remark's reason, that the " +
    "minimum fill exceeds the largest entry, fails exactly at capacities 1, 2, 4 and 5.",
  outsideSolver: "A node of d entries holds at most d times the largest entry.",
  definitions: requirements,
  lemmas: [
    {
      name: "two entries or more",
      integers: { ...capacity, degree: "deg(N)", size: "size(N)" },
      premises: {
        capacity: "B >= 6",
        entries: "degree >= 0 && size <= degree * maxEntry(B)",
        filled: "size >= minFill(B)",
      },
      conclusions: ["degree >= 2"],
      weakened: { capacity: "B >= 5" },
    },
    {
      name: "the exceptions",
      integers: capacity,
      premises: { capacity: "B >= 1" },
      conclusions: ["(minFill(B) <= maxEntry(B)) == (B == 1 || B == 2 || B == 4 || B == 5)"],
      weakened: { capacity: "B >= 0" },
    },
  ],
};
