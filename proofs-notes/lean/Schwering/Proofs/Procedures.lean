import Schwering.Proofs.Edits
import Schwering.Proofs.Split
/-! One level at a time: each procedure leaves valid nodes, and asks for just the edits that the level above needs. -/
namespace Schwering
variable {config : Config} {neighbours : Neighbours} {old node : Node} {repair : Repair}

/-- The level was `before`, and a change has made it `changed`. The repair makes it valid again. -/
structure Repair.Mends (config : Config) (repair : Repair) (before changed : List Node) : Prop where
  valid : ∀ node ∈ repair.nodes, ValidNode config node
  nonempty : repair.nodes ≠ []
  sameEntries : repair.nodes.flatten = changed.flatten
  leads : Leads config (before.map innerEntry) repair.edits (repair.nodes.map innerEntry)
  atMostTwo : repair.edits.length ≤ 2

def Neighbours.Valid (config : Config) (neighbours : Neighbours) : Prop :=
  (∀ node ∈ neighbours.left, ValidNode config node) ∧ ∀ node ∈ neighbours.right, ValidNode config node

theorem Neighbours.valid_around {nodes : List Node} : (∀ node ∈ neighbours.around nodes, ValidNode config node) ↔
    neighbours.Valid config ∧ ∀ node ∈ nodes, ValidNode config node := by
  simp only [around, Valid, List.forall_mem_append, List.mem_reverse, and_right_comm]

/-- It is enough to look at the nodes between the neighbours, and to count places from there. -/
theorem mends_around (around : neighbours.Valid config) {before changed repaired : List Node} (edits : List Edit)
    (valid : ∀ node ∈ repaired, ValidNode config node) (nonempty : repaired ≠ [])
    (sameEntries : repaired.flatten = changed.flatten) (atMostTwo : edits.length ≤ 2)
    (leads : ∀ later, Leads config (before.map innerEntry ++ later) edits (repaired.map innerEntry ++ later)) :
    Repair.Mends config ⟨neighbours.around repaired, edits.map fun edit => ⟨neighbours.place + edit.place, edit.change⟩⟩
      (neighbours.around before) (neighbours.around changed) where
  valid := Neighbours.valid_around.2 ⟨around, valid⟩
  nonempty := by simp [Neighbours.around, nonempty]
  sameEntries := by simp [Neighbours.around, sameEntries]
  leads := by
    simpa [Neighbours.around, Neighbours.place] using
      (leads (neighbours.right.map innerEntry)).shift (neighbours.left.reverse.map innerEntry)
  atMostTwo := by simpa

attribute [local simp] Leads Edit.Legal Edit.apply Change.applyAt synchronize ValidNode.innerEntry_fits

theorem keep_mends (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config) (valid : ValidNode config node) :
    (keep neighbours node).Mends config (neighbours.around [old]) (neighbours.around [node]) :=
  mends_around around [synchronize 0 node] (by simpa) (by simp) rfl (by simp) (by simp [*])

theorem split_mends (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config) (fit : AllFit config node)
    (allowed : Allows config (leftHalf config node) ∧ Allows config (rightHalf config node)) :
    (split config neighbours node).Mends config (neighbours.around [old]) (neighbours.around [node]) :=
  have left : ValidNode config (leftHalf config node) := ⟨fit.take _, allowed.1⟩
  have right : ValidNode config (rightHalf config node) := ⟨fit.drop _, allowed.2⟩
  mends_around around [⟨0, .insert (innerEntry (leftHalf config node))⟩, synchronize 1 (rightHalf config node)]
    (by simp [*]) (by simp) (by simp) (by simp) (by simp [*])

/-- Whatever `attempt` makes of two adjacent nodes mends their level. -/
def MendsPairs (config : Config) (attempt : Neighbours → Node → Node → Option Repair) : Prop :=
  ∀ {neighbours left right repair} oldLeft oldRight, neighbours.Valid config → AllFit config (left ++ right) →
    attempt neighbours left right = some repair →
    repair.Mends config (neighbours.around [oldLeft, oldRight]) (neighbours.around [left, right])

theorem tryRedistribute_mends (roomy : 8 ≤ config.capacity) : MendsPairs config (tryRedistribute config) := by
  intro neighbours left right repair oldLeft oldRight around fit succeeds
  obtain ⟨allowed, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 succeeds
  have validLeft : ValidNode config (leftHalf config (left ++ right)) := ⟨fit.take _, allowed.1⟩
  have validRight : ValidNode config (rightHalf config (left ++ right)) := ⟨fit.drop _, allowed.2⟩
  exact mends_around around
    [synchronize 0 (leftHalf config (left ++ right)), synchronize 1 (rightHalf config (left ++ right))]
    (by simp [validLeft, validRight]) (by simp) (by simp) (by simp) (by simp [validLeft, validRight, roomy])

