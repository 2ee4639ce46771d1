import Bender.Proofs.Groups

/-! The arithmetic of section 5's groups and windows, for every whole β from 2. -/
namespace Bender

variable {count fanout i beta : Nat}

/-- A group's border is a fraction of the count, so it moves the same way as the count, and no further. -/
theorem border_moves {top bottom before after inserts deletes : Nat} (fraction : top ≤ bottom) (positive : 0 < bottom)
    (change : after + deletes = before + inserts) :
    top * after / bottom ≤ top * before / bottom + (inserts - deletes) := by
  rw [← Nat.add_mul_div_left _ _ positive]
  have grown : after ≤ before + (inserts - deletes) := by omega
  refine Nat.div_le_div_right (Nat.le_trans (Nat.mul_le_mul_left top grown) ?_)
  rw [Nat.mul_add]
  exact Nat.add_le_add_left (Nat.mul_le_mul_right _ fraction) _

theorem groupOf_moves {before after inserts deletes : Nat} (index : i < fanout)
    (change : after + deletes = before + inserts) :
    (groupOf after fanout i).start ≤ (groupOf before fanout i).start + (inserts - deletes) ∧
    (groupOf after fanout i).stop ≤ (groupOf before fanout i).stop + (inserts - deletes) :=
  ⟨border_moves (by omega) (by omega) change, border_moves (by omega) (by omega) change⟩

theorem groupOf_stop_le (index : i < fanout) : (groupOf count fanout i).stop ≤ count :=
  Nat.div_le_of_le_mul (Nat.mul_le_mul_right _ (by omega))

/-- A group has ⌊N/f⌋ or ⌈N/f⌉ keys. -/
theorem groupOf_size (count : Nat) (first : 1 ≤ i) (positive : 0 < fanout) :
    (groupOf count fanout i).start + count / fanout ≤ (groupOf count fanout i).stop ∧
    (groupOf count fanout i).stop ≤ (groupOf count fanout i).start + ceilDiv count fanout := by
  have next : (2 * i + 1) * count = (2 * i - 1) * count + 2 * count := by rw [← Nat.add_mul]; congr 1; omega
  have := Nat.mul_div_le count fanout
  have := (ceilDiv_bounds count positive).1
  simp only [groupOf, next, ← Nat.add_mul_div_left _ _ (show 0 < 2 * fanout by omega)]
  constructor <;> refine Nat.div_le_div_right (Nat.add_le_add_left ?_ _) <;> grind

/-- A window of `width` keys in the middle of a group. `share` is ⌈N/f⌉. -/
structure Centred (group window : Ranks) (beta share width : Nat) : Prop where
  groupSize : group.start + share ≤ group.stop + 1 ∧ group.stop ≤ group.start + share
  inside : group.start ≤ window.start ∧ window.stop ≤ group.stop
  windowSize : window.stop = window.start + width
  middle : window.start + window.stop ≤ group.start + group.stop ∧
    group.start + group.stop ≤ window.start + window.stop + 1
  /-- width = ⌈share/β⌉. -/
  wideEnough : share ≤ beta * width
  narrowEnough : beta * width < share + beta
  atMostHalf : 1 ≤ width ∧ 2 * width ≤ share + 1

theorem windowOf_centred (twoOrMore : 2 ≤ beta) (first : 1 ≤ i) (positive : 0 < fanout) (enough : fanout ≤ count) :
    Centred (groupOf count fanout i) (windowOf count fanout i beta) beta (ceilDiv count fanout)
      (ceilDiv count (beta * fanout)) := by
  have both : 0 < beta * fanout := Nat.mul_pos (by omega) positive
  have size := groupOf_size count first positive
  have nonempty : 0 < count / fanout := Nat.div_pos enough positive
  have rounding : ceilDiv count fanout ≤ count / fanout + 1 :=
    (ceilDiv_le positive).2 (by have := Nat.lt_div_mul_add (a := count) positive; grind)
  have wide : ceilDiv count fanout ≤ beta * ceilDiv count (beta * fanout) :=
    (ceilDiv_le positive).2 (by have := (ceilDiv_bounds count both).1; grind)
  obtain ⟨less, width⟩ : ∃ less, ceilDiv count (beta * fanout) = less + 1 :=
    Nat.exists_eq_add_one.2 ((lt_ceilDiv both).2 (by omega))
  have narrow : beta * less < ceilDiv count fanout :=
    (lt_ceilDiv positive).2 (by have := (lt_ceilDiv (a := count) (n := less) both).1 (by omega); grind)
  have := Nat.mul_le_mul_right less twoOrMore
  refine ⟨by omega, ?_, rfl, ?_, wide, by rw [width, Nat.mul_succ]; omega, by omega⟩ <;> simp only [windowOf] <;> omega

