import Schwering.CostlyDelete.Tower
import Schwering.Proofs.Queries
/-! Gives the tower's leaves ascending keys of the right sizes, and makes the delete. -/
namespace Schwering.CostlyDelete

theorem exists_string (bytes : Nat) : ∃ text : String, text.utf8ByteSize = bytes := by
  induction bytes with
  | zero => exact ⟨"", rfl⟩
  | succ bytes ih => obtain ⟨text, rfl⟩ := ih; exact ⟨text ++ "x", String.utf8ByteSize_append⟩

/-- Each key starts with its index, in `width` binary digits. -/
theorem exists_keys (width : Nat) (paddings : List Nat) (few : paddings.length ≤ 2 ^ width) :
    ∃ keys : List String, keys.Pairwise (· < ·) ∧ keys.map (·.utf8ByteSize) = paddings.map (width + ·) := by
  induction width generalizing paddings with
  | zero =>
    match paddings, few with
    | [], _ => exact ⟨[], .nil, rfl⟩
    | [bytes], _ => obtain ⟨key, rfl⟩ := exists_string bytes; exact ⟨[key], by simp, by simp⟩
  | succ width ih =>
    obtain ⟨low, lowAscend, lowSizes⟩ := ih (paddings.take (2 ^ width)) (List.length_take_le ..)
    obtain ⟨high, highAscend, highSizes⟩ := ih (paddings.drop (2 ^ width)) (by rw [List.length_drop]; omega)
    have order (left right : String) : left < right ↔ left.toList < right.toList := Iff.rfl
    refine ⟨low.map ("0" ++ ·) ++ high.map ("1" ++ ·), ?_, ?_⟩
    · simp only [List.pairwise_append, List.pairwise_map, List.forall_mem_map, order, String.toList_append] at *
      exact ⟨lowAscend.imp List.append_left_lt, highAscend.imp List.append_left_lt,
        fun _ _ _ _ => List.cons_lt_cons_iff.2 (.inl (by decide))⟩
    · have sizes := congrArg (List.map (1 + ·)) (show (low ++ high).map (·.utf8ByteSize) = paddings.map (width + ·) by
        rw [List.map_append, lowSizes, highSizes, ← List.map_append, List.take_append_drop])
      simpa [Function.comp_def, show "0".utf8ByteSize = 1 from rfl, show "1".utf8ByteSize = 1 from rfl,
        ← Nat.add_assoc, Nat.add_comm 1 width] using sizes

theorem exists_list (scale : Scale) {sketches : List Entry} (sized : ShortOrLong sketches)
    (few : sketches.length ≤ 2 ^ scale.unit) :
    ∃ list, SortedList.Ascending list ∧ (list.map leafEntry).map scale.sketch = sketches := by
  obtain ⟨value, valueSize⟩ := exists_string (3 * scale.unit)
  obtain ⟨keys, ascend, sizes⟩ :=
    exists_keys scale.unit (sketches.map (if · = S then 0 else 2 * scale.unit)) (by simpa)
  refine ⟨keys.map (·, value), List.pairwise_map.2 ascend, ?_⟩
  clear ascend few
  induction sketches generalizing keys with
  | nil => simpa using sizes
  | cons sketch sketches ih =>
    obtain ⟨key, keys, rfl, size, sizes⟩ := List.map_eq_cons_iff.1 sizes
    have ⟨known, sized⟩ := List.forall_mem_cons.1 sized
    have ⟨short, long⟩ := Scale.sketch_by_key (scale := scale) (entry := leafEntry (key, value)) (congrArg _ valueSize)
    refine List.cons_eq_cons.2 ⟨?_, ih sized keys sizes⟩
    rcases known with rfl | rfl
    · exact short (by simpa [leafEntry] using size)
    · exact long (by simp [leafEntry, size, show L ≠ S by decide]; omega)

theorem rank_of_stored {list : SortedList.Entries} (ascending : SortedList.Ascending list) {place : Nat}
    (inside : place < list.length) : SortedList.rank list list[place].1 = place := by
  induction list generalizing place with
  | nil => contradiction
  | cons pair list ih =>
    have ⟨least, ascending⟩ := List.pairwise_cons.1 ascending
    cases place with
    | zero => simpa [SortedList.rank] using fun key value member => String.lt_asymm (least (key, value) member)
    | succ place =>
      have inside := Nat.lt_of_succ_lt_succ inside
      simpa [SortedList.rank, least _ (List.getElem_mem inside)] using ih ascending inside

theorem exists_costly_delete (scale : Scale) {height cost : Nat} (tower : Tower scale leaves height cost)
    (enoughKeys : 40 * 2 ^ height ≤ 2 ^ scale.unit) :
    ∃ tree list key, Represents scale.config tree list ∧ tree.height = height ∧ list.length ≤ 40 * 2 ^ height ∧
      tree.has key ∧ cost ≤ repairs scale.config (list.length + 1) tree ⟨search key tree, .remove⟩ := by
  have roomy : 8 ≤ scale.config.capacity := by have := scale.positive; show 8 ≤ 24 * _; omega
  obtain ⟨before, after, sizedBefore, sizedAfter, short, stands⟩ := tower
  have total : (before ++ leaves.entries 0 ++ after).length = before.length + 12 + after.length := by
    rw [List.length_append, List.length_append]; rfl
  obtain ⟨list, ascending, sketched⟩ := exists_list scale (sketches := before ++ leaves.entries 0 ++ after)
    (shortOrLong_append.2 ⟨shortOrLong_append.2 ⟨sizedBefore, by decide⟩, sizedAfter⟩) (by omega)
  rw [← sketched, List.length_map, List.length_map] at total
  obtain ⟨tree, bottom, rfl, balanced, costs⟩ := stands _ sketched
  have represents : Represents scale.config tree list := ⟨balanced, ascending, bottom⟩
  have inside : 7 + before.length < list.length := by omega
  have rank := rank_of_stored ascending inside
  refine ⟨tree, list, list[7 + before.length].1, represents, rfl, by omega, ?_, ?_⟩
  · rw [Tree.has, represents.get_eq roomy, ← get_at_rank ascending, rank]; simp [inside]
  · have low := represents.length_eq ▸ balanced.height_le roomy (by rw [represents.length_eq]; omega)
    have := Nat.lt_two_pow_self (n := tree.height + 1)
    have costly := costs (list.length + 1) [⟨7, .remove⟩] (by omega)
    rw [show leaves.movesIn 0 ([⟨7, .remove⟩].map scale.sketchEdit) = 1 from rfl, Nat.mul_one] at costly
    rw [represents.search_eq roomy, rank]
    simp only [List.map, totalOver] at costly
    generalize applyEdit _ _ _ _ = result at costly
    cases result <;> exact costly

end Schwering.CostlyDelete
