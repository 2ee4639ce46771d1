import Drozdek.Model
/-! The slots of a tree from left to right, taken apart at a turn and along a path. -/
namespace Drozdek

/-- The node has a pointer on both sides of each key. -/
abbrev SlotNode.Shaped (node : SlotNode) : Prop := node.children.length = node.slots.length + 1

@[simp] theorem SlotNode.eta (node : SlotNode) : ⟨node.slots, node.children⟩ = node := by cases node; rfl

@[simp] theorem slotsOf_none : slotsOf none = [] := by rw [slotsOf]

@[simp] theorem slotsOf_no_child : slotsOf (some ⟨slots, []⟩) = [] := by simp [slotsOf, interleave]

@[simp] theorem slotsOf_no_slot : slotsOf (some ⟨[], child :: children⟩) = slotsOf child := by
  simp [slotsOf, interleave]

@[simp] theorem slotsOf_cons :
    slotsOf (some ⟨slot :: slots, child :: children⟩) =
      slotsOf child ++ slot :: slotsOf (some ⟨slots, children⟩) := by
  simp [slotsOf, interleave]

theorem slotsOf_first_child :
    slotsOf (some ⟨slots, child :: children⟩) = slotsOf child ++ slotsOf (some ⟨slots, none :: children⟩) := by
  cases slots <;> simp

theorem slotsOf_append (paired : children.length = slots.length) :
    slotsOf (some ⟨slots ++ moreSlots, children ++ moreChildren⟩) =
      slotsOf (some ⟨slots, children⟩) ++ slotsOf (some ⟨moreSlots, moreChildren⟩) := by
  induction slots generalizing children <;> cases children <;> simp_all

/-- The slots of the turn's subtree that lie left of the child it follows. -/
def Turn.before : Turn → List Slot
  | ⟨node, index⟩ => slotsOf (some ⟨node.slots.take index, node.children.take index⟩)

/-- The slots of the turn's subtree that lie right of the child it follows. -/
def Turn.after : Turn → List Slot
  | ⟨node, index⟩ => slotsOf (some ⟨node.slots.drop index, none :: node.children.drop (index + 1)⟩)

/-- The slots of the whole tree that lie left of the subtree that the path leads to. -/
@[simp] def Path.before : Path → List Slot
  | [] => []
  | turn :: above => Path.before above ++ turn.before

/-- The slots of the whole tree that lie right of the subtree that the path leads to. -/
@[simp] def Path.after : Path → List Slot
  | [] => []
  | turn :: above => turn.after ++ Path.after above

variable {node : SlotNode}

theorem slotsOf_set_child (shaped : node.Shaped) (inRange : index ≤ node.slots.length) (child : Subtree) :
    slotsOf (some { node with children := node.children.set index child }) =
      Turn.before ⟨node, index⟩ ++ slotsOf child ++ Turn.after ⟨node, index⟩ := by
  rw [List.set_eq_take_append_cons_drop, if_pos (by omega), ← List.take_append_drop index node.slots,
    slotsOf_append (by simp; omega), slotsOf_first_child]
  simp [Turn.before, Turn.after]

theorem slotsOf_around_child (shaped : node.Shaped) (inRange : index < node.children.length) :
    slotsOf (some node) =
      Turn.before ⟨node, index⟩ ++ slotsOf node.children[index] ++ Turn.after ⟨node, index⟩ := by
  rw [← slotsOf_set_child shaped (by omega), List.set_getElem_self, SlotNode.eta]

/-- The slots of a key on its way up, and of the subtrees beside it. -/
def Split.slots (split : Split) : List Slot := slotsOf split.left ++ split.slot :: slotsOf split.right

theorem slotsOf_nodeOver : slotsOf (some (nodeOver split)) = split.slots := by
  simp [nodeOver, Split.slots]

theorem slotsOf_incorporate (shaped : node.Shaped) (inRange : index ≤ node.slots.length) :
    slotsOf (some (incorporate ⟨node, index⟩ rising)) =
      Turn.before ⟨node, index⟩ ++ rising.slots ++ Turn.after ⟨node, index⟩ := by
  rw [incorporate, slotsOf_append (by simp; omega), slotsOf_cons, slotsOf_first_child]
  simp [Turn.before, Turn.after, Split.slots]

/-- What lies left of a node's slot and what lies right of it do not depend on that slot. -/
theorem slotsOf_set_slot (shaped : node.Shaped) (inRange : index < node.slots.length) (slot : Slot) :
    slotsOf (some { node with slots := node.slots.set index slot }) = { splitAt node index with slot }.slots := by
  obtain ⟨slots, children⟩ := node
  simp only [splitAt, Split.slots]
  induction slots generalizing children index with
  | nil => simp at inRange
  | cons _ _ next => cases children <;> cases index <;> simp_all [SlotNode.Shaped]

theorem slots_splitAt (shaped : node.Shaped) (inRange : index < node.slots.length) :
    (splitAt node index).slots = slotsOf (some node) := by
  simpa [splitAt, inRange] using (slotsOf_set_slot shaped inRange node.slots[index]).symm

end Drozdek
