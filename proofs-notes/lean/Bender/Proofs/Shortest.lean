import Bender.KeyLengths

/-! The queries on key lengths do what their names say. -/
namespace Bender
open SortedList (Entries)

theorem lt_ceilDiv {a b n : Nat} (positive : 0 < b) : n < ceilDiv a b ↔ n * b < a := by
  rw [ceilDiv, Nat.lt_div_iff_mul_lt positive]; omega

theorem ceilDiv_le {a b n : Nat} (positive : 0 < b) : ceilDiv a b ≤ n ↔ a ≤ n * b := by
  rw [← Nat.not_lt, lt_ceilDiv positive, Nat.not_lt]

theorem ceilDiv_bounds (a : Nat) {b : Nat} (positive : 0 < b) : a ≤ ceilDiv a b * b ∧ ceilDiv a b * b < a + b := by
  refine ⟨(ceilDiv_le positive).1 (Nat.le_refl _), ?_⟩
  have := Nat.div_mul_le_self (a + b - 1) b
  unfold ceilDiv; omega

@[simp] theorem totalBytes_nil : totalBytes [] = 0 := rfl

@[simp] theorem totalBytes_cons (entry) (entries : Entries) :
    totalBytes (entry :: entries) = sizeBytes entry.1 + totalBytes entries := by simp [totalBytes]

@[simp] theorem totalBytes_append (left right : Entries) :
    totalBytes (left ++ right) = totalBytes left + totalBytes right := by simp [totalBytes]

theorem keyAt_eq {entries : Entries} {rank : Nat} (inside : rank < entries.length) :
    keyAt entries rank = entries[rank].1 := by simp [keyAt, inside]

theorem lengthOf_lengthsOf (entries : Entries) (rank : Nat) :
    lengthOf (lengthsOf entries) rank = sizeBytes (keyAt entries rank) := by
  simp only [lengthOf, lengthsOf, keyAt, List.getElem?_toArray, List.getElem?_map]
  cases entries[rank]? <;> simp [sizeBytes]

structure IsShortest (lengths : KeyLengths) (start stop rank : Nat) : Prop where
  inside : start ≤ rank ∧ rank < stop
  least : ∀ other, start ≤ other → other < stop → lengthOf lengths rank ≤ lengthOf lengths other

theorem positionOfMinimum_isShortest (lengths : KeyLengths) {start stop : Nat} (nonempty : start < stop) :
    IsShortest lengths start stop (positionOfMinimum lengths start stop) := by
  induction stop with
  | zero => omega
  | succ last ih =>
    unfold positionOfMinimum
    split
    · exact ⟨by omega, fun other _ _ => by rw [show other = start by omega]; exact Nat.le_refl _⟩
    · obtain ⟨inside, least⟩ := ih (by omega)
      refine ⟨by grind, fun other low high => ?_⟩
      have := least other low
      grind

theorem shortest_isShortest (lengths : KeyLengths) {start stop : Nat} (nonempty : start < stop) :
    IsShortest lengths start stop (shortest lengths start stop) := by
  have first := positionOfMinimum_isShortest lengths nonempty
  simp only [shortest]
  split
  next tie => exact ⟨by omega, tie.2 ▸ first.least⟩
  next => exact first

end Bender
