import Schwering.Proofs.Edits
/-! With exact counts, the size, the descent by index and the climb for a rank all act as on the whole lowest level. -/
namespace Schwering
variable {config : Config} {nodes : List Node} {tree : Tree} {entry : Entry} {node later : List Entry}

@[simp] theorem totalCount_nil : totalCount [] = 0 := rfl
@[simp] theorem totalCount_cons : totalCount (entry :: node) = entry.count + totalCount node := rfl
@[simp] theorem totalCount_append : totalCount (node ++ later) = totalCount node + totalCount later := by
  simp [totalCount]
@[simp] theorem count_innerEntry : (innerEntry node).count = totalCount node := rfl
@[simp] theorem count_leafEntry (pair : String × String) : (leafEntry pair).count = 1 := rfl

theorem totalCount_separators (nodes : List Node) : totalCount (nodes.map innerEntry) = totalCount nodes.flatten := by
  induction nodes <;> simp [*]

theorem totalCount_leaves (list : SortedList.Entries) : totalCount (list.map leafEntry) = list.length := by
  induction list <;> simp [*, Nat.add_comm]

theorem Balanced.size_eq (balanced : Balanced config tree) : tree.size = totalCount tree.bottom := by
  induction tree with
  | root => rfl
  | level nodes above ih =>
    obtain ⟨-, -, separators, balancedAbove⟩ := balanced_level.1 balanced
    rw [Tree.size, ih balancedAbove, separators, totalCount_separators]; rfl

theorem skip_within {toSkip : Nat} (within : toSkip < totalCount node) :
    skip (node ++ later) toSkip = skip node toSkip := by
  induction node generalizing toSkip with
  | nil => simp at within
  | cons entry rest ih =>
    rw [totalCount_cons] at within
    simp only [List.cons_append, skip]; split
    · rfl
    · rw [ih (by omega)]

theorem skip_beyond {toSkip : Nat} (beyond : totalCount node ≤ toSkip) :
    skip (node ++ later) toSkip = (skip later (toSkip - totalCount node)).map (node.length + ·) id := by
  induction node generalizing toSkip with
  | nil => simp [Prod.map]
  | cons entry rest ih =>
    rw [totalCount_cons] at beyond
    simp only [List.cons_append, skip, if_neg (show ¬ toSkip < entry.count by omega)]
    rw [ih (by omega)]; simp [Prod.map, Nat.sub_sub]; omega

/-- One step of the descent. -/
theorem skip_child (nodes : List Node) (index : Nat) :
    let above := skip (nodes.map innerEntry) index
    let below := skip (nodes.getD above.1 []) above.2
    (placeOf nodes above.1 below.1, below.2) = skip nodes.flatten index := by
  induction nodes generalizing index with
  | nil => rfl
  | cons node right ih =>
    simp only [List.map_cons, skip, count_innerEntry, List.flatten_cons]
    by_cases within : index < totalCount node
    · simp [within, skip_within within, placeOf]
    · rw [skip_beyond (by omega), ← ih]; simp [within, placeOf, Nat.add_assoc]

theorem Balanced.placeByIndex_eq (balanced : Balanced config tree) (index : Nat) :
    placeByIndex index tree = skip tree.bottom index := by
  induction tree with
  | root => rfl
  | level nodes above ih =>
    obtain ⟨-, -, separators, balancedAbove⟩ := balanced_level.1 balanced
    rw [placeByIndex, ih balancedAbove, separators]
    exact skip_child nodes index

theorem skip_leaves (list : SortedList.Entries) (index : Nat) :
    (skip (list.map leafEntry) index).1 = min index list.length := by
  induction list generalizing index with
  | nil => simp [skip]
  | cons pair list ih => cases index <;> simp [skip, ih]

theorem Balanced.rankOf_eq (balanced : Balanced config tree) (place : Nat) :
    rankOf place tree = totalCount (tree.bottom.take place) := by
  induction tree generalizing place with
  | root => rfl
  | level nodes above ih =>
    obtain ⟨-, several, separators, balancedAbove⟩ := balanced_level.1 balanced
    have is := locate_is (List.ne_nil_of_length_pos (by omega : 0 < nodes.length)) place
    rw [rankOf, ih balancedAbove, separators, ← List.map_take, totalCount_separators, Tree.bottom]
    generalize locate nodes place = position at is
    obtain ⟨rfl, rfl, inside⟩ := is
    have earlierNodes : (position.neighbours.around [position.node]).take position.neighbours.place =
        position.neighbours.left.reverse := by simp [Neighbours.around, Neighbours.place]
    rw [earlierNodes, Neighbours.flatten_around, List.take_length_add_append, totalCount_append, Nat.add_comm]
    rcases inside with inside | last
    · rw [List.take_append_of_le_length (Nat.le_of_lt inside)]
    · simp [last]

end Schwering
