import { fourthOf } from "../../spec/drozdek/promotion.ts";
import type { Proof } from "./proof.ts";

export const safeSizes: Proof = {
  id: "drozdek/safe-sizes",
  statement:
    "In a node of capacity C with entries of a to b bytes, where b <= 2a or 3b² <= Ca, a split that leaves " +
    "a fourth of the keys on one side leaves a half that fits on the other.",
  outsideSolver: "The node held at most C bytes before it took in one entry.",
  lemmas: [
    {
      name: "a half fits",
      integers: {
        C: "the capacity",
        a: "the smallest entry",
        b: "the largest entry",
        keys: "the keys of this half",
        others: "the keys of the other half",
        bytes: "the bytes of this half",
      },
      premises: {
        sizes: "1 <= a <= b && keys >= 0",
        fourth: "4 * others >= keys + 1 + others",
        half: "0 <= bytes <= keys * b",
        node: "bytes + a + others * a <= C + b",
        similar: "b <= 2 * a || 3 * b * b <= C * a",
      },
      conclusions: ["bytes <= C"],
      weakened: { similar: "b <= 2 * a || 2 * b * b <= C * a", fourth: "others >= 0" },
    },
  ],
};

export const quarters: Proof = {
  id: "drozdek/quarters",
  statement:
    "Among three keys or more, either middle key has a fourth of the keys, rounded up, on each side. So " +
    "the promotion rule always leaves that many, and never an empty half.",
  definitions: [{ name: "fourth", parameters: ["n"], body: "ceil(n / 4)", spec: fourthOf }],
  lemmas: [
    {
      name: "a middle key is in neither outer fourth",
      integers: { n: "the keys of the overfull node", middle: "the index of a middle key" },
      premises: { keys: "n >= 3", middle: "floor((n - 1) / 2) <= middle <= ceil((n - 1) / 2)" },
      conclusions: ["min(middle, n - 1 - middle) >= fourth(n) >= 1"],
      weakened: { keys: "n >= 2" },
    },
  ],
};