/-- The old window within the redrawn group. `shrinkage` is no less than the group has lost in size. -/
structure Redrawn (group window : Ranks) (share inserts deletes shrinkage : Nat) : Prop where
  /-- However the updates move the window's keys, they stay inside the group. -/
  inside : group.start + deletes ≤ window.start ∧ window.stop + inserts ≤ group.stop
  grown : group.stop ≤ group.start + share + (inserts + deletes)
  shrunk : group.start + share ≤ group.stop + shrinkage + 1
  /-- An update that shrinks the group does not also move its middle. -/
  middle : group.start + group.stop + shrinkage ≤ window.start + window.stop + 2 * inserts + 1 ∧
    window.start + window.stop + shrinkage ≤ group.start + group.stop + 2 * deletes

theorem window_after_updates {old new window : Ranks} {share width inserts deletes : Nat}
    (centred : Centred old window beta share width) (few : 6 * (inserts + deletes) < share)
    (grown : new.start ≤ old.start + (inserts - deletes) ∧ new.stop ≤ old.stop + (inserts - deletes))
    (shrunk : old.start ≤ new.start + (deletes - inserts) ∧ old.stop ≤ new.stop + (deletes - inserts)) :
    ∃ shrinkage, Redrawn new window share inserts deletes shrinkage := by
  obtain ⟨_, _, _, _, -, -, _⟩ := centred
  have room : old.start + (inserts + deletes) ≤ window.start ∧ window.stop + (inserts + deletes) ≤ old.stop := by
    clear grown shrunk; omega
  exact ⟨old.stop + new.start - (old.start + new.stop), by omega, by omega, by omega, by omega⟩

/-- The rule on sides, from a bound on how far the key is from the middle. `excess` is in half keys. -/
theorem isCentralEnough_of_excess {side excess : Int} {size top bottom : Nat} {length}
    (small : bottom * excess ≤ 2 * top * size) (near : size ≤ 2 * (side + 1) + excess) :
    IsCentralEnough side size { length, offCentre := (top, bottom) } := by
  have := Int.mul_le_mul_of_nonneg_left near (Int.natCast_nonneg bottom)
  simp only [IsCentralEnough]
  grind

/-- A key of the window is less than the window's width from the middle. -/
theorem central_when_chosen {side : Int} {size share width : Nat} {length} (narrow : beta * width < share + beta)
    (group : share ≤ size + 1) (near : size + 1 ≤ 2 * (side + 1) + width) :
    IsCentralEnough side size { length, offCentre := (1, 2 * beta) } :=
  isCentralEnough_of_excess (excess := width - 1) (by grind) (by omega)

/-- Updates move it further by their number, less what they shrink its group. -/
theorem central_after_updates {side : Int} {size share width updates shrinkage : Nat} {length} (twoOrMore : 2 ≤ beta)
    (narrow : beta * width < share + beta) (few : 3 * (beta * updates) < share) (shrunk : share ≤ size + shrinkage + 1)
    (near : size + shrinkage + 1 ≤ 2 * (side + 1) + width + 2 * updates) :
    IsCentralEnough side size { length, offCentre := (5, 6 * beta) } := by
  have := Nat.mul_le_mul_right shrinkage twoOrMore
  exact isCentralEnough_of_excess (excess := width - 1 + 2 * updates - shrinkage) (by grind) (by omega)

/-- Lemma 5.4. The window alone gives `≤`, and the other keys' bytes make it strict. -/
theorem short_when_chosen {least size width long total : Nat} (twoOrMore : 2 ≤ beta) (nonempty : 1 ≤ least)
    (window : 1 ≤ width ∧ width ≤ long) (wide : size ≤ beta * width) (keys : 1 ≤ size)
    (weight : least * long + 1 * size ≤ total + 1 * long) : least * size * 1 < beta * total := by
  obtain ⟨extra, rfl⟩ := Nat.exists_eq_add_one.2 nonempty
  have : extra * size ≤ beta * (extra * long) := by
    rw [Nat.mul_left_comm]
    exact Nat.mul_le_mul_left _ (Nat.le_trans wide (Nat.mul_le_mul_left _ window.2))
  have := Nat.mul_le_mul_right size twoOrMore
  have := Nat.mul_le_mul_left beta (show extra * long + size ≤ total by grind)
  grind

/-- Two thirds of the window remain, and the group has grown by no more than the updates. -/
theorem short_after_updates {least size share width updates long total : Nat} (nonempty : 1 ≤ least)
    (wide : share ≤ beta * width) (few : 3 * (beta * updates) < share) (grown : size ≤ share + updates)
    (kept : width ≤ long + updates) (weight : least * long ≤ total) : least * size * 2 < (1 + 3 * beta) * total := by
  have thirds : 3 * updates < width := Nat.lt_of_mul_lt_mul_left (a := beta) (by grind)
  have := Nat.mul_le_mul_left beta kept
  have := Nat.mul_lt_mul_of_pos_left (show size * 2 < (1 + 3 * beta) * long by grind) nonempty
  have := Nat.mul_le_mul_left (1 + 3 * beta) weight
  grind

end Bender
