import Drozdek.Proofs.Invariant
/-! In a valid, ascending tree, `search` finds the key's slot or the place where it belongs. -/
namespace Drozdek

def Ascending (slots : List Slot) : Prop := slots.Pairwise (·.key < ·.key)

/-- The two ways in which a search can end, in a tree that has these slots. -/
inductive Outcome (options : Options) (key : String) (slots : List Slot) : Search → Prop
  | absent (validPath : ValidPath options 0 path) (whole : slots = Path.before path ++ Path.after path)
      (smaller : ∀ slot ∈ Path.before path, slot.key < key) (larger : ∀ slot ∈ Path.after path, key < slot.key) :
      Outcome options key slots ⟨path, none⟩
  | present (validPath : ValidPath options height (⟨node, index⟩ :: above))
      (whole : slots = Path.before above ++ slotsOf (some node) ++ Path.after above)
      (there : node.slots[index]? = some slot) (equal : slot.key = key) :
      Outcome options key slots ⟨⟨node, index⟩ :: above, some slot⟩

/-- Each child here has a key to its right, so small keys make all of it small. -/
theorem smaller_of_slots (paired : children.length = slots.length)
    (ascending : Ascending (slotsOf (some ⟨slots, children⟩)))
    (smaller : ∀ slot ∈ slots, slot.key < key) : ∀ slot ∈ slotsOf (some ⟨slots, children⟩), slot.key < key := by
  induction slots generalizing children <;> cases children <;> simp [Ascending, List.pairwise_append] at *
  grind [String.lt_trans]

theorem before_smaller {node : SlotNode} (shaped : node.Shaped)
    (chosen : index = node.slots.findIdx (key ≤ ·.key))
    (ascending : Ascending (Turn.before ⟨node, index⟩)) : ∀ slot ∈ Turn.before ⟨node, index⟩, slot.key < key := by
  have : index ≤ node.slots.length := chosen ▸ List.findIdx_le_length
  refine smaller_of_slots (by simp; omega) ascending fun slot mem => ?_
  exact String.not_le.1 (of_decide_eq_false (List.false_of_mem_take_findIdx (chosen ▸ mem) :))

theorem after_larger {node : SlotNode} (chosen : index = node.slots.findIdx (key ≤ ·.key))
    (absent : ¬node.slots[index]?.any (·.key = key)) (ascending : Ascending (Turn.after ⟨node, index⟩)) :
    ∀ slot ∈ Turn.after ⟨node, index⟩, key < slot.key := by
  by_cases inRange : index < node.slots.length
  · have first : key < node.slots[index].key := by
      subst chosen
      have := List.findIdx_getElem (w := inRange)
      grind
    rw [Turn.after, List.drop_eq_getElem_cons inRange, slotsOf_cons, slotsOf_none] at *
    grind [Ascending, String.lt_trans]
  · simp [Turn.after, List.drop_eq_nil_of_le (Nat.not_lt.1 inRange)]

/-- The search has come down `above`, and all that it passed lies on the correct side of the key. -/
theorem search_from (valid : Valid options height subtree) (validPath : ValidPath options height above)
    (whole : slots = Path.before above ++ slotsOf subtree ++ Path.after above)
    (ascending : Ascending (slotsOf subtree))
    (smaller : ∀ slot ∈ Path.before above, slot.key < key) (larger : ∀ slot ∈ Path.after above, key < slot.key) :
    Outcome options key slots (search key subtree above) := by
  induction height generalizing subtree above with
  | zero =>
    obtain rfl : subtree = none := valid
    rw [search]
    exact .absent validPath (by simpa using whole) smaller larger
  | succ height next =>
    obtain ⟨node, rfl, valid⟩ := valid
    rw [← node.eta, search, node.eta]
    generalize chosen : node.slots.findIdx (key ≤ ·.key) = index
    have atMost : index ≤ node.slots.length := chosen ▸ List.findIdx_le_length
    have inRange : index < node.children.length := valid.shaped ▸ Nat.lt_succ_of_le atMost
    have longerPath : ValidPath options height (⟨node, index⟩ :: above) := ⟨valid, atMost, validPath⟩
    split
    next found =>
      obtain ⟨slot, there, equal⟩ := (Option.any_eq_true _ _).1 found
      exact there ▸ .present longerPath whole there (by simpa using equal)
    next absent =>
      rw [slotsOf_around_child valid.shaped inRange] at whole ascending
      obtain ⟨upToChild, afterAscends, -⟩ := List.pairwise_append.1 ascending
      obtain ⟨beforeAscends, childAscends, -⟩ := List.pairwise_append.1 upToChild
      exact next (valid.children _ (List.getElem_mem inRange)) longerPath (by simpa using whole) childAscends
        (List.forall_mem_append.2 ⟨smaller, before_smaller valid.shaped chosen.symm beforeAscends⟩)
        (List.forall_mem_append.2 ⟨after_larger chosen.symm absent afterAscends, larger⟩)

theorem search_outcome (valid : Valid options height root) (ascending : Ascending (slotsOf root)) (key : String) :
    Outcome options key (slotsOf root) (search key root) :=
  search_from (above := []) valid trivial (by simp) ascending (by simp) (by simp)

end Drozdek