theorem tryMerge_mends (roomy : 8 ≤ config.capacity) : MendsPairs config (tryMerge config) := by
  intro neighbours left right repair oldLeft oldRight around fit succeeds
  obtain ⟨allowed, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 succeeds
  have valid : ValidNode config (left ++ right) := ⟨fit, allowed⟩
  exact mends_around around [synchronize 1 (left ++ right), ⟨0, .remove⟩]
    (by simp [valid]) (by simp) (by simp) (by simp) (by simp [valid, roomy])

/-- If the option gives a repair, that repair mends the level in which `old` has become `node`. -/
def Safe (config : Config) (neighbours : Neighbours) (old node : Node) (option : Option Repair) : Prop :=
  ∀ repair, option = some repair → repair.Mends config (neighbours.around [old]) (neighbours.around [node])

theorem Safe.orElse {first second : Option Repair} (safe : Safe config neighbours old node first)
    (otherwise : first = none → Safe config neighbours old node second) :
    Safe config neighbours old node (first <|> second) := by
  cases first
  · exact otherwise rfl
  · exact safe

theorem tryKeep_safe (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config) (fit : AllFit config node) :
    Safe config neighbours old node (tryKeep config neighbours node) := by
  intro repair succeeds
  obtain ⟨allowed, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 succeeds
  exact keep_mends roomy around ⟨fit, allowed⟩

theorem withLeft_safe {attempt} (mends : MendsPairs config attempt) (around : neighbours.Valid config)
    (fit : AllFit config node) : Safe config neighbours old node (withLeft attempt neighbours node) := by
  intro repair succeeds
  obtain ⟨_ | ⟨neighbour, left⟩, right⟩ := neighbours
  · cases succeeds
  · have ⟨valid, others⟩ := List.forall_mem_cons.1 around.1
    simpa [Neighbours.around] using
      mends (neighbours := ⟨left, right⟩) neighbour old ⟨others, around.2⟩ (allFit_append.2 ⟨valid.fit, fit⟩) succeeds

theorem withRight_safe {attempt} (mends : MendsPairs config attempt) (around : neighbours.Valid config)
    (fit : AllFit config node) : Safe config neighbours old node (withRight attempt neighbours node) := by
  intro repair succeeds
  obtain ⟨left, _ | ⟨neighbour, right⟩⟩ := neighbours
  · cases succeeds
  · have ⟨valid, others⟩ := List.forall_mem_cons.1 around.2
    simpa [Neighbours.around] using
      mends (neighbours := ⟨left, right⟩) old neighbour ⟨around.1, others⟩ (allFit_append.2 ⟨fit, valid.fit⟩) succeeds

/-- The procedure gives a repair, and that repair mends the level. -/
def Succeeds (config : Config) (neighbours : Neighbours) (old node : Node) (result : Option Repair) : Prop :=
  result ≠ none ∧ Safe config neighbours old node result

theorem handleIncrease_succeeds (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config)
    (fit : AllFit config node) (full : FullEnough config node)
    (bounded : totalBytes config node ≤ config.capacity + config.capacity / 4) :
    Succeeds config neighbours old node (handleIncrease config neighbours node) := by
  refine ⟨by simp [handleIncrease], ?_⟩
  refine (tryKeep_safe roomy around fit).orElse fun invalid =>
    (withLeft_safe (tryRedistribute_mends roomy) around fit).orElse fun _ =>
    (withRight_safe (tryRedistribute_mends roomy) around fit).orElse fun _ => ?_
  have overfull : config.capacity < totalBytes config node := by simpa [tryKeep, Allows, full] using invalid
  rintro _ ⟨⟩
  exact split_mends roomy around fit (halves_allowed roomy fit overfull (by omega))

