import Edelman.Statements
/-! An operation on a sorted list touches only the part where its key belongs. -/
namespace Edelman.SortedList

/-- The key belongs between these two runs of entries. -/
def Between (left : List Entry) (key : Int) (right : List Entry) : Prop :=
  (∀ entry ∈ left, entry.1 < key) ∧ ∀ entry ∈ right, key < entry.1

variable {left middle right entries : List Entry} {key : Int} {value : String} {entry : Entry}

@[simp] theorem get_nil : get [] key = none := rfl
@[simp] theorem set_nil : set [] key value = [(key, value)] := rfl
@[simp] theorem delete_nil : delete [] key = [] := rfl

theorem Between.get (between : Between left key right) : get (left ++ middle ++ right) key = get middle key := by
  have notLeft : left.find? (·.1 = key) = none := List.find?_eq_none.2 (by grind only [Between])
  have notRight : right.find? (·.1 = key) = none := List.find?_eq_none.2 (by grind only [Between])
  simp [SortedList.get, notLeft, notRight]

theorem Between.set (between : Between left key right) :
    set (left ++ middle ++ right) key value = left ++ set middle key value ++ right := by
  have leftBelow : left.filter (·.1 < key) = left := List.filter_eq_self.2 (by grind only [Between])
  have rightAbove : right.filter (key < ·.1) = right := List.filter_eq_self.2 (by grind only [Between])
  have leftAbove : left.filter (key < ·.1) = [] := List.filter_eq_nil_iff.2 (by grind only [Between])
  have rightBelow : right.filter (·.1 < key) = [] := List.filter_eq_nil_iff.2 (by grind only [Between])
  simp [SortedList.set, leftBelow, rightAbove, leftAbove, rightBelow]

theorem Between.delete (between : Between left key right) :
    delete (left ++ middle ++ right) key = left ++ delete middle key ++ right := by
  have leftStays : left.filter (·.1 ≠ key) = left := List.filter_eq_self.2 (by grind only [Between])
  have rightStays : right.filter (·.1 ≠ key) = right := List.filter_eq_self.2 (by grind only [Between])
  simp only [SortedList.delete, List.filter_append, leftStays, rightStays]

theorem Ascending.infix (ascending : Ascending (left ++ middle ++ right)) : Ascending middle :=
  (List.pairwise_append.1 (List.pairwise_append.1 ascending).1).2.1

theorem Ascending.between (ascending : Ascending (left ++ entry :: right)) : Between left entry.1 right :=
  have ⟨_, fromEntry, across⟩ := List.pairwise_append.1 ascending
  ⟨fun _ member => across _ member _ List.mem_cons_self, (List.pairwise_cons.1 fromEntry).1⟩

theorem Ascending.get_at (ascending : Ascending (left ++ entry :: right)) :
    get (left ++ entry :: right) entry.1 = some entry.2 := by
  simpa [SortedList.get] using ascending.between.get (middle := [entry])

theorem Ascending.set_at (ascending : Ascending (left ++ entry :: right)) :
    set (left ++ entry :: right) entry.1 value = left ++ (entry.1, value) :: right := by
  simpa [SortedList.set] using ascending.between.set (middle := [entry]) (value := value)

theorem Ascending.delete_at (ascending : Ascending (left ++ entry :: right)) :
    delete (left ++ entry :: right) entry.1 = left ++ right := by
  simpa [SortedList.delete] using ascending.between.delete (middle := [entry])

theorem Ascending.set (ascending : Ascending entries) : Ascending (set entries key value) := by
  refine List.pairwise_append.2 ⟨ascending.filter _, List.pairwise_cons.2 ⟨?_, ascending.filter _⟩, ?_⟩ <;>
    grind only [List.mem_filter, List.mem_cons]

theorem Ascending.delete (ascending : Ascending entries) : Ascending (delete entries key) := ascending.filter _

theorem delete_absent (absent : get entries key = none) : delete entries key = entries :=
  List.filter_eq_self.2 (by simpa [get] using absent)

theorem length_set : (set entries key value).length = (delete entries key).length + 1 := by
  simp only [set, delete, List.length_append, List.length_cons, ← List.countP_eq_length_filter]
  induction entries with
  | nil => rfl
  | cons entry entries ih => simp only [List.countP_cons, decide_eq_true_eq]; grind only

theorem Ascending.length_delete (ascending : Ascending entries) (present : (get entries key).isSome) :
    (SortedList.delete entries key).length + 1 = entries.length := by
  obtain ⟨entry, member, rfl⟩ : ∃ entry ∈ entries, entry.1 = key := by
    simpa only [SortedList.get, Option.isSome_map, List.find?_isSome, decide_eq_true_eq] using present
  obtain ⟨left, right, rfl⟩ := List.append_of_mem member
  simp +arith [ascending.delete_at]

/-- The last entry alone decides whether a key is above all others. -/
theorem Ascending.compare_last (ascending : Ascending entries) :
    entries.any (key < ·.1) = entries.getLast?.any (key < ·.1) ∧
    (entries.any (key < ·.1) = false → entries.any (·.1 = key) = entries.getLast?.any (·.1 = key)) := by
  rcases List.eq_nil_or_concat entries with rfl | ⟨left, last, rfl⟩
  · simp
  · rw [List.concat_eq_append] at ascending ⊢
    have below := ascending.between.1
    simp only [List.getLast?_concat, Option.any_some, List.any_append, List.any_cons, List.any_nil, Bool.or_false,
      Bool.or_eq_right_iff_imp, Bool.or_eq_false_iff, List.any_eq_true, decide_eq_true_eq, decide_eq_false_iff_not]
    grind only

theorem Ascending.append (ascending : Ascending entries) (noneAbove : ¬entries.any (entry.1 < ·.1))
    (noneEqual : ¬entries.any (·.1 = entry.1)) : Ascending (entries ++ [entry]) := by
  refine List.pairwise_append.2 ⟨ascending, List.pairwise_singleton .., ?_⟩
  simp only [List.any_eq_true, decide_eq_true_eq, List.mem_singleton] at noneAbove noneEqual ⊢
  grind only

theorem step_bulkAdd (below : ∀ entry ∈ entries, entry.1 < key) :
    step entries (.bulkAdd key value) = (entries ++ [(key, value)], .changed true) := by
  simp only [step, List.any_eq_true, decide_eq_true_eq]
  rw [if_neg (by grind only), if_neg (by grind only)]

end Edelman.SortedList
