import Common.SortedList
/-! The sorted list's operations, in terms of the place where a key is or would go. -/
namespace Schwering
open SortedList
variable {list : Entries} {key : String}

/-- Where a test fails for good once it has failed, filtering by it cuts the list in two. -/
theorem filter_eq_cut {α : Type} {test : α → Bool} {items : List α}
    (monotone : items.Pairwise fun earlier later => test later → test earlier) :
    items.takeWhile test = items.filter test ∧ items.dropWhile test = items.filter (!test ·) := by
  induction items with
  | nil => simp
  | cons item items ih =>
    have ⟨first, rest⟩ := List.pairwise_cons.1 monotone
    cases passes : test item
    · have allFail : ∀ later ∈ items, test later = false := by simpa [passes] using first
      simpa [passes, eq_comm (a := items)] using allFail
    · simpa [passes] using ih rest

theorem cut_at_rank (ascending : Ascending list) (key : String) :
    (list.takeWhile (·.1 < key)).length = rank list key ∧
    list.take (rank list key) = list.filter (·.1 < key) ∧ list.drop (rank list key) = list.filter (key ≤ ·.1) := by
  have ⟨smaller, others⟩ := filter_eq_cut (test := (·.1 < key)) (items := list)
    (ascending.imp fun below => by simpa using String.lt_trans below)
  have length : (list.takeWhile (·.1 < key)).length = rank list key := by
    rw [smaller, rank, List.countP_eq_length_filter]
  have whole := List.takeWhile_append_dropWhile (p := (·.1 < key)) (l := list)
  have taken := List.take_left' (l₂ := list.dropWhile (·.1 < key)) length
  have dropped := List.drop_left' (l₂ := list.dropWhile (·.1 < key)) length
  rw [whole] at taken dropped
  exact ⟨length, taken.trans smaller, by rw [dropped, others]; congr; grind⟩

/-- From the key's place on come its own entry, if it has one, and then the larger keys. -/
theorem drop_rank (ascending : Ascending list) (key : String) :
    list.drop (rank list key) = ((get list key).map (key, ·)).toList ++ list.filter (key < ·.1) := by
  rw [(cut_at_rank ascending key).2.2]
  induction list with
  | nil => rfl
  | cons pair list ih =>
    have ⟨least, rest⟩ := List.pairwise_cons.1 ascending
    by_cases below : pair.1 < key
    · have : ¬ key ≤ pair.1 ∧ ¬ key < pair.1 ∧ pair.1 ≠ key := by grind
      simpa [SortedList.get, this] using ih rest
    · have larger : ∀ later ∈ list, key < later.1 := by grind
      have absent : list.find? (·.1 = key) = none := List.find?_eq_none.2 (by grind)
      have := ih rest
      simp only [SortedList.get, List.filter_cons, List.find?_cons, absent] at this ⊢
      grind

theorem get_at_rank (ascending : Ascending list) (key : String) :
    (list[rank list key]?.bind fun pair => if pair.1 = key then some pair.2 else none) = get list key := by
  rw [← List.head?_drop, drop_rank ascending]
  cases get list key with
  | some value => simp
  | none =>
    cases first : (list.filter (key < ·.1)).head? with
    | none => simp only [Option.map_none, Option.toList_none, List.nil_append, first, Option.bind_none]
    | some pair =>
      have := (List.mem_filter.1 (List.mem_of_head? first)).2
      simp only [Option.map_none, Option.toList_none, List.nil_append, first, Option.bind_some]; grind

theorem range_from_rank (ascending : Ascending list) (low high : String) :
    (list.drop (rank list low)).takeWhile (·.1 ≤ high) = range list low high := by
  rw [(cut_at_rank ascending low).2.2, (filter_eq_cut ((ascending.filter _).imp (by grind))).1]
  simp [range, Bool.and_comm]

theorem rank_le_length : rank list key ≤ list.length := List.countP_le_length

theorem rank_empty_key : rank list "" = 0 :=
  List.countP_eq_zero.2 fun pair _ below => List.not_lt_nil pair.1.toList (of_decide_eq_true below)

theorem rank_lt_length (ascending : Ascending list) (present : (get list key).isSome) :
    rank list key < list.length := by
  rw [← get_at_rank ascending] at present
  exact Nat.lt_of_not_le fun beyond => by simp [List.getElem?_eq_none beyond] at present

theorem larger_of_present (ascending : Ascending list) (present : (get list key).isSome) :
    list.drop (rank list key + 1) = list.filter (key < ·.1) := by
  obtain ⟨value, found⟩ := Option.isSome_iff_exists.1 present
  rw [← List.drop_drop, drop_rank ascending, found]; rfl

theorem larger_of_absent (ascending : Ascending list) (absent : get list key = none) :
    list.drop (rank list key) = list.filter (key < ·.1) := by rw [drop_rank ascending, absent]; rfl

theorem delete_eq (ascending : Ascending list) :
    delete list key = list.filter (·.1 < key) ++ list.filter (key < ·.1) := by
  have ⟨_, smaller, others⟩ := cut_at_rank ascending key
  conv => lhs; rw [← List.take_append_drop (rank list key) list, smaller, others]
  simp only [delete, List.filter_append, List.filter_filter]
  congr 2 <;> grind

theorem set_ascending (ascending : Ascending list) (value : String) : Ascending (set list key value) := by
  simp only [SortedList.set, Ascending, List.pairwise_append, List.pairwise_cons, List.Pairwise.filter _ ascending]
  grind

end Schwering
