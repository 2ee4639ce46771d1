/-! The arithmetic of Theorem 2.3, with powers in place of logarithms. Nothing here speaks of a tree. -/
namespace Bender

/-- If log_M N ≤ p/q and log_s M ≤ k, then log_s N ≤ kp/q. -/
theorem change_of_base {N M s p q k : Nat} (base : 2 ≤ s) (positive : 1 ≤ q) (log : N ^ q ≤ M ^ p) (power : M ≤ s ^ k) :
    N < s ^ (k * p / q + 1) := by
  refine (Nat.pow_lt_pow_iff_left (n := q) (by omega)).1 ?_
  calc N ^ q
    _ ≤ (s ^ k) ^ p := Nat.le_trans log (Nat.pow_le_pow_left power p)
    _ < _ := by
      rw [← Nat.pow_mul, ← Nat.pow_mul, Nat.mul_comm _ q]
      exact Nat.pow_lt_pow_right base (Nat.lt_mul_div_succ _ positive)

/-- Up to this many keys need at most so many inner levels, if a child has fewer keys than N and at most ⌈2N/3⌉. -/
def keysWithin : (levels : Nat) → Nat
  | 0 => 1
  | levels + 1 => max 2 (3 * keysWithin levels / 2)

theorem child_within {N child levels : Nat} (within : N ≤ keysWithin (levels + 1))
    (smaller : 3 * child ≤ 2 * N + 2 ∧ child < N) : child ≤ keysWithin levels := by
  have : 1 ≤ keysWithin levels := by unfold keysWithin; split <;> omega
  rw [keysWithin] at within
  omega

theorem keysWithin_grows (levels : Nat) :
    13 ≤ keysWithin (levels + 6) ∧ 2 ^ (levels + 7) ≤ (keysWithin (levels + 6) + 1) ^ 2 := by
  induction levels with
  | zero => decide
  | succ levels ih =>
    have step : 10 * (keysWithin (levels + 6) + 1) ≤ 7 * (keysWithin (levels + 1 + 6) + 1) := by
      rw [keysWithin.eq_2 (levels + 6)]; omega
    have squared := Nat.pow_le_pow_left step 2
    rw [Nat.mul_pow, Nat.mul_pow] at squared
    rw [Nat.pow_succ 2 (levels + 7)]
    omega

/-- So N keys need at most 2 log₂ N inner levels. -/
theorem le_keysWithin {N levels : Nat} (log : N ^ 2 < 2 ^ (levels + 1)) : N ≤ keysWithin levels := by
  have grows : 2 ^ (levels + 1) ≤ (keysWithin levels + 1) ^ 2 := by
    match levels with
    | 0 | 1 | 2 | 3 | 4 | 5 => decide
    | levels + 6 => exact (keysWithin_grows levels).2
  exact Nat.le_of_lt_succ ((Nat.pow_lt_pow_iff_left (by decide)).1 (Nat.lt_of_lt_of_le log grows))

/-- With m = ⌊B/K⌋ under 30, the height alone gives the constant 13. -/
theorem constants_for_long_keys : ∀ m < 30, ∃ k < 11, (m + 3) ^ 2 ≤ 2 ^ k ∧ 3 * k ≤ (11 - k) * m + 13 := by decide

theorem mul_two_pow_le (j : Nat) : (j + 2) * 2 ^ (j + 2) ≤ 8 * 4 ^ j := by
  induction j with
  | zero => decide
  | succ j ih => rw [Nat.pow_succ 2 (j + 2), Nat.pow_succ 4]; grind

/-- From 30 on, a node counts as wide if it divides its keys by 2^j, which is about the fourth root of m. -/
theorem constants_for_short_keys {m : Nat} (large : 30 ≤ m) :
    ∃ j, 1 ≤ j ∧ m + 3 ≤ 16 ^ j ∧ 24 * (j * 2 ^ j) ≤ 7 * m + 13 := by
  induction large with
  | refl => exact ⟨2, by decide⟩
  | @step m large ih =>
    have : 30 ≤ m := large
    obtain ⟨_ | j, positive, covers, cheap⟩ := ih
    · omega
    by_cases still : m + 4 ≤ 16 ^ (j + 1)
    · exact ⟨j + 1, positive, still, by omega⟩
    · have := mul_two_pow_le j
      have : 4 * 4 ^ j ≤ 16 ^ j := by
        cases j with
        | zero => omega
        | succ j => have := Nat.pow_le_pow_left (show 4 ≤ 16 by decide) j; omega
      exact ⟨j + 2, by omega, by rw [Nat.pow_succ]; omega, by omega⟩

end Bender
