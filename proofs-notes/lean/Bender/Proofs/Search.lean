import Bender.Proofs.Build

/-! A search takes the one child that can hold its key, so queries get the sorted list's answers. -/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize : Nat} {entries : Entries}

/-- `set` is the child that a search for the key takes. -/
structure Routes (pivots : List String) (key : String) (before : List Entries) (set : Entries) (after : List Entries) :
    Prop where
  slot : firstNotBefore pivots key = before.length
  smaller : ∀ entry ∈ before.flatten, entry.1 < key
  larger : ∀ entry ∈ after.flatten, key < entry.1

theorem Separates.routes {pivots sets} (separates : Separates pivots sets) (key : String) :
    ∃ before set after, sets = before ++ set :: after ∧ Routes pivots key before set after := by
  fun_induction Separates pivots sets with
  | case1 set => exact ⟨[], set, [], rfl, rfl, by simp, by simp⟩
  | case2 pivot pivots first sets ih =>
    obtain ⟨left, right, rest⟩ := separates
    by_cases here : key ≤ pivot
    · exact ⟨[], first, sets, rfl, by simp [firstNotBefore, List.findIdx_cons, here], by simp,
        fun entry mem => Std.lt_of_le_of_lt here (right entry mem)⟩
    · obtain ⟨before, set, after, rfl, slot, smaller, larger⟩ := ih rest
      refine ⟨first :: before, set, after, rfl, ?_, ?_, larger⟩
      · simpa [firstNotBefore, List.findIdx_cons, here] using slot
      · exact List.forall_mem_append.2
          ⟨fun entry mem => Std.lt_of_le_of_lt (left entry mem) (String.not_le.1 here), smaller⟩
  | case3 => contradiction

theorem Separates.slot_of_mem {pivots sets set entry} (separates : Separates pivots sets) (child : set ∈ sets)
    (stored : entry ∈ set) : sets[firstNotBefore pivots entry.1]? = some set := by
  obtain ⟨before, taken, after, rfl, routes⟩ := separates.routes entry.1
  simp only [List.mem_append, List.mem_cons] at child
  rcases child with left | rfl | right
  · exact absurd (routes.smaller entry (List.mem_flatten_of_mem left stored)) (String.lt_irrefl _)
  · simp [routes.slot]
  · exact absurd (routes.larger entry (List.mem_flatten_of_mem right stored)) (String.lt_irrefl _)

theorem search_inner {key set} (inner : ¬ FitsLeaf blockSize entries)
    (taken : (greedySets blockSize entries)[firstNotBefore (pivotKeys blockSize entries) key]? = some set) :
    (build blockSize entries).search key = build blockSize entries :: (build blockSize set).search key := by
  rw [build_inner inner, Node.search]
  split <;> simp_all

theorem search_ne_nil (node : Node) (key : String) : node.search key ≠ [] := by
  cases node <;> simp [Node.search]

theorem build_get (ascending : Ascending entries) (key : String) :
    (build blockSize entries).get key = SortedList.get entries key := by
  induction entries using build_induction blockSize with
  | leaf entries fits => simp [build_leaf fits, Node.get, Node.search]
  | inner entries inner ih =>
    obtain ⟨before, set, after, sets, routes⟩ := (greedySets_separated ascending inner).routes key
    have child : set ∈ greedySets blockSize entries := by simp [sets]
    have notBefore : before.flatten.find? (·.1 = key) = none :=
      List.find?_eq_none.2 fun entry mem => by have := routes.smaller entry mem; grind
    have notAfter : after.flatten.find? (·.1 = key) = none :=
      List.find?_eq_none.2 fun entry mem => by have := routes.larger entry mem; grind
    calc (build blockSize entries).get key
      _ = (build blockSize set).get key := by
        rw [Node.get, search_inner (set := set) inner (by simp [sets, routes.slot]),
          List.getLast?_cons_of_ne_nil (search_ne_nil _ _), Node.get]
      _ = SortedList.get set key := ih set child (child_ascending ascending inner child)
      _ = SortedList.get entries key := by
        rw [← greedySets_flatten inner, sets]
        simp only [SortedList.get, List.flatten_append, List.flatten_cons, List.find?_append, notBefore, notAfter,
          Option.none_or, Option.or_none]

theorem firstNotBefore_eq_rank (ascending : Ascending entries) (key : String) :
    firstNotBefore (entries.map (·.1)) key = SortedList.rank entries key := by
  induction ascending with
  | nil => rfl
  | @cons first rest above _ ih =>
    simp only [firstNotBefore, SortedList.rank, List.map_cons, List.findIdx_cons, List.countP_cons] at ih ⊢
    by_cases here : key ≤ first.1
    · rw [List.countP_eq_zero.2 fun entry mem => by have := above entry mem; grind]
      simp [here]
    · simp [here, ih, String.not_le.1 here]

theorem build_rank (ascending : Ascending entries) (key : String) :
    (build blockSize entries).rank key = SortedList.rank entries key := by
  induction entries using build_induction blockSize with
  | leaf entries fits =>
    simp [build_leaf fits, Node.rank, Node.search, Node.passedOver, firstNotBefore_eq_rank ascending]
  | inner entries inner ih =>
    obtain ⟨before, set, after, sets, routes⟩ := (greedySets_separated ascending inner).routes key
    have child : set ∈ greedySets blockSize entries := by simp [sets]
    have allBefore : before.flatten.countP (·.1 < key) = before.flatten.length :=
      List.countP_eq_length.2 fun entry mem => decide_eq_true (routes.smaller entry mem)
    have noneAfter : after.flatten.countP (·.1 < key) = 0 :=
      List.countP_eq_zero.2 fun entry mem => by have := routes.larger entry mem; grind
    have atRoot : (build blockSize entries).passedOver key = before.flatten.length := by
      simp [build_inner inner, Node.passedOver, routes.slot, sets, Function.comp_def]
    rw [Node.rank, search_inner (set := set) inner (by simp [sets, routes.slot]), List.map_cons, List.sum_cons, atRoot,
      ← Node.rank, ih set child (child_ascending ascending inner child), ← greedySets_flatten inner, sets]
    simp only [SortedList.rank, List.flatten_append, List.flatten_cons, List.countP_append, allBefore, noneAfter,
      Nat.add_zero]

theorem scan_eq_range (ascending : Ascending entries) (low high : String) :
    (entries.drop (SortedList.rank entries low)).takeWhile (·.1 ≤ high) = SortedList.range entries low high := by
  induction ascending with
  | nil => rfl
  | @cons first rest above _ ih =>
    simp only [SortedList.rank, SortedList.range, List.countP_cons, List.filter_cons] at ih ⊢
    by_cases started : low ≤ first.1
    · rw [List.countP_eq_zero.2 fun entry mem => by have := above entry mem; grind] at ih ⊢
      by_cases inRange : first.1 ≤ high
      · simpa [started, inRange, String.not_lt.2 started] using ih
      · rw [List.filter_eq_nil_iff.2 fun entry mem => by have := above entry mem; grind]
        simp [inRange, String.not_lt.2 started]
    · simpa [started, String.not_le.1 started] using ih

theorem build_range (ascending : Ascending entries) (low high : String) :
    (build blockSize entries).range low high = SortedList.range entries low high := by
  rw [Node.range, build_entries, build_rank ascending, scan_eq_range ascending]

end Bender
