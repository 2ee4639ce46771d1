import Bender.Proofs.Logarithms
import Bender.Proofs.Search

/-!
The cost of searching for every key once, summed level by level. A node is read once for each key under it. It is either
wide, so that few like it lie on a path, or it is paid for by the keys and bytes under it.
-/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize : Nat} {entries : Entries}

/-- The blocks that the searches for all the keys fetch, if every node starts a block. -/
def totalReads (blockSize : Nat) (entries : Entries) : Nat :=
  (entries.map fun entry => (((build blockSize entries).search entry.1).map (·.blocks blockSize)).sum).sum

theorem sum_map_add {α} (items : List α) (constant : Nat) (weight : α → Nat) :
    (items.map fun item => constant + weight item).sum = items.length * constant + (items.map weight).sum := by
  induction items <;> grind

theorem totalReads_leaf (fits : FitsLeaf blockSize entries) :
    totalReads blockSize entries = entries.length * (build blockSize entries).blocks blockSize := by
  simp [totalReads, build_leaf fits, Node.search, List.map_const']

/-- The left side of Equation 8. -/
theorem totalReads_inner (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries) :
    totalReads blockSize entries = entries.length * (build blockSize entries).blocks blockSize +
      ((greedySets blockSize entries).map (totalReads blockSize)).sum := by
  suffices ∀ sets : List Entries, sets ⊆ greedySets blockSize entries →
      (sets.flatten.map fun entry => (((build blockSize entries).search entry.1).map (·.blocks blockSize)).sum).sum =
        sets.flatten.length * (build blockSize entries).blocks blockSize + (sets.map (totalReads blockSize)).sum by
    simpa only [greedySets_flatten inner, totalReads] using this _ (List.Subset.refl _)
  intro sets children
  have separated := greedySets_separated ascending inner
  induction sets with
  | nil => simp
  | cons set sets ih =>
    obtain ⟨child, rest⟩ := List.cons_subset.1 children
    rw [List.flatten_cons, List.map_append, List.sum_append, ih rest,
      List.map_congr_left (l := set) fun entry stored => by
        rw [search_inner inner (separated.slot_of_mem child stored), List.map_cons, List.sum_cons],
      sum_map_add, ← totalReads]
    grind

theorem blocks_mul_le (bytes : Nat) (positive : 1 ≤ blockSize) :
    max 1 (ceilDiv bytes blockSize) * blockSize ≤ blockSize + bytes := by
  have := (ceilDiv_bounds bytes positive).2
  grind

theorem one_block {bytes : Nat} (positive : 1 ≤ blockSize) (fits : bytes ≤ blockSize) :
    max 1 (ceilDiv bytes blockSize) = 1 :=
  Nat.max_eq_left ((ceilDiv_le positive).2 (by omega))

/-- A leaf takes at most 1 + K/B transfers. -/
theorem leaf_cost (positive : 1 ≤ blockSize) (fits : FitsLeaf blockSize entries) :
    blockSize * totalReads blockSize entries ≤ blockSize * entries.length + totalBytes entries := by
  rw [totalReads_leaf fits, build_leaf fits, Node.blocks]
  rcases fits with small | single
  · simp [one_block positive small]
  · simpa [single, Nat.mul_comm] using blocks_mul_le (totalBytes entries) positive

/-- The root's part of `totalReads`, in bytes. -/
def rootCost (blockSize : Nat) (entries : Entries) : Nat :=
  blockSize * (entries.length * (build blockSize entries).blocks blockSize)

theorem rootCost_of_short_keys (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries)
    (short : 3 * totalBytes entries ≤ blockSize * entries.length) :
    rootCost blockSize entries = blockSize * entries.length := by
  have size := root_size_of_short_keys ascending inner short
  rw [rootCost, build_inner inner, Node.blocks, one_block (by omega) (by omega), Nat.mul_one]

/-- A root takes at most 1 + 3K/B transfers. -/
theorem rootCost_le (positive : 1 ≤ blockSize) (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries) :
    rootCost blockSize entries ≤ blockSize * entries.length + 3 * totalBytes entries := by
  by_cases short : 3 * totalBytes entries ≤ blockSize * entries.length
  · rw [rootCost_of_short_keys ascending inner short]; omega
  · have size := (root_size_of_long_keys ascending inner (by omega)).2
    have := Nat.mul_le_mul_right entries.length (blocks_mul_le (keyBytes (pivotKeys blockSize entries)) positive)
    rw [rootCost, build_inner inner, Node.blocks]
    grind

/-- The root takes one transfer, and divides its keys by `ratio` or more. -/
def IsWide (blockSize ratio : Nat) (entries : Entries) : Prop :=
  rootCost blockSize entries = blockSize * entries.length ∧
  ∀ set ∈ greedySets blockSize entries, set.length * ratio ≤ entries.length

/-- Every inner node is wide, or takes at most `perKey` + `perByte`·K/B transfers. -/
def WideOrPaid (blockSize ratio perKey perByte : Nat) : Prop :=
  ∀ entries, Ascending entries → ¬ FitsLeaf blockSize entries → IsWide blockSize ratio entries ∨
    rootCost blockSize entries ≤ perKey * (blockSize * entries.length) + perByte * totalBytes entries

theorem all_paid (positive : 1 ≤ blockSize) (ratio : Nat) : WideOrPaid blockSize ratio 1 3 :=
  fun _ ascending inner => .inr (by simpa using rootCost_le positive ascending inner)

/-- A node with f ≥ 3·ratio is wide. Any other has keys so long that their bytes pay for it. -/
theorem wide_or_long_keys (positive : 1 ≤ blockSize) {ratio : Nat} (divides : 2 ≤ ratio) :
    WideOrPaid blockSize ratio 0 (3 * ratio) := by
  intro entries ascending inner
  have := Nat.mul_le_mul_right (totalBytes entries) (Nat.mul_le_mul_left 3 divides)
  by_cases wide : 3 * ratio * totalBytes entries ≤ blockSize * entries.length
  · refine .inl ⟨rootCost_of_short_keys ascending inner (by omega), fun set child => ?_⟩
    have many : 3 * ratio ≤ groupCount blockSize entries :=
      Nat.le_trans ((Nat.le_div_iff_mul_le (by omega)).2 wide) (Nat.le_max_right ..)
    have := Nat.mul_le_mul_left set.length many
    rw [Nat.mul_left_comm] at this
    have := child_mul_groupCount inner child
    have := groupCount_le inner
    omega
  · have := rootCost_of_short_keys ascending inner
    have := rootCost_le positive ascending inner
    exact .inr (by omega)

/-- This takes the place of Claim 3.1: a bound that is linear in the keys and bytes adds up over the child sets. -/
theorem sum_of_linear_bounds {sets : List Entries} {perKey perByte : Nat}
    (each : ∀ set ∈ sets,
      blockSize * totalReads blockSize set ≤ perKey * (blockSize * set.length) + perByte * totalBytes set) :
    blockSize * (sets.map (totalReads blockSize)).sum ≤
      perKey * (blockSize * sets.flatten.length) + perByte * totalBytes sets.flatten := by
  induction sets with
  | nil => simp
  | cons set sets ih =>
    obtain ⟨first, rest⟩ := List.forall_mem_cons.1 each
    have := ih rest
    simp only [List.map_cons, List.sum_cons, List.flatten_cons, List.length_append, totalBytes_append, Nat.mul_add]
    omega

/-- A path has a leaf, and at most `levels` inner nodes, of which at most `wide` are wide. -/
theorem totalReads_le {ratio perKey perByte : Nat} (positive : 1 ≤ blockSize)
    (nodes : WideOrPaid blockSize ratio perKey perByte) (ascending : Ascending entries) (levels wide : Nat)
    (fewLevels : entries.length ≤ keysWithin levels) (fewWide : entries.length < ratio ^ (wide + 1)) :
    blockSize * totalReads blockSize entries ≤
      (1 + wide + levels * perKey) * (blockSize * entries.length) + (1 + levels * perByte) * totalBytes entries := by
  induction entries using build_induction blockSize generalizing levels wide with
  | leaf entries fits => have := leaf_cost positive fits; simp only [Nat.add_mul]; omega
  | inner entries inner ih =>
    have two := two_le_length inner
    obtain _ | levels := levels
    · simp only [keysWithin] at fewLevels; omega
    have children wide (fewWide : ∀ set ∈ greedySets blockSize entries, set.length < ratio ^ (wide + 1)) :=
      sum_of_linear_bounds fun set child => ih set child (child_ascending ascending inner child) levels wide
        (child_within fewLevels (child_smaller inner child)) (fewWide set child)
    rw [totalReads_inner ascending inner, Nat.mul_add, ← rootCost]
    simp only [greedySets_flatten inner, Nat.add_mul, Nat.one_mul] at children ⊢
    rcases nodes entries ascending inner with ⟨cost, divides⟩ | paid
    · have smaller set child : List.length set < ratio ^ wide :=
        Nat.lt_of_mul_lt_mul_right (Nat.lt_of_le_of_lt (divides set child) fewWide)
      obtain _ | wide := wide
      · obtain ⟨set, child⟩ := List.exists_mem_of_ne_nil (greedySets blockSize entries) fun none => by
          rw [← greedySets_flatten inner, none] at two; contradiction
        exact absurd ((greedyPivots_spaced inner).sizes set child).1 (Nat.not_le.2 (smaller set child))
      · have := children wide smaller
        rw [Nat.succ_mul wide]; omega
    · have := children wide fun set child => Nat.lt_trans (child_smaller inner child).2 fewWide
      omega

end Bender
