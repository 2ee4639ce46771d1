import Schwering.CostlyDelete.Moves
/-! Stacks the windows from the root down. Every other entry of a level gets a child of two entries. -/
namespace Schwering.CostlyDelete
variable {scale : Scale} {lower upper : Window} {offset ratio height cost : Nat}

/--
Some sketch of a level holds the window, and is not too long. Over any entries with that sketch stands a balanced tree
of this height, in which each move of the window makes `cost` repairs or more.
-/
def Tower (scale : Scale) (window : Window) (height cost : Nat) : Prop :=
  ∃ before after, ShortOrLong before ∧ ShortOrLong after ∧ before.length + after.length + 40 ≤ 40 * 2 ^ height ∧
    ∀ entries : List Entry, entries.map scale.sketch = before ++ window.entries 0 ++ after →
      ∃ tree, tree.bottom = entries ∧ tree.height = height ∧ Balanced scale.config tree ∧
        ∀ fuel (edits : List Edit), height < fuel → cost * window.movesIn 0 (edits.map scale.sketchEdit) ≤
          repairsOfAll scale.config fuel tree (edits.map (shift before.length))

theorem root_tower : Tower scale root 0 1 := by
  refine ⟨[], [], nofun, nofun, by simp, fun entries sketched => ?_⟩
  have sketched : entries.map scale.sketch = [S, S, S, S] := sketched
  have sized : scale.Sized entries := by rw [Scale.Sized, sketched]; decide
  refine ⟨.root entries, rfl, rfl, ⟨sized.allFit, ?_⟩, fun | fuel + 1, edits, _ => ?_⟩
  · rw [sized.totalBytes_eq, sketched]; exact Nat.mul_le_mul_right _ (show 16 ≤ 24 by omega)
  · rw [Nat.one_mul, show shift ([] : List Entry).length = id from rfl, List.map_id]
    exact root_repairs edits sketched

/-- The children of entries outside the window. -/
def padding (separators : List Entry) : List Node := separators.map ([L, ·])

theorem length_padding (separators : List Entry) : (padding separators).flatten.length = 2 * separators.length := by
  induction separators with
  | nil => rfl
  | cons _ _ ih => rw [padding, List.map_cons, List.flatten_cons, List.length_append, ← padding, ih]; simp; omega

theorem padding_valid {separators : List Entry} (sized : ShortOrLong separators) (relaxed : Bool) :
    (padding separators).map innerEntry = separators ∧
    ∀ node ∈ padding separators, ShortOrLong node ∧ Allows (sketchConfig relaxed) node := by
  have each : ∀ entry ∈ separators, ∀ relaxed,
      innerEntry [L, entry] = entry ∧ ShortOrLong [L, entry] ∧ Allows (sketchConfig relaxed) [L, entry] := by
    intro entry member
    rcases sized entry member with rfl | rfl <;> decide +kernel
  refine ⟨?_, List.forall_mem_map.2 fun entry member => (each entry member relaxed).2⟩
  rw [padding, List.map_map]
  exact (List.map_congr_left fun entry member => (each entry member relaxed).1).trans (List.map_id _)

theorem shortOrLong_append {left right : List Entry} :
    ShortOrLong (left ++ right) ↔ ShortOrLong left ∧ ShortOrLong right :=
  List.forall_mem_append

theorem shortOrLong_flatten {nodes : List Node} (each : ∀ node ∈ nodes, ShortOrLong node) : ShortOrLong nodes.flatten :=
  List.forall_mem_flatten.2 each

/-- Real entries can be grouped as their sketches are. -/
theorem group_like {sketches : List Node} {entries : List Entry}
    (sketched : entries.map scale.sketch = sketches.flatten) :
    ∃ nodes : List Node, nodes.flatten = entries ∧ scale.sketchNodes nodes = sketches := by
  induction sketches generalizing entries with
  | nil => exact ⟨[], (List.map_eq_nil_iff.1 sketched).symm, rfl⟩
  | cons sketch sketches ih =>
    obtain ⟨node, rest, rfl, rfl, sketchedRest⟩ := List.map_eq_append_iff.1 sketched
    obtain ⟨nodes, rfl, rfl⟩ := ih sketchedRest
    exact ⟨node :: nodes, rfl, rfl⟩

theorem valid_of_sketches {nodes : List Node}
    (valid : ∀ node ∈ scale.sketchNodes nodes, ShortOrLong node ∧ Allows (sketchConfig scale.relaxed) node) :
    (∀ node ∈ nodes, ValidNode scale.config node) ∧
    (nodes.map innerEntry).map scale.sketch = (scale.sketchNodes nodes).map innerEntry := by
  have valid : ∀ node ∈ nodes, scale.Sized node ∧ _ := List.forall_mem_map.1 valid
  refine ⟨fun node member =>
    ⟨(valid node member).1.allFit, (valid node member).1.allows_iff.1 (valid node member).2⟩, ?_⟩
  rw [Scale.sketchNodes, List.map_map, List.map_map]
  exact List.map_congr_left fun node member => (valid node member).1.innerEntry_eq.symm

