import Common.SortedList
/-! The sorted list's operations, on a list that is already cut at the key. -/
namespace Drozdek
open SortedList (Entries)

variable {left right : Entries} {key : String}

section
variable (smaller : ∀ entry ∈ left, entry.1 < key) (larger : ∀ entry ∈ right, key < entry.1)
include smaller larger

/-- `middle` is the key's entry, or nothing. -/
theorem get_between (middle : Entries) : SortedList.get (left ++ middle ++ right) key = SortedList.get middle key := by
  have notLeft : left.find? (·.1 = key) = none := by grind [String.lt_irrefl]
  have notRight : right.find? (·.1 = key) = none := by grind [String.lt_irrefl]
  simp [SortedList.get, notLeft, notRight]

theorem set_between (middle : Entries) (equal : ∀ entry ∈ middle, entry.1 = key) (value : String) :
    SortedList.set (left ++ middle ++ right) key value = left ++ (key, value) :: right := by
  have below : (left ++ middle ++ right).filter (·.1 < key) = left := by
    rw [List.append_assoc, List.filter_append, List.filter_eq_self.2, List.filter_eq_nil_iff.2] <;> grind
  have above : (left ++ middle ++ right).filter (key < ·.1) = right := by
    rw [List.filter_append, List.filter_eq_nil_iff.2, List.filter_eq_self.2] <;> grind
  rw [SortedList.set, below, above]

end

theorem ascending_set (ascending : SortedList.Ascending entries) (key value : String) :
    SortedList.Ascending (SortedList.set entries key value) := by
  refine List.pairwise_append.2 ⟨ascending.filter _, List.pairwise_cons.2 ⟨by simp, ascending.filter _⟩, ?_⟩
  grind [String.lt_trans]

end Drozdek
