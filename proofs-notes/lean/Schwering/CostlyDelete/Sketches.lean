import Schwering.CostlyDelete.Windows
/-! The procedures read only sizes. So they act on real entries, `unit` times as large, as they do on their sketches. -/
namespace Schwering.CostlyDelete

structure Scale where
  unit : Nat
  positive : 0 < unit
  relaxed : Bool

namespace Scale
variable (scale : Scale)

def config : Config := { capacity := 24 * scale.unit, addressSize := 3 * scale.unit, relaxed := scale.relaxed }

/-- An entry of any other size gets a sketch that is neither short nor long. -/
def sketch (entry : Entry) : Entry :=
  if entry.key.utf8ByteSize = scale.unit ∧ sizeBytes scale.config entry = 4 * scale.unit then S
  else if entry.key.utf8ByteSize = 3 * scale.unit ∧ sizeBytes scale.config entry = 6 * scale.unit then L
  else innerEntry []

def sketchNodes (nodes : List Node) : List Node := nodes.map (·.map scale.sketch)

def sketchChange : Change → Change
  | .insert entry => .insert (scale.sketch entry)
  | .remove => .remove
  | .replace entry => .replace (scale.sketch entry)

def sketchEdit (edit : Edit) : Edit := ⟨edit.place, scale.sketchChange edit.change⟩

def sketchRepair (repair : Repair) : Repair := ⟨scale.sketchNodes repair.nodes, repair.edits.map scale.sketchEdit⟩

def sketchNeighbours (neighbours : Neighbours) : Neighbours :=
  ⟨scale.sketchNodes neighbours.left, scale.sketchNodes neighbours.right⟩

/-- Every entry has one of the two sizes. -/
def Sized (entries : List Entry) : Prop := ShortOrLong (entries.map scale.sketch)

variable {scale} {entry : Entry} {node other : Node} {neighbours : Neighbours}

theorem sized_iff : scale.Sized node ↔ ∀ entry ∈ node, scale.sketch entry = S ∨ scale.sketch entry = L :=
  List.forall_mem_map

@[simp] theorem sized_append : scale.Sized (node ++ other) ↔ scale.Sized node ∧ scale.Sized other := by
  simp only [sized_iff, List.forall_mem_append]

theorem Sized.take (sized : scale.Sized node) (count : Nat) : scale.Sized (node.take count) :=
  (sized_append.1 (by rwa [List.take_append_drop count])).1
theorem Sized.drop (sized : scale.Sized node) (count : Nat) : scale.Sized (node.drop count) :=
  (sized_append.1 (by rwa [List.take_append_drop count])).2

theorem short_or_long (known : scale.sketch entry = S ∨ scale.sketch entry = L) :
    scale.sketch entry = S ∧ entry.key.utf8ByteSize = scale.unit ∧ sizeBytes scale.config entry = 4 * scale.unit ∨
    scale.sketch entry = L ∧ entry.key.utf8ByteSize = 3 * scale.unit ∧
      sizeBytes scale.config entry = 6 * scale.unit := by
  unfold sketch at known ⊢
  split
  · exact .inl ⟨rfl, ‹_›⟩
  split
  · exact .inr ⟨rfl, ‹_›⟩
  · rw [if_neg ‹_›, if_neg ‹_›] at known; exact absurd known (by decide)

/-- A key's size decides the sketch, if the payload is as large as an address. -/
theorem sketch_by_key (payload : sizeBytes scale.config entry = entry.key.utf8ByteSize + 3 * scale.unit) :
    (entry.key.utf8ByteSize = scale.unit → scale.sketch entry = S) ∧
    (entry.key.utf8ByteSize = 3 * scale.unit → scale.sketch entry = L) := by
  have := scale.positive
  exact ⟨fun _ => if_pos (by omega), fun _ => (if_neg (by omega)).trans (if_pos (by omega))⟩

theorem sizeBytes_eq (known : scale.sketch entry = S ∨ scale.sketch entry = L) :
    sizeBytes scale.config entry = sizeBytes (sketchConfig scale.relaxed) (scale.sketch entry) * scale.unit := by
  rcases short_or_long known with ⟨sketch, _, size⟩ | ⟨sketch, _, size⟩ <;> rw [sketch, size] <;> rfl

theorem Sized.allFit (sized : scale.Sized node) : AllFit scale.config node := fun entry member => by
  have sizes := (short_or_long (sized_iff.1 sized entry member)).imp (·.2) (·.2)
  show _ ≤ 24 * scale.unit / 4 ∧ _ + 3 * scale.unit + 0 ≤ 24 * scale.unit / 4
  omega

