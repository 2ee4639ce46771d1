import Schwering.Proofs.Sizes
/-! Exact separators carry the order of the leaves to every level, and lead Procedure 3 to the right place. -/
namespace Schwering
variable {config : Config} {nodes : List Node} {tree : Tree} {key : String}

abbrev KeysAscend (entries : List Entry) : Prop := entries.Pairwise (·.key < ·.key)

theorem separators_ascend (nonempty : ∀ node ∈ nodes, node ≠ []) (ascend : KeysAscend nodes.flatten) :
    KeysAscend (nodes.map innerEntry) := by
  rw [KeysAscend, List.pairwise_map]
  refine (List.pairwise_flatten.1 ascend).2.imp_of_mem fun earlier later below => ?_
  rw [innerEntry_key (nonempty _ earlier), innerEntry_key (nonempty _ later)]
  exact below _ (List.getLast_mem _) _ (List.getLast_mem _)

theorem Balanced.ordered (balanced : Balanced config tree) (roomy : 8 ≤ config.capacity)
    (ascend : KeysAscend tree.bottom) : Ordered tree := by
  induction tree with
  | root => exact ascend
  | level nodes above ih =>
    obtain ⟨valid, -, separators, balancedAbove⟩ := balanced_level.1 balanced
    have nonempty node member := (valid node member).ne_nil roomy
    exact ⟨ascend, ih balancedAbove (separators ▸ separators_ascend nonempty ascend)⟩

theorem firstNotBelow_cons (entry : Entry) (rest : List Entry) :
    firstNotBelow (entry :: rest) key = if entry.key < key then firstNotBelow rest key + 1 else 0 := by
  simp only [firstNotBelow, List.takeWhile_cons, decide_eq_true_eq]; split <;> rfl

/-- A node's largest key says whether the place lies in the node or after it. -/
theorem firstNotBelow_append {node : Node} (later : List Entry) (nonempty : node ≠ []) (ascend : KeysAscend node) :
    firstNotBelow (node ++ later) key =
      if (node.getLast nonempty).key < key then node.length + firstNotBelow later key else firstNotBelow node key := by
  induction node with
  | nil => contradiction
  | cons entry rest ih =>
    by_cases last : rest = []
    · subst last; simp only [List.singleton_append, firstNotBelow_cons, List.getLast_singleton]
      split <;> simp [Nat.add_comm]
    · have ⟨least, ascend⟩ := List.pairwise_cons.1 ascend
      have transitive := @String.lt_trans _ _ key (least _ (List.getLast_mem last))
      simp only [List.cons_append, firstNotBelow_cons, ih last ascend, List.getLast_cons last, List.length_cons]
      grind

theorem placeOf_zero (index : Nat) : placeOf nodes 0 index = index := by simp [placeOf]
theorem placeOf_succ (node : Node) (child index : Nat) :
    placeOf (node :: nodes) (child + 1) index = node.length + placeOf nodes child index := by
  simp [placeOf, Nat.add_assoc]

/-- One step of the descent. -/
theorem search_child (nonempty : ∀ node ∈ nodes, node ≠ []) (ascend : KeysAscend nodes.flatten) :
    let child := min (firstNotBelow (nodes.map innerEntry) key) (nodes.length - 1)
    placeOf nodes child (firstNotBelow (nodes.getD child []) key) = firstNotBelow nodes.flatten key := by
  induction nodes with
  | nil => rfl
  | cons node right ih =>
    obtain _ | ⟨next, right⟩ := right
    · simp [placeOf_zero]
    have ⟨nodeNonempty, othersNonempty⟩ := List.forall_mem_cons.1 nonempty
    rw [List.flatten_cons] at ascend ⊢
    have ⟨nodeAscends, othersAscend, _⟩ := List.pairwise_append.1 ascend
    rw [firstNotBelow_append _ nodeNonempty nodeAscends, List.map_cons, firstNotBelow_cons, innerEntry_key nodeNonempty]
    split
    · rw [← ih othersNonempty othersAscend]
      simp only [List.length_cons, Nat.add_sub_cancel, Nat.add_min_add_right, placeOf_succ, List.getD_cons_succ]
    · simp [placeOf_zero]

/-- The descent finds the place that a scan of the whole lowest level would. -/
theorem Balanced.search_eq (balanced : Balanced config tree) (roomy : 8 ≤ config.capacity) (ordered : Ordered tree) :
    search key tree = firstNotBelow tree.bottom key := by
  induction tree with
  | root => rfl
  | level nodes above ih =>
    obtain ⟨valid, -, separators, balancedAbove⟩ := balanced_level.1 balanced
    rw [search, ih balancedAbove ordered.2, separators]
    exact search_child (fun _ member => (valid _ member).ne_nil roomy) ordered.1

end Schwering
