// A sixth variation of Drozdek and Vujanović's bottom-up tree. docs/verify-a-variant.md walks through it.
//   btree-spec verify examples/promotion-policy.ts
import {
  AtomicBottomUpTree,
  atomicSplitRule,
  atomicVariant,
  type PromotionPolicy,
  without,
} from "btree-spec";

/** Promotes the shortest of the three keys in the middle. */
const middleThree: PromotionPolicy = (entryBytes) => {
  const first = Math.floor(entryBytes.length / 2) - 1;
  const three = entryBytes.slice(first, first + 3);
  return first + three.indexOf(Math.min(...three));
};

const nearMiddle = atomicSplitRule({
  id: "middle-three/near-middle",
  statement: "A split promotes the middle key or a neighbour, unless no such split fits.",
  source: "examples/promotion-policy.ts",
  insertion: "bottom-up",
  allows(promoted, { keyBytes, canPromote }) {
    const isNear = (index: number): boolean => Math.abs(index - Math.floor(keyBytes.length / 2)) <= 1;
    return isNear(promoted) || !keyBytes.some((_, index) => isNear(index) && canPromote(index));
  },
});

export default atomicVariant({
  name: "middle-three",
  tree: AtomicBottomUpTree,
  policy: middleThree,
  spec: [
    ...without("atomic-bottom-up", "atomic-bottom-up/promotion", "atomic-bottom-up/quarter"),
    nearMiddle,
  ],
});