theorem Tower.extend (tower : Tower scale upper height cost) (supports : lower.Supports upper offset ratio) :
    Tower scale lower (height + 1) (cost * ratio) := by
  obtain ⟨before, after, sizedBefore, sizedAfter, short, stands⟩ := tower
  obtain ⟨⟨validWindow, several, sizedUpper, shortUpper, inside, separators⟩, drives⟩ := supports scale.relaxed
  -- The entries of the level above, on each side of the window's separators.
  let earlier := before ++ (upper.entries 0).take offset
  let later := (upper.entries 0).drop (offset + (lower.state 0).length) ++ after
  rw [separators, shortOrLong_append, shortOrLong_append] at sizedUpper
  have ⟨earlierAbove, validEarlier⟩ :=
    padding_valid (separators := earlier) (shortOrLong_append.2 ⟨sizedBefore, sizedUpper.1.1⟩) scale.relaxed
  have ⟨laterAbove, validLater⟩ :=
    padding_valid (separators := later) (shortOrLong_append.2 ⟨sizedUpper.2, sizedAfter⟩) scale.relaxed
  refine ⟨(padding earlier).flatten, (padding later).flatten, shortOrLong_flatten (validEarlier · · |>.1),
    shortOrLong_flatten (validLater · · |>.1), ?_, fun entries sketched => ?_⟩
  · simp only [length_padding, earlier, later, List.length_append, List.length_take, List.length_drop,
      Nat.pow_succ]; omega
  rw [Window.entries, ← List.flatten_append, ← List.flatten_append] at sketched
  obtain ⟨nodes, rfl, grouped⟩ := group_like sketched
  have ⟨valid, sketchedAbove⟩ := valid_of_sketches (scale := scale) (nodes := nodes) (by
    rw [grouped, List.forall_mem_append, List.forall_mem_append]; exact ⟨⟨validEarlier, validWindow⟩, validLater⟩)
  obtain ⟨above, bottom, rfl, balanced, costs⟩ := stands (nodes.map innerEntry) (by
    rw [sketchedAbove, grouped, List.map_append, List.map_append, earlierAbove, laterAbove]
    conv => rhs; rw [separators]
    simp only [earlier, later, List.append_assoc])
  obtain ⟨_, right, rfl, grouped, -⟩ := List.map_eq_append_iff.1 grouped
  obtain ⟨left, window, rfl, sketchedLeft, sketchedWindow⟩ := List.map_eq_append_iff.1 grouped
  refine ⟨.level _ above, rfl, rfl, balanced_level.2 ⟨valid, ?_, bottom, balanced⟩, fun | fuel + 1, edits, enough => ?_⟩
  · rw [← sketchedWindow, List.length_map] at several; simp; omega
  have nodesBefore : left.length = offset + before.length := by
    have := congrArg List.length sketchedLeft
    simp [padding, earlier] at this; omega
  rw [← sketchedLeft, ← List.map_flatten, List.length_map, Nat.mul_assoc]
  obtain ⟨asked, moves, costsAbove⟩ := drives.level left right edits sketchedWindow
  calc cost * (ratio * lower.movesIn 0 (edits.map scale.sketchEdit))
    _ ≤ cost * upper.movesIn 0 ((asked.map (shift offset)).map scale.sketchEdit) :=
      Nat.mul_le_mul_left _ (by rw [List.map_map] at moves ⊢; exact moves)
    _ ≤ repairsOfAll scale.config fuel above ((asked.map (shift offset)).map (shift before.length)) :=
      costs fuel _ (by omega)
    _ = repairsOfAll scale.config fuel above (asked.map (shift left.length)) := by
      rw [List.map_map, nodesBefore]; congr 2; funext edit; simp [shift, Nat.add_assoc]
    _ ≤ _ := costsAbove fuel above

/-- Every three levels double the cost. -/
theorem doubling_tower (scale : Scale) (rounds : Nat) : Tower scale doubling (3 * rounds + 3) (2 ^ (rounds + 1)) := by
  induction rounds with
  | zero => exact ((root_tower.extend upper_supports_root).extend middle_supports).extend doubling_supports
  | succ rounds tower =>
    have taller := ((tower.extend upper_supports).extend middle_supports).extend doubling_supports
    rwa [Nat.mul_one, Nat.mul_one] at taller

end Schwering.CostlyDelete
