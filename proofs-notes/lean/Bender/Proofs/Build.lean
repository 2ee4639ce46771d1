import Bender.Proofs.ChildSets
import Bender.Proofs.RootSize

/-! The recursion of `build`, without its fuel. Every node of the tree is what `build` makes of the entries under it. -/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize : Nat} {entries : Entries}

/-- Induction from the child sets to their parent. -/
theorem build_induction (blockSize : Nat) {motive : Entries → Prop}
    (leaf : ∀ entries, FitsLeaf blockSize entries → motive entries)
    (inner : ∀ entries, ¬ FitsLeaf blockSize entries → (∀ set ∈ greedySets blockSize entries, motive set) →
      motive entries)
    (entries : Entries) : motive entries :=
  if fits : FitsLeaf blockSize entries then leaf entries fits
  else inner entries fits fun set _child => build_induction blockSize leaf inner set
termination_by entries.length
decreasing_by exact (child_smaller fits _child).2

theorem layOut_leaf (fits : FitsLeaf blockSize entries) (fuel : Nat) :
    layOut blockSize fuel entries = .leaf entries := by
  cases fuel <;> simp only [layOut, if_pos fits]

theorem layOut_inner (inner : ¬ FitsLeaf blockSize entries) {fuel : Nat} (enough : entries.length ≤ fuel) :
    layOut blockSize fuel entries =
      .inner (pivotKeys blockSize entries) ((greedySets blockSize entries).map (layOut blockSize (fuel - 1))) := by
  have := two_le_length inner
  obtain ⟨fuel, rfl⟩ : ∃ less, fuel = less + 1 := ⟨fuel - 1, by omega⟩
  rw [layOut, if_neg inner]; rfl

theorem layOut_eq_build (entries : Entries) :
    ∀ fuel, entries.length ≤ fuel → layOut blockSize fuel entries = build blockSize entries := by
  induction entries using build_induction blockSize with
  | leaf entries fits => simp [build, layOut_leaf fits]
  | inner entries inner ih =>
    intro fuel enough
    rw [build, layOut_inner inner enough, layOut_inner inner (Nat.le_refl _)]
    refine congrArg _ (List.map_congr_left fun set child => ?_)
    have := (child_smaller inner child).2
    rw [ih set child _ (by omega), ih set child _ (by omega)]

theorem build_leaf (fits : FitsLeaf blockSize entries) : build blockSize entries = .leaf entries := layOut_leaf fits _

theorem build_inner (inner : ¬ FitsLeaf blockSize entries) :
    build blockSize entries =
      .inner (pivotKeys blockSize entries) ((greedySets blockSize entries).map (build blockSize)) := by
  rw [build, layOut_inner inner (Nat.le_refl _)]
  exact congrArg _ (List.map_congr_left fun set child =>
    layOut_eq_build set _ (Nat.le_sub_one_of_lt (child_smaller inner child).2))

@[simp] theorem build_entries (entries : Entries) : (build blockSize entries).entries = entries := by
  induction entries using build_induction blockSize with
  | leaf entries fits => rw [build_leaf fits, Node.entries]
  | inner entries inner ih =>
    rw [build_inner inner, Node.entries, List.flatMap_map, List.flatMap_def, List.map_congr_left ih]
    simpa using greedySets_flatten inner

theorem greedySets_separated (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries) :
    Separates (pivotKeys blockSize entries) (greedySets blockSize entries) :=
  (greedyPivots_spaced inner).separates ascending

theorem subtree_is_built {node : Node} (ascending : Ascending entries) (has : (build blockSize entries).Has node) :
    ∃ under, Ascending under ∧ node = build blockSize under := by
  induction entries using build_induction blockSize with
  | leaf entries fits =>
    rw [build_leaf fits] at has
    cases has
    exact ⟨entries, ascending, (build_leaf fits).symm⟩
  | inner entries inner ih =>
    rw [build_inner inner] at has
    cases has with
    | self => exact ⟨entries, ascending, (build_inner inner).symm⟩
    | under mem has =>
      obtain ⟨set, child, rfl⟩ := List.mem_map.1 mem
      exact ih set child (child_ascending ascending inner child) has

/-- What holds of every root holds of every inner node. -/
theorem atEveryInnerNode_of_root {claim : Nat → Entries → List String → List Node → Prop}
    (atRoot : ∀ {blockSize entries}, Ascending entries → ¬ FitsLeaf blockSize entries →
      claim blockSize entries (pivotKeys blockSize entries) ((greedySets blockSize entries).map (build blockSize))) :
    AtEveryInnerNode claim := by
  intro blockSize sorted pivots children ascending has
  obtain ⟨under, ascending, built⟩ := subtree_is_built ascending has
  rw [built, build_entries]
  by_cases fits : FitsLeaf blockSize under
  · cases build_leaf fits ▸ built
  · cases build_inner fits ▸ built
    exact atRoot ascending fits

end Bender