theorem Sized.totalBytes_eq (sized : scale.Sized node) :
    totalBytes scale.config node = totalBytes (sketchConfig scale.relaxed) (node.map scale.sketch) * scale.unit := by
  induction node with
  | nil => simp
  | cons entry rest ih =>
    have ⟨known, sized⟩ := List.forall_mem_cons.1 sized
    simp [ih sized, sizeBytes_eq known, Nat.add_mul]

theorem Sized.allows_iff (sized : scale.Sized node) :
    Allows (sketchConfig scale.relaxed) (node.map scale.sketch) ↔ Allows scale.config node := by
  have least : 3 * (24 * scale.unit) / 8 = 9 * scale.unit := by omega
  rw [Allows, Allows, FullEnough, FullEnough, sized.totalBytes_eq]
  simp [config, sketchConfig, least, Nat.mul_le_mul_right_iff scale.positive]

theorem Sized.scan_eq (sized : scale.Sized node) (allBytes leftBytes : Nat) :
    optimalLeftDegree.scan scale.config (allBytes * scale.unit) (leftBytes * scale.unit) node =
      optimalLeftDegree.scan (sketchConfig scale.relaxed) allBytes leftBytes (node.map scale.sketch) := by
  induction node generalizing leftBytes with
  | nil => rfl
  | cons entry rest ih =>
    have ⟨known, sized⟩ := List.forall_mem_cons.1 sized
    simp only [List.map_cons, optimalLeftDegree.scan, sizeBytes_eq known, ← Nat.add_mul, ← Nat.sub_mul, ih sized,
      Nat.mul_min_mul_right, gt_iff_lt, Nat.mul_lt_mul_right scale.positive]

theorem Sized.halves_eq (sized : scale.Sized node) :
    leftHalf (sketchConfig scale.relaxed) (node.map scale.sketch) = (leftHalf scale.config node).map scale.sketch ∧
    rightHalf (sketchConfig scale.relaxed) (node.map scale.sketch) =
      (rightHalf scale.config node).map scale.sketch := by
  simp [leftHalf, rightHalf, optimalLeftDegree, ← sized.scan_eq, sized.totalBytes_eq]

theorem Sized.innerEntry_eq (sized : scale.Sized node) :
    innerEntry (node.map scale.sketch) = scale.sketch (innerEntry node) := by
  have noCount : totalCount (node.map scale.sketch) = 0 :=
    List.sum_eq_zero_iff_forall_eq_nat.2 (List.forall_mem_map.2 fun entry member => by
      rcases sized entry member with rfl | rfl <;> rfl)
  by_cases empty : node = []
  · have := scale.positive
    have noKey : (innerEntry []).key.utf8ByteSize = 0 := rfl
    rw [empty, sketch, if_neg (by omega), if_neg (by omega)]; rfl
  have ⟨short, long⟩ := sketch_by_key (scale := scale) (entry := innerEntry node) rfl
  rw [innerEntry_key empty] at short long
  rw [innerEntry, noCount, largestKey, List.getLast?_map, List.getLast?_eq_some_getLast empty]
  rcases short_or_long (sized_iff.1 sized _ (List.getLast_mem empty)) with ⟨last, size, _⟩ | ⟨last, size, _⟩
  · rw [short size, Option.map_some, last]; rfl
  · rw [long size, Option.map_some, last]; rfl

section
attribute [local simp] sketchRepair sketchNodes sketchNeighbours sketchEdit sketchChange synchronize Neighbours.around
  Neighbours.place

theorem keep_sketch (sized : scale.Sized node) :
    keep (scale.sketchNeighbours neighbours) (node.map scale.sketch) = scale.sketchRepair (keep neighbours node) := by
  simp [keep, sized.innerEntry_eq]

theorem tryKeep_sketch (sized : scale.Sized node) :
    tryKeep (sketchConfig scale.relaxed) (scale.sketchNeighbours neighbours) (node.map scale.sketch) =
      (tryKeep scale.config neighbours node).map scale.sketchRepair := by
  simp only [tryKeep, keep_sketch sized, sized.allows_iff, Option.map_if]

theorem split_sketch (sized : scale.Sized node) :
    split (sketchConfig scale.relaxed) (scale.sketchNeighbours neighbours) (node.map scale.sketch) =
      scale.sketchRepair (split scale.config neighbours node) := by
  have left : scale.Sized (leftHalf scale.config node) := sized.take _
  have right : scale.Sized (rightHalf scale.config node) := sized.drop _
  simp [split, sized.halves_eq, left.innerEntry_eq, right.innerEntry_eq]

/-- The attempt does with two sketches what it does with the nodes. -/
def Respects (scale : Scale) (attempt : Config → Neighbours → Node → Node → Option Repair) : Prop :=
  ∀ neighbours left right, scale.Sized (left ++ right) →
    attempt (sketchConfig scale.relaxed) (scale.sketchNeighbours neighbours) (left.map scale.sketch)
      (right.map scale.sketch) =
      (attempt scale.config neighbours left right).map scale.sketchRepair