/-- Theorem 2: the `throw` in `decrease.ts` is never reached. -/
theorem handleDecrease_ne_none (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config)
    (fit : AllFit config node) (bounded : totalBytes config node ≤ config.capacity)
    (hasNeighbour : neighbours.left ≠ [] ∨ neighbours.right ≠ []) : handleDecrease config neighbours node ≠ none := by
  intro fails
  simp only [handleDecrease, Option.orElse_eq_orElse, Option.orElse_eq_or, Option.or_eq_none_iff] at fails
  obtain ⟨noMergeLeft, noMergeRight, invalid, noShiftRight, noShiftLeft⟩ := fails
  have underfull : ¬ 3 * config.capacity / 8 ≤ totalBytes config node := fun filled => by
    simp [tryKeep, Allows, bounded, fullEnough_of_bytes roomy fit filled] at invalid
  match neighbours with
  | ⟨[], []⟩ => simp at hasNeighbour
  | ⟨neighbour :: _, _⟩ =>
    have ⟨fitBeside, boundedBeside, fullBeside⟩ := around.1 neighbour List.mem_cons_self
    exact merge_or_redistribute roomy (allFit_append.2 ⟨fitBeside, fit⟩) (fullBeside.mono (by simp) (by simp))
      (by rw [totalBytes_append]; omega) noMergeLeft noShiftLeft
  | ⟨[], neighbour :: _⟩ =>
    have ⟨fitBeside, boundedBeside, fullBeside⟩ := around.2 neighbour List.mem_cons_self
    exact merge_or_redistribute roomy (allFit_append.2 ⟨fit, fitBeside⟩) (fullBeside.mono (by simp) (by simp))
      (by rw [totalBytes_append]; omega) noMergeRight noShiftRight

theorem handleDecrease_succeeds (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config)
    (fit : AllFit config node) (bounded : totalBytes config node ≤ config.capacity)
    (hasNeighbour : neighbours.left ≠ [] ∨ neighbours.right ≠ []) :
    Succeeds config neighbours old node (handleDecrease config neighbours node) :=
  ⟨handleDecrease_ne_none roomy around fit bounded hasNeighbour,
    (withLeft_safe (tryMerge_mends roomy) around fit).orElse fun _ =>
    (withRight_safe (tryMerge_mends roomy) around fit).orElse fun _ =>
    (tryKeep_safe roomy around fit).orElse fun _ =>
    (withRight_safe (tryRedistribute_mends roomy) around fit).orElse fun _ =>
    withLeft_safe (tryRedistribute_mends roomy) around fit⟩

theorem handleChange_succeeds (roomy : 8 ≤ config.capacity) (around : neighbours.Valid config)
    (valid : ValidNode config old) (hasNeighbour : neighbours.left ≠ [] ∨ neighbours.right ≠ [])
    {index : Nat} {change : Change} (legal : Edit.Legal config old.length ⟨index, change⟩) :
    Succeeds config neighbours old (change.applyAt index old)
      (handleChange config ⟨neighbours, old, index⟩ change) := by
  have fit : AllFit config (change.applyAt index old) := legal.allFit valid.fit
  have grown : totalBytes config (change.applyAt index old) ≤ _ := legal.totalBytes_le
  have ⟨bounded, full⟩ := valid.allowed
  cases change with
  | insert entry =>
    exact handleIncrease_succeeds roomy around fit
      (full.mono (by simp; omega) (by rw [totalBytes_insert]; omega)) (by omega)
  | remove =>
    exact handleDecrease_succeeds roomy around fit (Nat.le_trans (totalBytes_remove index) bounded) hasNeighbour
  | replace entry =>
    have degree : old.length ≤ ((Change.replace entry).applyAt index old).length := by simp; omega
    simp only [handleChange]
    split
    · exact handleDecrease_succeeds roomy around fit (by omega) hasNeighbour
    split
    · exact handleIncrease_succeeds roomy around fit (full.mono degree (by omega)) (by omega)
    · refine ⟨nofun, ?_⟩
      rintro _ ⟨⟩
      exact keep_mends roomy around ⟨fit, by omega, full.mono degree (by omega)⟩

/-- Any legal edit of a valid level is repaired. -/
theorem level_repaired (roomy : 8 ≤ config.capacity) {nodes : List Node} {edit : Edit}
    (valid : ∀ node ∈ nodes, ValidNode config node) (several : 2 ≤ nodes.length)
    (legal : edit.Legal config nodes.flatten.length) :
    ∃ repair, handleChange config (locate nodes edit.place) edit.change = some repair ∧
      repair.Mends config nodes [edit.apply nodes.flatten] := by
  have is := locate_is (List.ne_nil_of_length_pos (by omega : 0 < nodes.length)) edit.place
  generalize locate nodes edit.place = position at is
  have ⟨around, validNode⟩ := Neighbours.valid_around.1 (is.level ▸ valid)
  have hasNeighbour : position.neighbours.left ≠ [] ∨ position.neighbours.right ≠ [] := by
    rw [← is.level] at several
    simp only [← List.length_pos_iff]; simp [Neighbours.around] at several; omega
  have ⟨defined, safe⟩ :=
    handleChange_succeeds roomy around (validNode _ List.mem_cons_self) hasNeighbour (is.legal legal)
  obtain ⟨repair, result⟩ := Option.ne_none_iff_exists'.1 defined
  have mends := is.level ▸ safe repair result
  exact ⟨repair, result, { mends with sameEntries := by rw [mends.sameEntries, is.apply, List.flatten_singleton] }⟩

end Schwering
