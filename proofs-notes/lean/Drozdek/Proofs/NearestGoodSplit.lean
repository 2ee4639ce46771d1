import Drozdek.Statements
/-! The repaired split: an overfull node has a good split, and `nearestGoodSplit` finds the nearest. -/
namespace Drozdek

@[simp] theorem bytesOf_nil : bytesOf [] = 0 := rfl

@[simp] theorem bytesOf_cons : bytesOf (slot :: slots) = slot.sizeBytes + bytesOf slots := rfl

@[simp] theorem bytesOf_append : bytesOf (left ++ right) = bytesOf left + bytesOf right := by
  simp [bytesOf]

theorem bytesOf_take_add_drop (slots : List Slot) (index : Nat) :
    bytesOf (slots.take index) + bytesOf (slots.drop index) = bytesOf slots := by
  rw [← bytesOf_append, List.take_append_drop]

/-- Any two entries fit in a node. -/
theorem bytesOf_le_of_two (entriesFit : ∀ slot ∈ slots, slot.sizeBytes ≤ capacity / 2) (few : slots.length ≤ 2) :
    bytesOf slots ≤ capacity := by
  match slots with
  | [] | [_] | [_, _] => simp at entriesFit ⊢ <;> omega

theorem bytesOf_take_mono (slots : List Slot) (le : i ≤ j) : bytesOf (slots.take i) ≤ bytesOf (slots.take j) := by
  have := bytesOf_take_add_drop (slots.take j) i
  rw [List.take_take, Nat.min_eq_left le] at this
  omega

theorem bytesOf_drop_mono (slots : List Slot) (le : i ≤ j) : bytesOf (slots.drop j) ≤ bytesOf (slots.drop i) := by
  have := bytesOf_take_mono slots le
  have := bytesOf_take_add_drop slots i
  have := bytesOf_take_add_drop slots j
  omega

/-- If `moveLeft` moves at all, it stops at the last index whose left half fits. -/
theorem moveLeft_spec (slots : List Slot) (capacity start : Nat) :
    let index := moveLeft slots capacity start
    index ≤ start ∧ bytesOf (slots.take index) ≤ capacity ∧
    ∀ other, bytesOf (slots.take other) ≤ capacity → index < start → other ≤ index := by
  fun_induction moveLeft slots capacity start with
  | case1 => simp
  | case2 index leftOver next =>
    refine ⟨by omega, next.2.1, fun other fits _ => ?_⟩
    have := next.2.2 other fits
    have := @bytesOf_take_mono (index + 1) other slots
    omega
  | case3 index fits => simpa using fits

/-- If `moveRight` moves at all, it stops at the first index whose right half fits. -/
theorem moveRight_spec (slots : List Slot) (capacity start : Nat) :
    let index := moveRight slots capacity start
    start ≤ index ∧ bytesOf (slots.drop (index + 1)) ≤ capacity ∧
    ∀ other, bytesOf (slots.drop (other + 1)) ≤ capacity → start < index → index ≤ other := by
  fun_induction moveRight slots capacity start with
  | case1 index rightOver next =>
    refine ⟨by omega, next.2.1, fun other fits _ => ?_⟩
    have := next.2.2 other fits
    have := @bytesOf_drop_mono (other + 1) (index + 1) slots
    omega
  | case2 index fits => simpa using fits

/-- A step to the right is taken only when most of the bytes lie there, so the left half still fits after it. -/
theorem moveRight_left_fits (overfull : Overfull slots capacity) (fits : bytesOf (slots.take start) ≤ capacity) :
    bytesOf (slots.take (moveRight slots capacity start)) ≤ capacity := by
  fun_induction moveRight slots capacity start with
  | case1 index rightOver next =>
    have := bytesOf_take_add_drop slots (index + 1)
    have := overfull.byOneEntry
    exact next (by omega)
  | case2 => exact fits

/-- Within an interval, the way from `other` to `wanted` passes `index`, if the way to the clamped `wanted` does. -/
theorem distance_le_of_between (clamped : min (max wanted 1) last = start)
    (indexWithin : 1 ≤ index ∧ index ≤ last) (otherWithin : 1 ≤ other ∧ other ≤ last)
    (between : index = start ∨ (other ≤ index ∧ index < start) ∨ (start < index ∧ index ≤ other)) :
    distance index wanted ≤ distance other wanted := by
  grind [distance]

theorem nearestGoodSplit_spec (overfull : Overfull slots capacity) (wanted : Nat) :
    let index := nearestGoodSplit slots wanted capacity
    GoodSplit slots capacity index ∧
    ∀ other, GoodSplit slots capacity other → distance index wanted ≤ distance other wanted := by
  -- Two entries fit. So there are three, and neither loop reaches an end of the node.
  have three : ¬slots.length ≤ 2 := fun few => Nat.not_le.2 overfull.over (bytesOf_le_of_two overfull.entriesFit few)
  have firstFits : bytesOf (slots.take 1) ≤ capacity :=
    bytesOf_le_of_two (fun _ mem => overfull.entriesFit _ (List.mem_of_mem_take mem)) (by simp; omega)
  have lastFits : bytesOf (slots.drop (slots.length - 2 + 1)) ≤ capacity :=
    bytesOf_le_of_two (fun _ mem => overfull.entriesFit _ (List.mem_of_mem_drop mem)) (by simp; omega)
  unfold nearestGoodSplit
  generalize clamped : min (max wanted 1) (slots.length - 2) = start
  obtain ⟨wentLeft, leftFits, lastThatFits⟩ := moveLeft_spec slots capacity start
  generalize moveLeft slots capacity start = middle at *
  obtain ⟨wentRight, rightFits, firstThatFits⟩ := moveRight_spec slots capacity middle
  have leftStillFits := moveRight_left_fits overfull leftFits
  generalize moveRight slots capacity middle = index at *
  have notFirst := lastThatFits 1 firstFits
  have notLast := firstThatFits _ lastFits
  refine ⟨⟨by omega, by omega, leftStillFits, rightFits⟩, fun other ⟨_, _, otherLeft, otherRight⟩ => ?_⟩
  -- At most one of the loops moves the split, and it passes no good one.
  have := lastThatFits index leftStillFits
  have := lastThatFits other otherLeft
  have := firstThatFits other otherRight
  have between : index = start ∨ (other ≤ index ∧ index < start) ∨ (start < index ∧ index ≤ other) := by omega
  exact distance_le_of_between clamped ⟨by omega, by omega⟩ ⟨by omega, by omega⟩ between

end Drozdek
