import Edelman.Theorems
/-! Each theorem, applied to a tree that meets its premises. The trees are those of Figure 1, at order 3. -/
namespace Edelman.Examples

def leaf (keys : List Int) : Node := ⟨keys.map (·, "v"), []⟩
def bulkAdds (keys : List Int) : List Operation := keys.map (.bulkAdd · "v")

/-- Figure 1b: key 3 has raised the tree, and has recruited an empty leaf. -/
def raised : Tree := { root := ⟨[(3, "v")], [leaf [1, 2], leaf []]⟩, height := 1, size := 3, unfinalized := true }

/-- Figure 1c: finalize has evened out the two leaves. -/
def finalized : Tree := { root := ⟨[(2, "v")], [leaf [1], leaf [3]]⟩, height := 1, size := 3 }

theorem raised_valid : raised.Valid 3 := (history_correct 3 (by decide) (bulkAdds [1, 2, 3])).1

theorem finalized_valid : finalized.Valid 3 := (step_correct 3 (by decide) raised raised_valid .finalize).1

/-- `Valid` is not true of every tree: the empty leaf is allowed only until finalize. -/
example : ¬Tree.Valid 3 { raised with unfinalized := false } :=
  fun valid => absurd ((valid.balanced rfl).child (slot := 1) (by decide)).1.1 (by decide)

example : (raised.step 3 (.delete 1)).1.unfinalized = false := finalizes 3 raised (.delete 1)

example : ∃ tree, fromSorted 3 [(1, "v"), (2, "v"), (3, "v")] = some tree ∧
    tree.Valid 3 ∧ tree.unfinalized = false ∧ tree.root.toList = [(1, "v"), (2, "v"), (3, "v")] :=
  fromSorted_correct 3 (by decide) _ (by simp [SortedList.Ascending])

/-- This tree meets the bound exactly. -/
example : 2 * (minKeys 3 + 1) ^ finalized.height ≤ finalized.size + 1 :=
  height_bound 3 finalized finalized_valid rfl (by decide)

/-- Key 2 is itself the median, so it stays in the hole above. -/
example : split (leaf [1, 3]) 1 (leaf [2]) = finalized.root :=
  split_is_textbook (leaf [1, 3]) (leaf [2]) 1 (by decide) rfl (.inl ⟨rfl, rfl⟩)

end Edelman.Examples
