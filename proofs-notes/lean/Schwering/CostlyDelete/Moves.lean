import Schwering.CostlyDelete.Framing
import Schwering.CostlyDelete.Sketches
/-! Moves of a window in a real tree make moves of the window above, and at the root each move is a repair. -/
namespace Schwering.CostlyDelete
variable {scale : Scale} {lower upper : Window} {offset ratio fuel : Nat}

/-- The repairs of several edits, one after another. -/
abbrev repairsOfAll (config : Config) (fuel : Nat) := totalOver (applyEdit config fuel) (repairs config fuel)

theorem totalOver_append (step : Tree → Edit → Option Tree) (cost : Tree → Edit → Nat) (tree : Tree)
    (first later : List Edit) : totalOver step cost tree (first ++ later) =
      totalOver step cost tree first + (first.foldlM step tree).elim 0 (totalOver step cost · later) := by
  induction first generalizing tree with
  | nil => simp [totalOver]
  | cons edit first ih => cases result : step tree edit <;> simp [totalOver, result, ih, Nat.add_assoc]

theorem Window.transition?_eq_some {phase : Phase} {edit : Edit} {step : Transition}
    (found : lower.transition? phase edit = some step) : step ∈ lower.transitions phase ∧ step.edit = edit :=
  ⟨List.mem_of_find?_eq_some found, by simpa using List.find?_some found⟩

/-- One transition, made on real nodes within a longer level. -/
theorem Window.Drives.real (drives : lower.Drives upper scale.relaxed offset ratio) (before after : List Node)
    {phase : Phase} {window : List Node} (sketched : scale.sketchNodes window = lower.state phase)
    {edit : Edit} {step : Transition} (found : lower.transition? phase (scale.sketchEdit edit) = some step) :
    ∃ repair, handleChange scale.config (locate (before ++ window ++ after) (edit.place + before.flatten.length))
        edit.change = some (framed before after repair) ∧
      scale.sketchNodes repair.nodes = lower.state step.next ∧ 2 ≤ repair.nodes.length ∧
      upper.follow (.ofNat 4 (ratio * phase)) ((repair.edits.map scale.sketchEdit).map (shift offset)) =
        some (.ofNat 4 (ratio * step.next), ratio * step.moves) := by
  have ⟨member, same⟩ := transition?_eq_some found
  have facts := drives phase step member
  have located := scale.locate_sketch window edit.place
  simp only [same, Window.entries, ← sketched, Scale.sketchEdit,
    show locate (scale.sketchNodes window) _ = _ from located] at facts
  obtain ⟨sized, added, hasLeft, hasRight, sketch, result, next, several, moves⟩ := facts
  have hasLeft : (locate window edit.place).neighbours.left ≠ [] := mt List.map_eq_nil_iff.2 hasLeft
  have hasRight : (locate window edit.place).neighbours.right ≠ [] := mt List.map_eq_nil_iff.2 hasRight
  have is := locate_is (nodes := window) (by rintro rfl; exact hasRight rfl) edit.place
  rw [Scale.handleChange_sketch (by rw [is.level, Scale.Sized, List.map_flatten]; exact sized) added] at result
  obtain ⟨repair, real, rfl⟩ := Option.map_eq_some_iff.1 result
  exact ⟨repair, by rw [handleChange_framed before after _ hasLeft hasRight, real]; rfl, next,
    by simpa [Scale.sketchRepair, Scale.sketchNodes] using several, moves⟩

theorem dropRootIfSingle_of_several {nodes : List Node} (several : 2 ≤ nodes.length) (above : Tree) :
    dropRootIfSingle nodes above = .level nodes above :=
  match nodes with | _ :: _ :: _ => rfl

