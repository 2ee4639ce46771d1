import Schwering.Proofs.Sizes
/-! Theorems 1 and 2, for the cut that Procedure 6 makes. -/
namespace Schwering
variable {config : Config} {entries : List Entry}

@[simp] theorem halves_append : leftHalf config entries ++ rightHalf config entries = entries :=
  List.take_append_drop ..

/--
In more than a node's worth of entries, the scan stops with 3/8 of a node on each side. It does not stop while the left
has less, and it does not pass an entry that the right needs.
-/
theorem scan_fills_both (roomy : 8 ≤ config.capacity) {allBytes : Nat} (overfull : config.capacity < allBytes)
    (rest : List Entry) (leftBytes : Nat) (fit : AllFit config rest)
    (sum : leftBytes + totalBytes config rest = allBytes) (filled : 3 * config.capacity / 8 ≤ totalBytes config rest) :
    3 * config.capacity / 8 ≤
      leftBytes + totalBytes config (rest.take (optimalLeftDegree.scan config allBytes leftBytes rest)) ∧
    3 * config.capacity / 8 ≤
      totalBytes config (rest.drop (optimalLeftDegree.scan config allBytes leftBytes rest)) := by
  induction rest generalizing leftBytes with
  | nil => simp at filled; omega
  | cons entry rest ih =>
    simp only [allFit_cons, totalBytes_cons] at fit sum filled
    have small := fit.1.1
    simp only [optimalLeftDegree.scan]; split
    · simp only [List.take_zero, List.drop_zero, totalBytes_cons, totalBytes_nil]; omega
    · have := ih (leftBytes + sizeBytes config entry) fit.2 (by omega) (by omega)
      simp only [List.take_succ_cons, List.drop_succ_cons, totalBytes_cons]; omega

theorem halves_allowed (roomy : 8 ≤ config.capacity) (fit : AllFit config entries)
    (overfull : config.capacity < totalBytes config entries)
    (bounded : totalBytes config entries ≤ config.capacity + 3 * config.capacity / 8) :
    Allows config (leftHalf config entries) ∧ Allows config (rightHalf config entries) := by
  have filled := scan_fills_both roomy overfull entries 0 fit (by simp) (by omega)
  change _ ≤ 0 + totalBytes config (leftHalf config entries) ∧
    _ ≤ totalBytes config (rightHalf config entries) at filled
  have ⟨leftFilled, rightFilled⟩ := filled
  have sum := congrArg (totalBytes config) (halves_append (config := config) (entries := entries))
  rw [totalBytes_append] at sum
  rw [Nat.zero_add] at leftFilled
  exact ⟨⟨by omega, fullEnough_of_bytes roomy (fit.take _) leftFilled⟩,
    ⟨by omega, fullEnough_of_bytes roomy (fit.drop _) rightFilled⟩⟩

/-- Theorem 2: two nodes that cannot merge can be redistributed. -/
theorem merge_or_redistribute (roomy : 8 ≤ config.capacity) {neighbours : Neighbours} {left right : Node}
    (fit : AllFit config (left ++ right)) (full : FullEnough config (left ++ right))
    (bounded : totalBytes config (left ++ right) ≤ config.capacity + 3 * config.capacity / 8)
    (noMerge : tryMerge config neighbours left right = none) : tryRedistribute config neighbours left right ≠ none := by
  have overfull : config.capacity < totalBytes config (left ++ right) := by simpa [tryMerge, Allows, full] using noMerge
  simp [tryRedistribute, halves_allowed roomy fit overfull bounded]

end Schwering
