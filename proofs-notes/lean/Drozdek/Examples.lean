import Drozdek.Theorems
/-!
Each theorem, applied to the history that breaks the paper's listing: in nodes of 8 bytes, the printed split
leaves a leaf of 9.
-/
namespace Drozdek.Examples

def options : Options := { blockSize := 8, pointerSize := 0 }

theorem legal : options.Legal := by unfold Options.Legal; decide

def history : List Operation :=
  [.set "a" "1", .set "bbbb" "2", .set "d" "3", .set "e" "4", .set "f" "5", .insert "cccc" "6", .set "d" "7"]

def tree : Tree := treeAfter options history

def keysOf (subtree : Subtree) : List String := subtree.elim [] (·.slots.map (·.key))

/-- The root has split, and has promoted a long key. -/
theorem shape :
    keysOf tree.root = ["cccc"] ∧ tree.root.map (·.children.map keysOf) = some [["a", "bbbb"], ["d", "e", "f"]] := by
  decide +kernel

example : tree.get "d" = some "7" :=
  ((equals_sorted_list options history legal).2.2 "d" "").1.trans (by decide +kernel)

example : SortedList.Ascending tree.entries := (keeps_order options history legal).2

example : ∃ root, tree.root = some root ∧ nodeBytes options root ≤ 8 :=
  have ⟨root, isRoot, _⟩ := Option.map_eq_some_iff.1 shape.2
  ⟨root, isRoot, (keeps_capacity options history legal root (show HasNode tree.root root from isRoot ▸ .root)).2⟩

example : ∃ height, HasHeight tree.root height := keeps_equal_depth options history legal

/-- The leaf at the moment of that split. -/
def slots : List Slot := ["a", "bbbb", "cccc", "d", "e", "f"].map (admit options · "")

/-- The paper's rule chooses "d", which is no good split. The repair moves one key to the left. -/
example : quarters (slots.map (·.sizeBytes)) = 3 ∧ ¬GoodSplit slots 8 3 ∧ nearestGoodSplit slots 3 8 = 2 := by
  unfold GoodSplit
  decide +kernel

example : GoodSplit slots 8 (nearestGoodSplit slots 3 8) :=
  (splits_at_nearest_good slots 3 8 ⟨by decide +kernel, by decide +kernel, by decide +kernel⟩).1

example : 6 ≤ 4 * quarters [1, 4, 4, 1, 1, 1] := (quarters_leaves_fourths [1, 4, 4, 1, 1, 1] (by decide)).1

end Drozdek.Examples