/-- The edits of a level ask for edits above. Those hold `ratio` times the moves, and their repairs count too. -/
theorem Window.Drives.level (drives : lower.Drives upper scale.relaxed offset ratio) (before after : List Node)
    (edits : List Edit) {phase : Phase} {window : List Node} (sketched : scale.sketchNodes window = lower.state phase) :
    ∃ asked : List Edit,
      ratio * lower.movesIn phase (edits.map scale.sketchEdit) ≤
        upper.movesIn (.ofNat 4 (ratio * phase)) ((asked.map scale.sketchEdit).map (shift offset)) ∧
      ∀ fuel above, repairsOfAll scale.config fuel above (asked.map (shift before.length)) ≤
        repairsOfAll scale.config (fuel + 1) (.level (before ++ window ++ after) above)
          (edits.map (shift before.flatten.length)) := by
  induction edits generalizing phase window with
  | nil => exact ⟨[], Nat.le_refl 0, fun _ _ => Nat.zero_le _⟩
  | cons edit later ih =>
    cases found : lower.transition? phase (scale.sketchEdit edit) with
    | none => exact ⟨[], by simp [Window.movesIn, found], fun _ _ => Nat.zero_le _⟩
    | some step =>
      obtain ⟨repair, result, next, several, follows⟩ := drives.real before after sketched found
      obtain ⟨asked, moves, costs⟩ := ih next
      refine ⟨repair.edits ++ asked, ?_, fun fuel above => ?_⟩
      · rw [List.map_append, List.map_append, upper.movesIn_append follows]
        simp only [List.map_cons, Window.movesIn, found, Option.elim_some, Nat.mul_add]; omega
      · have stays := dropRootIfSingle_of_several (nodes := before ++ repair.nodes ++ after) (by simp; omega)
        rw [List.map_append, repairsOfAll, totalOver_append, List.map_cons, repairsOfAll, totalOver, repairs, applyEdit]
        simp only [show shift _ edit = ⟨edit.place + before.flatten.length, edit.change⟩ from rfl, result, framed,
          Option.elim_some, Option.bind_eq_bind, Option.bind_some, stays]
        cases (repair.edits.map (shift before.length)).foldlM (applyEdit scale.config fuel) above with
        | none => exact Nat.add_le_add (Nat.le_add_left ..) (Nat.zero_le _)
        | some newAbove => exact Nat.add_le_add (Nat.le_add_left ..) (costs fuel newAbove)

theorem needsRepair_sketch {edit : Edit} {node : Node} (old : scale.Sized node) (new : scale.Sized (edit.apply node)) :
    (scale.sketchEdit edit).needsRepair (sketchConfig scale.relaxed) (node.map scale.sketch) =
      edit.needsRepair scale.config node := by
  simp only [Edit.needsRepair, Scale.sketchEdit, Scale.applyAt_sketch, old.totalBytes_eq, new.totalBytes_eq,
    ne_eq, Nat.mul_left_inj (Nat.ne_of_gt scale.positive)]
  obtain ⟨_, _ | _ | _⟩ := edit <;> rfl

theorem root_repairs (edits : List Edit) {phase : Phase} {node : Node}
    (sketched : node.map scale.sketch = root.entries phase) :
    root.movesIn phase (edits.map scale.sketchEdit) ≤ repairsOfAll scale.config (fuel + 1) (.root node) edits := by
  induction edits generalizing phase node with
  | nil => exact Nat.zero_le _
  | cons edit later ih =>
    rw [List.map_cons, Window.movesIn]
    cases found : root.transition? phase (scale.sketchEdit edit) with
    | none => exact Nat.zero_le _
    | some step =>
      have ⟨member, same⟩ := Window.transition?_eq_some found
      obtain ⟨old, new, next, small, counted⟩ := root_transitions scale.relaxed phase step member
      rw [← sketched] at old next counted
      rw [same] at next counted
      have next : (edit.apply node).map scale.sketch = root.entries step.next :=
        (Scale.applyAt_sketch ..).symm.trans next
      rw [← next] at new small
      have stays : growRootIfOverfull scale.config (edit.apply node) = .root (edit.apply node) :=
        if_pos (Scale.Sized.totalBytes_eq new ▸ Nat.mul_le_mul_right _ small)
      rw [needsRepair_sketch old new] at counted
      rw [repairsOfAll, totalOver, applyEdit, stays]
      exact Nat.add_le_add counted (ih next)

end Schwering.CostlyDelete
