import Bender.Proofs.Levels

/-! Theorem 2.3: the bound on levels, with its parameters chosen to suit m = ⌊B/K⌋. -/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize p q : Nat} {entries : Entries}

/-- Rounds the base 2 + B/K up to m + 3. -/
theorem whole_base {count bytes space : Nat} (positive : 0 < bytes)
    (log : count ^ q * bytes ^ p ≤ (2 * bytes + space) ^ p) : count ^ q ≤ (space / bytes + 3) ^ p := by
  refine Nat.le_of_mul_le_mul_right (Nat.le_trans log ?_) (Nat.pow_pos positive)
  have := Nat.lt_div_mul_add (a := space) positive
  rw [← Nat.mul_pow]
  exact Nat.pow_le_pow_left (by rw [Nat.add_mul]; omega) p

/-- The levels, counted as multiples of L = p/q: there are at most kL, and at most `wide`·L are wide. -/
theorem totalReads_le_log {ratio perKey perByte base k wide : Nat} (positive : 1 ≤ blockSize) (fraction : 1 ≤ q)
    (nodes : WideOrPaid blockSize ratio perKey perByte) (ascending : Ascending entries)
    (log : entries.length ^ q ≤ base ^ p) (fewLevels : base ^ 2 ≤ 2 ^ k)
    (fewWide : entries.length < ratio ^ (wide * p / q + 1)) :
    q * (blockSize * totalReads blockSize entries) ≤ q * (blockSize * entries.length + totalBytes entries) +
      p * ((wide + k * perKey) * (blockSize * entries.length) + k * perByte * totalBytes entries) := by
  have squared : (entries.length ^ 2) ^ q ≤ (base ^ 2) ^ p := by
    rw [Nat.pow_right_comm, Nat.pow_right_comm base]; exact Nat.pow_le_pow_left log 2
  have reads := totalReads_le positive nodes ascending _ _
    (le_keysWithin (change_of_base (Nat.le_refl 2) fraction squared fewLevels)) fewWide
  have levels := Nat.mul_le_mul_right (perKey * (blockSize * entries.length) + perByte * totalBytes entries)
    (Nat.mul_div_le (k * p) q)
  have wideLevels := Nat.mul_le_mul_right (blockSize * entries.length) (Nat.mul_div_le (wide * p) q)
  have := Nat.mul_le_mul_left q reads
  generalize k * p / q = a, wide * p / q = b at *
  grind

/-- For each unit of L, the inner nodes take at most 11 + 13K/B transfers. -/
theorem inner_levels_cost (positive : 1 ≤ blockSize) (fraction : 1 ≤ q) (ascending : Ascending entries) {m : Nat}
    (mean : m * totalBytes entries ≤ blockSize * entries.length) (log : entries.length ^ q ≤ (m + 3) ^ p) :
    q * (blockSize * totalReads blockSize entries) ≤ q * (blockSize * entries.length + totalBytes entries) +
      p * (11 * (blockSize * entries.length) + 13 * totalBytes entries) := by
  have trade {a b} (few : a ≤ 11) (cheap : b ≤ (11 - a) * m + 13) :
      a * (blockSize * entries.length) + b * totalBytes entries ≤
        11 * (blockSize * entries.length) + 13 * totalBytes entries := by
    have bytes := Nat.mul_le_mul_right (totalBytes entries) cheap
    have keys := Nat.mul_le_mul_left (11 - a) mean
    have := Nat.mul_le_mul_right (blockSize * entries.length) few
    rw [Nat.add_mul, Nat.mul_assoc] at bytes
    rw [Nat.sub_mul _ _ (blockSize * _)] at keys
    omega
  by_cases small : m < 30
  · obtain ⟨k, few, covers, cheap⟩ := constants_for_long_keys m small
    -- No node divides its keys by N + 1, so none is counted as wide.
    refine Nat.le_trans (totalReads_le_log (wide := 0) positive fraction (all_paid positive (entries.length + 1))
      ascending log covers (by simp)) (Nat.add_le_add_left (Nat.mul_le_mul_left p (trade (by omega) ?_)) _)
    simpa [Nat.mul_comm] using cheap
  · obtain ⟨j, one, covers, cheap⟩ := constants_for_short_keys (m := m) (by omega)
    have divides : 2 ≤ 2 ^ j := Nat.pow_le_pow_right (n := 2) (by decide) one
    have fourWide : m + 3 ≤ (2 ^ j) ^ 4 := by rwa [Nat.pow_right_comm]
    have height : (m + 3) ^ 2 ≤ 2 ^ (j * 4 * 2) := by
      rw [Nat.pow_mul, Nat.pow_mul]; exact Nat.pow_le_pow_left fourWide 2
    exact Nat.le_trans (totalReads_le_log positive fraction (wide_or_long_keys positive divides) ascending log height
      (change_of_base divides fraction log fourWide))
      (Nat.add_le_add_left (Nat.mul_le_mul_left p (trade (by omega) (by grind))) _)

/-- Keys that overfill a block have L ≥ 1/2, so 2L pays for the leaf's extra transfer. -/
theorem half_le_log {count m : Nat} (two : 2 ≤ count) (overfull : m < count) (log : count ^ q ≤ (m + 3) ^ p) :
    q ≤ 2 * p := by
  refine (Nat.pow_le_pow_iff_right two).1 (Nat.le_trans log ?_)
  have := Nat.mul_le_mul_left count two
  rw [Nat.pow_mul]
  exact Nat.pow_le_pow_left (by rw [Nat.pow_two]; omega) p

theorem expected_cost (positive : 1 ≤ blockSize) (ascending : Ascending entries) (fraction : 1 ≤ q)
    (log : entries.length ^ q * totalBytes entries ^ p ≤ (2 * totalBytes entries + blockSize * entries.length) ^ p) :
    q * (blockSize * (entries.map fun entry => searchCost blockSize (build blockSize entries) entry.1).sum) ≤
      (blockSize * entries.length + totalBytes entries) * (q + 13 * p) := by
  by_cases fits : FitsLeaf blockSize entries
  · have cost := Nat.mul_le_mul_left q (leaf_cost positive fits)
    simp only [totalReads, searchCost, build_leaf fits, Nat.add_zero] at cost ⊢
    rw [Nat.mul_add _ q, Nat.mul_comm _ q]; omega
  · have log := whole_base (by omega) log
    have levels := inner_levels_cost positive fraction ascending (Nat.div_mul_le_self ..) log
    have leaves := Nat.mul_le_mul_right (blockSize * entries.length)
      (half_le_log (two_le_length fits) (keysPerBlock_lt fits) log)
    have total : (entries.map fun entry => searchCost blockSize (build blockSize entries) entry.1).sum =
        entries.length * 1 + totalReads blockSize entries := by
      rw [totalReads, ← sum_map_add]
      simp only [searchCost, build_inner fits, Nat.add_comm]
    rw [total]; grind

end Bender
