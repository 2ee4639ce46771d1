import Schwering.Proofs.Sizes
/-! What an edit does to a list of entries, and that editing the node that `locate` finds edits the whole level. -/
namespace Schwering
variable {config : Config} {entries : List Entry} {edit : Edit}

abbrev Edit.apply (edit : Edit) (entries : List Entry) : List Entry := edit.change.applyAt edit.place entries

/-- The edits are legal one after another, and lead from the first list to the second. -/
def Leads (config : Config) : List Entry → List Edit → List Entry → Prop
  | start, [], goal => start = goal
  | start, edit :: later, goal => edit.Legal config start.length ∧ Leads config (edit.apply start) later goal

theorem applyAt_after (change : Change) (earlier later : List Entry) (index : Nat) :
    change.applyAt (earlier.length + index) (earlier ++ later) = earlier ++ change.applyAt index later := by
  cases change <;>
    simp [Change.applyAt, List.take_append, List.drop_append, Nat.add_assoc, List.take_of_length_le,
      List.drop_of_length_le]

theorem applyAt_before (change : Change) {earlier : List Entry} (later : List Entry) {index : Nat}
    (inside : index < earlier.length ∨ later = []) :
    change.applyAt index (earlier ++ later) = change.applyAt index earlier ++ later := by
  rcases inside with inside | rfl
  · cases change <;>
      simp (disch := omega) [Change.applyAt, List.take_append_of_le_length, List.drop_append_of_le_length]
  · simp

/-- Edits of the end of a list are edits of the whole list, at shifted places. -/
theorem Leads.shift (earlier : List Entry) {start goal : List Entry} {edits : List Edit}
    (leads : Leads config start edits goal) :
    Leads config (earlier ++ start) (edits.map fun edit => ⟨earlier.length + edit.place, edit.change⟩)
      (earlier ++ goal) := by
  induction edits generalizing start with
  | nil => exact congrArg _ leads
  | cons edit later ih =>
    refine ⟨?_, by simpa only [Edit.apply, applyAt_after] using ih leads.2⟩
    have legal := leads.1
    obtain ⟨place, change⟩ := edit
    cases change <;> simpa [Edit.Legal] using legal

theorem Edit.Legal.allFit (legal : edit.Legal config entries.length) (fit : AllFit config entries) :
    AllFit config (edit.apply entries) := by
  obtain ⟨place, change⟩ := edit
  cases change <;> simp_all [Edit.Legal, Edit.apply, Change.applyAt, AllFit.take, AllFit.drop]

theorem Edit.length_apply_le (edit : Edit) (entries : List Entry) :
    (edit.apply entries).length ≤ entries.length + 1 := by
  obtain ⟨place, change⟩ := edit
  cases change <;> simp [Edit.apply, Change.applyAt] <;> omega

theorem totalBytes_insert (entry : Entry) (index : Nat) :
    totalBytes config ((Change.insert entry).applyAt index entries) =
      totalBytes config entries + sizeBytes config entry := by
  conv => rhs; rw [← List.take_append_drop index entries]
  simp only [Change.applyAt, totalBytes_append, totalBytes_cons]; omega

theorem totalBytes_remove (index : Nat) :
    totalBytes config (Change.remove.applyAt index entries) ≤ totalBytes config entries := by
  conv => rhs; rw [← List.take_append_drop index entries]
  simp only [Change.applyAt, totalBytes_append, ← List.drop_drop]
  cases entries.drop index <;> simp

/-- An edit adds at most one entry's bytes. -/
theorem Edit.Legal.totalBytes_le (legal : edit.Legal config entries.length) :
    totalBytes config (edit.apply entries) ≤ totalBytes config entries + config.capacity / 4 := by
  obtain ⟨place, change⟩ := edit
  have removed := totalBytes_remove (config := config) (entries := entries) place
  cases change with
  | insert entry => have := legal.2.1; simp only [Edit.apply, totalBytes_insert]; omega
  | remove => exact Nat.le_add_right_of_le removed
  | replace entry =>
    have := legal.2.1
    simp only [Edit.apply, Change.applyAt, totalBytes_append, totalBytes_cons] at removed ⊢; omega

/-- The position is this place of the level. -/
structure Position.Is (position : Position) (nodes : List Node) (place : Nat) : Prop where
  level : position.neighbours.around [position.node] = nodes
  place : position.neighbours.left.reverse.flatten.length + position.index = place
  inside : position.index < position.node.length ∨ position.neighbours.right = []

theorem locate_from {nodes : List Node} (nonempty : nodes ≠ []) (place : Nat) (left : List Node) :
    (locate nodes place left).Is (left.reverse ++ nodes) (left.reverse.flatten.length + place) := by
  induction nodes generalizing place left with
  | nil => contradiction
  | cons node right ih =>
    unfold locate; split
    next inside => exact ⟨by simp [Neighbours.around], rfl, inside⟩
    next beyond =>
      rw [not_or] at beyond
      have ⟨level, samePlace, inside⟩ := ih beyond.2 (place - node.length) (node :: left)
      refine ⟨by simpa using level, ?_, inside⟩
      rw [samePlace, List.reverse_cons, List.flatten_append, List.length_append, List.flatten_singleton]; omega

theorem locate_is {nodes : List Node} (nonempty : nodes ≠ []) (place : Nat) : (locate nodes place).Is nodes place := by
  simpa using locate_from nonempty place []

theorem Neighbours.flatten_around (neighbours : Neighbours) (node : Node) :
    (neighbours.around [node]).flatten = neighbours.left.reverse.flatten ++ (node ++ neighbours.right.flatten) := by
  simp [Neighbours.around]

variable {position : Position} {nodes : List Node}

theorem Position.Is.legal (is : position.Is nodes edit.place) (legal : edit.Legal config nodes.flatten.length) :
    Edit.Legal config position.node.length ⟨position.index, edit.change⟩ := by
  obtain ⟨rfl, place, inside⟩ := is
  have inside : position.index < position.node.length ∨ position.neighbours.right.flatten.length = 0 :=
    inside.imp id fun last => by rw [last]; rfl
  simp only [Edit.Legal, Neighbours.flatten_around, List.length_append] at legal ⊢
  split at legal
  · exact ⟨by omega, legal.2⟩
  · omega
  · exact ⟨by omega, legal.2⟩

theorem Position.Is.apply (is : position.Is nodes edit.place) :
    (position.neighbours.around [edit.change.applyAt position.index position.node]).flatten =
      edit.apply nodes.flatten := by
  obtain ⟨rfl, place, inside⟩ := is
  simp only [Edit.apply, ← place, Neighbours.flatten_around, applyAt_after]
  rw [applyAt_before _ _ (inside.imp id fun last => by rw [last]; rfl)]

end Schwering