theorem respects_tryMerge : scale.Respects tryMerge := fun _ _ _ sized => by
  simp only [tryMerge, synchronize, ← List.map_append, sized.allows_iff, sized.innerEntry_eq]; simp

theorem respects_tryRedistribute : scale.Respects tryRedistribute := fun _ first second sized => by
  have left : scale.Sized (leftHalf scale.config (first ++ second)) := sized.take _
  have right : scale.Sized (rightHalf scale.config (first ++ second)) := sized.drop _
  simp only [tryRedistribute, ← List.map_append, sized.halves_eq, left.allows_iff, right.allows_iff]
  simp [left.innerEntry_eq, right.innerEntry_eq]
end

theorem Respects.withLeft {attempt} (respects : scale.Respects attempt) (sized : scale.Sized node)
    (beside : scale.Sized neighbours.left.reverse.flatten) :
    withLeft (attempt (sketchConfig scale.relaxed)) (scale.sketchNeighbours neighbours) (node.map scale.sketch) =
      (withLeft (attempt scale.config) neighbours node).map scale.sketchRepair :=
  match neighbours with
  | ⟨[], _⟩ => rfl
  | ⟨_ :: left, right⟩ => respects ⟨left, right⟩ _ _ (by simp at beside; simp [*])

theorem Respects.withRight {attempt} (respects : scale.Respects attempt) (sized : scale.Sized node)
    (beside : scale.Sized neighbours.right.flatten) :
    withRight (attempt (sketchConfig scale.relaxed)) (scale.sketchNeighbours neighbours) (node.map scale.sketch) =
      (withRight (attempt scale.config) neighbours node).map scale.sketchRepair :=
  match neighbours with
  | ⟨_, []⟩ => rfl
  | ⟨left, _ :: right⟩ => respects ⟨left, right⟩ _ _ (by simp at beside; simp [*])

theorem applyAt_sketch (change : Change) (index : Nat) :
    (scale.sketchChange change).applyAt index (node.map scale.sketch) =
      (change.applyAt index node).map scale.sketch := by
  cases change <;> simp [sketchChange, Change.applyAt]

theorem Sized.applyAt (sized : scale.Sized node) {change : Change}
    (added : ShortOrLong (newEntries (scale.sketchChange change))) (index : Nat) :
    scale.Sized (change.applyAt index node) :=
  match change with
  | .remove => sized_append.2 ⟨sized.take _, sized.drop _⟩
  | .insert entry | .replace entry =>
    sized_append.2 ⟨sized.take _, (sized_append (node := [entry])).2 ⟨added, sized.drop _⟩⟩

theorem locate_sketch (nodes : List Node) (place : Nat) (left : List Node := []) :
    locate (scale.sketchNodes nodes) place (scale.sketchNodes left) =
      let position := locate nodes place left
      ⟨scale.sketchNeighbours position.neighbours, position.node.map scale.sketch, position.index⟩ := by
  induction nodes generalizing place left with
  | nil => rfl
  | cons node right ih =>
    simp only [sketchNodes, List.map_cons, locate, List.length_map, List.map_eq_nil_iff]
    split
    · rfl
    · exact ih _ (node :: left)

theorem handleChange_sketch {position : Position} {change : Change}
    (sized : scale.Sized (position.neighbours.around [position.node]).flatten)
    (added : ShortOrLong (newEntries (scale.sketchChange change))) :
    handleChange (sketchConfig scale.relaxed)
        ⟨scale.sketchNeighbours position.neighbours, position.node.map scale.sketch, position.index⟩
        (scale.sketchChange change) =
      (handleChange scale.config position change).map scale.sketchRepair := by
  rw [Neighbours.flatten_around, sized_append, sized_append] at sized
  obtain ⟨left, old, right⟩ := sized
  have new := old.applyAt added position.index
  simp only [handleChange, applyAt_sketch, handleIncrease, handleDecrease, keep_sketch new, tryKeep_sketch new,
    split_sketch new, respects_tryMerge.withLeft new left, respects_tryMerge.withRight new right,
    respects_tryRedistribute.withLeft new left, respects_tryRedistribute.withRight new right,
    old.totalBytes_eq, new.totalBytes_eq, gt_iff_lt, Nat.mul_lt_mul_right scale.positive]
  cases change <;> simp only [sketchChange, Option.orElse_eq_orElse, Option.orElse_eq_or, Option.map_or,
    Option.map_some, apply_ite (Option.map _)]

end Scale
end Schwering.CostlyDelete
