import Schwering.Statements
/-! What follows from the size limits alone, Remark 2 above all. -/
namespace Schwering
variable {config : Config} {entry : Entry} {left right node : List Entry}

@[simp] theorem totalBytes_nil : totalBytes config [] = 0 := rfl
@[simp] theorem totalBytes_cons : totalBytes config (entry :: node) =
    sizeBytes config entry + totalBytes config node := rfl
@[simp] theorem totalBytes_append :
    totalBytes config (left ++ right) = totalBytes config left + totalBytes config right := by simp [totalBytes]

@[simp] theorem allFit_nil : AllFit config [] := by simp [AllFit]
@[simp] theorem allFit_cons : AllFit config (entry :: node) ↔ Fits config entry ∧ AllFit config node := by simp [AllFit]
@[simp] theorem allFit_append : AllFit config (left ++ right) ↔ AllFit config left ∧ AllFit config right := by
  simp [AllFit, or_imp, forall_and]

theorem AllFit.take (fit : AllFit config node) (count : Nat) : AllFit config (node.take count) :=
  fun entry member => fit entry (List.mem_of_mem_take member)
theorem AllFit.drop (fit : AllFit config node) (count : Nat) : AllFit config (node.drop count) :=
  fun entry member => fit entry (List.mem_of_mem_drop member)

/-- Remark 2: the minimum fill exceeds the largest entry. -/
theorem two_entries_of_bytes (roomy : 8 ≤ config.capacity) (fit : AllFit config node)
    (filled : 3 * config.capacity / 8 ≤ totalBytes config node) : 2 ≤ node.length := by
  match node with
  | [] => simp at filled; omega
  | [entry] => have := (allFit_cons.1 fit).1.1; simp at filled; omega
  | _ :: _ :: _ => simp

/-- So 3/8 of the capacity is enough in relaxed mode too. -/
theorem fullEnough_of_bytes (roomy : 8 ≤ config.capacity) (fit : AllFit config node)
    (filled : 3 * config.capacity / 8 ≤ totalBytes config node) : FullEnough config node := by
  have := two_entries_of_bytes roomy fit filled
  unfold FullEnough; split <;> assumption

theorem FullEnough.mono {larger : Node} (full : FullEnough config node) (degree : node.length ≤ larger.length)
    (bytes : totalBytes config node ≤ totalBytes config larger) : FullEnough config larger := by
  unfold FullEnough at *; split <;> simp_all <;> omega

/-- Definition 3, for a node other than the root. -/
structure ValidNode (config : Config) (node : Node) : Prop where
  fit : AllFit config node
  allowed : Allows config node

theorem ValidNode.two_entries (valid : ValidNode config node) (roomy : 8 ≤ config.capacity) : 2 ≤ node.length := by
  have full := valid.allowed.2
  unfold FullEnough at full; split at full
  · exact full
  · exact two_entries_of_bytes roomy valid.fit full

theorem ValidNode.ne_nil (valid : ValidNode config node) (roomy : 8 ≤ config.capacity) : node ≠ [] :=
  List.ne_nil_of_length_pos (by have := valid.two_entries roomy; omega)

theorem innerEntry_key (nonempty : node ≠ []) : (innerEntry node).key = (node.getLast nonempty).key := by
  simp [innerEntry, largestKey, List.getLast?_eq_some_getLast nonempty]

/-- Remark 1: a key that was accepted fits as a separator, on every level. -/
theorem ValidNode.innerEntry_fits (valid : ValidNode config node) (roomy : 8 ≤ config.capacity) :
    Fits config (innerEntry node) := by
  have fits := (valid.fit _ (List.getLast_mem (valid.ne_nil roomy))).2
  rw [← innerEntry_key] at fits
  exact ⟨fits, fits⟩

/-- `Balanced`, node by node. -/
theorem balanced_level {nodes : List Node} {above : Tree} : Balanced config (.level nodes above) ↔
    (∀ node ∈ nodes, ValidNode config node) ∧ 2 ≤ nodes.length ∧
    above.bottom = nodes.map innerEntry ∧ Balanced config above := by
  constructor
  · rintro ⟨fit, allowed, rest⟩
    exact ⟨fun node member => ⟨fun entry inside => fit entry (List.mem_flatten_of_mem member inside),
      allowed node member⟩, rest⟩
  · rintro ⟨valid, rest⟩
    refine ⟨fun entry inside => ?_, fun node member => (valid node member).allowed, rest⟩
    obtain ⟨node, member, inside⟩ := List.mem_flatten.1 inside
    exact (valid node member).fit entry inside

/-- A level has at least twice as many entries as the level above. -/
theorem twice_as_many_entries {nodes : List Node} (roomy : 8 ≤ config.capacity)
    (valid : ∀ node ∈ nodes, ValidNode config node) : 2 * nodes.length ≤ nodes.flatten.length := by
  induction nodes with
  | nil => simp
  | cons node nodes ih =>
    rw [List.forall_mem_cons] at valid
    have := valid.1.two_entries roomy
    have := ih valid.2
    simp only [List.flatten_cons, List.length_append, List.length_cons]; omega

theorem Balanced.height_le {tree : Tree} (balanced : Balanced config tree) (roomy : 8 ≤ config.capacity)
    (two : 2 ≤ tree.bottom.length) : 2 ^ (tree.height + 1) ≤ tree.bottom.length := by
  induction tree with
  | root => exact two
  | level nodes above ih =>
    obtain ⟨valid, several, separators, balancedAbove⟩ := balanced_level.1 balanced
    have boundAbove := ih balancedAbove (by simpa [separators])
    have := twice_as_many_entries roomy valid
    rw [separators, List.length_map] at boundAbove
    simp only [Tree.height, Tree.bottom]; rw [Nat.pow_succ]; omega

end Schwering
