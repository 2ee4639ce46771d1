import Bender.Proofs.Shortest

/-! Ranks and keys in an ascending list. -/
namespace Bender
open SortedList (Entries Ascending)

variable {entries : Entries}

theorem key_lt (ascending : Ascending entries) {i j : Nat} (before : i < j) (inside : j < entries.length) :
    keyAt entries i < keyAt entries j := by
  rw [keyAt_eq inside, keyAt_eq (by omega)]
  exact List.pairwise_iff_getElem.1 ascending i j _ _ before

theorem key_le (ascending : Ascending entries) {i j : Nat} (before : i ≤ j) (inside : j < entries.length) :
    keyAt entries i ≤ keyAt entries j := by
  have := @key_lt entries ascending i j
  grind

theorem rank_of_mem_extract {entry} {start stop : Nat} (mem : entry ∈ entries.extract start stop) :
    ∃ rank, start ≤ rank ∧ rank < stop ∧ rank < entries.length ∧ entry.1 = keyAt entries rank := by
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem mem
  simp only [List.extract_eq_take_drop, List.length_take, List.length_drop] at inside
  exact ⟨start + i, by omega, by omega, by omega, by rw [keyAt_eq (by omega)]; simp⟩

theorem rank_of_mem_take {entry} {stop : Nat} (mem : entry ∈ entries.take stop) :
    ∃ rank, rank < stop ∧ rank < entries.length ∧ entry.1 = keyAt entries rank := by
  obtain ⟨rank, _, rest⟩ := rank_of_mem_extract (start := 0) (by simpa using mem)
  exact ⟨rank, rest⟩

theorem rank_of_mem_drop {entry} {start : Nat} (mem : entry ∈ entries.drop start) :
    ∃ rank, start ≤ rank ∧ rank < entries.length ∧ entry.1 = keyAt entries rank := by
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem mem
  simp only [List.length_drop] at inside
  exact ⟨start + i, by omega, by omega, by rw [keyAt_eq (by omega)]; simp⟩

theorem extract_append_drop {start stop : Nat} (ordered : start ≤ stop) :
    entries.extract start stop ++ entries.drop stop = entries.drop start := by
  have := List.take_append_drop (stop - start) (entries.drop start)
  rwa [List.drop_drop, Nat.add_sub_cancel' ordered] at this

/-- The keys below a bound come first. -/
theorem holds_iff_lt_countP (ascending : Ascending entries) (below : String → Bool)
    (downward : ∀ a b, a < b → below b → below a) {rank : Nat} (inside : rank < entries.length) :
    below (keyAt entries rank) ↔ rank < entries.countP (below ·.1) := by
  induction ascending generalizing rank with
  | nil => contradiction
  | @cons first rest above _ ih =>
    by_cases holds : below first.1
    · cases rank with
      | zero => simp [keyAt, holds]
      | succ rank => simpa [keyAt, holds] using ih (Nat.lt_of_succ_lt_succ inside)
    · have none : ∀ entry ∈ first :: rest, ¬ below entry.1 :=
        List.forall_mem_cons.2 ⟨holds, fun entry mem => mt (downward _ _ (above entry mem)) holds⟩
      rw [List.countP_eq_zero.2 none, keyAt_eq inside]
      simpa using none _ (List.getElem_mem inside)

theorem lt_iff_rank_lt (ascending : Ascending entries) (key : String) {rank : Nat} (inside : rank < entries.length) :
    keyAt entries rank < key ↔ rank < entries.countP (·.1 < key) := by
  simpa using holds_iff_lt_countP ascending (· < key) (by grind) inside

theorem le_iff_rank_lt (ascending : Ascending entries) (key : String) {rank : Nat} (inside : rank < entries.length) :
    keyAt entries rank ≤ key ↔ rank < entries.countP (·.1 ≤ key) := by
  simpa using holds_iff_lt_countP ascending (· ≤ key) (by grind) inside

theorem countP_lt_keyAt (ascending : Ascending entries) {rank : Nat} (inside : rank < entries.length) :
    entries.countP (·.1 < keyAt entries rank) = rank := by
  have atRank := lt_iff_rank_lt ascending (keyAt entries rank) inside
  have before := lt_iff_rank_lt ascending (keyAt entries rank) (rank := rank - 1) (by omega)
  have := @key_lt entries ascending (rank - 1) rank
  grind

theorem countP_le_keyAt (ascending : Ascending entries) {rank : Nat} (inside : rank < entries.length) :
    entries.countP (·.1 ≤ keyAt entries rank) = rank + 1 := by
  have atRank := le_iff_rank_lt ascending (keyAt entries rank) inside
  have after := @le_iff_rank_lt entries ascending (keyAt entries rank) (rank + 1)
  have := @key_lt entries ascending rank (rank + 1)
  have := entries.countP_le_length (p := (·.1 ≤ keyAt entries rank))
  grind

/-- Only the first key can be the empty one. -/
theorem sizeBytes_pos (ascending : Ascending entries) {rank : Nat} (later : 0 < rank) (inside : rank < entries.length) :
    0 < sizeBytes (keyAt entries rank) := by
  refine Nat.pos_of_ne_zero fun empty => ?_
  have above := key_lt ascending later inside
  rw [String.utf8ByteSize_eq_zero_iff.1 empty] at above
  exact List.not_lt_nil _ above

end Bender
