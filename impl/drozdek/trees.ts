import { AtomicTree } from "./atomic-tree.ts";
import { insertBottomUp } from "./insert-bottom-up.ts";
import { insertHybrid } from "./insert-hybrid.ts";
import type { Edit, Slot, Turn } from "./node.ts";
import { promotionPolicies } from "./promotion.ts";

/** Drozdek and Vujanović, section 4. Insertions keep the leaves at one depth. */
export class AtomicBottomUpTree<V = string> extends AtomicTree<V> {
  protected insertAt(path: readonly Turn<V>[], slot: Slot<V>): Edit<V> {
    return insertBottomUp(path, slot, this.capacity, this.options.policy ?? promotionPolicies.quarters);
  }
}

/** Section 5. Short keys stay near the root, but sorted input makes the height linear in the size. */
export class AtomicHybridTree<V = string> extends AtomicTree<V> {
  protected insertAt(path: readonly Turn<V>[], slot: Slot<V>): Edit<V> {
    return insertHybrid(path, slot, this.capacity, this.options.policy ?? promotionPolicies.shortest);
  }
}

/** Section 6: the hybrid tree with section 4's cautious choice of key. Its height can be linear too. */
export class AtomicCombinedTree<V = string> extends AtomicTree<V> {
  protected insertAt(path: readonly Turn<V>[], slot: Slot<V>): Edit<V> {
    return insertHybrid(path, slot, this.capacity, this.options.policy ?? promotionPolicies.centralTie);
  }
}
