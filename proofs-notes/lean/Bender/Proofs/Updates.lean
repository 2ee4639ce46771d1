import Bender.Statements

/-! What a run of updates does to a sorted list: it stays sorted, and any count of its keys moves by one at most. -/
namespace Bender
open SortedList (Entries Ascending)

variable {entries : Entries}

theorem set_ascending (ascending : Ascending entries) (key value : String) :
    Ascending (SortedList.set entries key value) := by
  simp only [Ascending, SortedList.set, List.pairwise_append, List.pairwise_cons]
  exact ⟨ascending.filter _, ⟨by grind, ascending.filter _⟩, by grind⟩

theorem countP_set (entries : Entries) (key value : String) (test : String → Bool) :
    (SortedList.set entries key value).countP (test ·.1) =
      (SortedList.delete entries key).countP (test ·.1) + [key].countP test := by
  simp only [SortedList.set, SortedList.delete, List.countP_append, List.countP_cons, List.countP_filter]
  induction entries with
  | nil => simp
  | cons first rest ih => simp only [List.countP_cons]; grind

theorem delete_absent {key : String} (absent : key ∉ entries.map (·.1)) : SortedList.delete entries key = entries :=
  List.filter_eq_self.2 (by grind)

theorem countP_delete (ascending : Ascending entries) {key : String} (present : key ∈ entries.map (·.1))
    (test : String → Bool) :
    (SortedList.delete entries key).countP (test ·.1) + [key].countP test = entries.countP (test ·.1) := by
  induction ascending with
  | nil => contradiction
  | @cons first rest above _ ih =>
    by_cases here : first.1 = key
    · have same := delete_absent (entries := rest) (key := key) (by grind)
      rw [SortedList.delete, List.filter_cons_of_neg (by simpa), ← SortedList.delete, same]
      simp [List.countP_cons, here]
    · have := ih (by grind)
      rw [SortedList.delete, List.filter_cons_of_pos (by simpa), ← SortedList.delete, List.countP_cons,
        List.countP_cons (l := rest)]
      omega

/-- So many keys were inserted and deleted on the way from `built` to `now`. -/
structure Changes (built now : Entries) (inserts deletes : Nat) : Prop where
  ascending : Ascending now
  length : now.length + deletes = built.length + inserts
  counts : ∀ test : String → Bool,
    built.countP (test ·.1) ≤ now.countP (test ·.1) + deletes ∧
    now.countP (test ·.1) ≤ built.countP (test ·.1) + inserts

theorem Updated.changes {built now : Entries} {updates : Nat} (updated : Updated built updates now)
    (ascending : Ascending built) :
    ∃ inserts deletes, inserts + deletes = updates ∧ Changes built now inserts deletes := by
  have single (key : String) (test : String → Bool) : [key].countP test ≤ 1 := List.countP_le_length
  induction updated with
  | none => exact ⟨0, 0, rfl, ascending, rfl, by simp⟩
  | @insert _ now key value _ absent ih =>
    obtain ⟨inserts, deletes, total, ascending, length, counts⟩ := ih
    have step := countP_set now key value
    rw [delete_absent absent] at step
    refine ⟨inserts + 1, deletes, by omega, set_ascending ascending key value, ?_, fun test => ?_⟩
    · have := step fun _ => true; simp at this; omega
    · have := step test; have := counts test; have := single key test; omega
  | @replace _ now key value _ present ih =>
    obtain ⟨inserts, deletes, total, ascending, length, counts⟩ := ih
    have step test := (countP_set now key value test).trans (countP_delete ascending present test)
    refine ⟨inserts, deletes, total, set_ascending ascending key value, ?_, fun test => step test ▸ counts test⟩
    have := step fun _ => true; simp at this; omega
  | @delete _ now key _ present ih =>
    obtain ⟨inserts, deletes, total, ascending, length, counts⟩ := ih
    have step := countP_delete ascending present
    refine ⟨inserts, deletes + 1, by omega, ascending.filter _, ?_, fun test => ?_⟩
    · have := step fun _ => true; simp at this; omega
    · have := step test; have := counts test; have := single key test; omega

end Bender
