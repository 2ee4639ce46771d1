import Schwering.Proofs.Queries
import Schwering.Proofs.Termination
/-! Procedures 1 and 2: the search finds the key's place, and the edit there is what the sorted list does. -/
namespace Schwering.Represents
variable {config : Config} {tree : Tree} {list : SortedList.Entries} {key value : String}
  (represents : Represents config tree list) (roomy : 8 ≤ config.capacity)
include represents roomy

theorem changeAt {change : Change} {goal : SortedList.Entries}
    (legal : Edit.Legal config list.length ⟨SortedList.rank list key, change⟩) (ascending : SortedList.Ascending goal)
    (gives : change.applyAt (SortedList.rank list key) (list.map leafEntry) = goal.map leafEntry) :
    ∃ updated, tree.changeAt config key change = some updated ∧ Represents config updated goal := by
  obtain ⟨updated, result, balanced, bottom⟩ :=
    edits_end roomy _ represents.balanced (represents.length_eq ▸ legal) (Nat.lt_succ_self _)
  rw [Tree.changeAt, represents.search_eq roomy]
  exact ⟨updated, result, balanced, ascending, by rw [bottom, represents.leaves]; exact gives⟩

theorem add (fits : Fits config (leafEntry (key, value))) (absent : SortedList.get list key = none) :
    ∃ updated, tree.changeAt config key (.insert (leafEntry (key, value))) = some updated ∧
      Represents config updated (SortedList.set list key value) := by
  have ascending := represents.ascending
  refine represents.changeAt roomy ⟨rank_le_length, fits⟩ (set_ascending ascending value) ?_
  simp [Change.applyAt, SortedList.set, ← (cut_at_rank ascending key).2.1, ← larger_of_absent ascending absent]

theorem replace (fits : Fits config (leafEntry (key, value))) (present : (SortedList.get list key).isSome) :
    ∃ updated, tree.changeAt config key (.replace (leafEntry (key, value))) = some updated ∧
      Represents config updated (SortedList.set list key value) := by
  have ascending := represents.ascending
  refine represents.changeAt roomy ⟨rank_lt_length ascending present, fits⟩ (set_ascending ascending value) ?_
  simp [Change.applyAt, SortedList.set, ← (cut_at_rank ascending key).2.1, ← larger_of_present ascending present]

theorem remove (present : (SortedList.get list key).isSome) :
    ∃ updated, tree.changeAt config key .remove = some updated ∧
      Represents config updated (SortedList.delete list key) := by
  have ascending := represents.ascending
  refine represents.changeAt roomy (change := .remove) (rank_lt_length ascending present) (ascending.filter _) ?_
  simp [Change.applyAt, delete_eq ascending, ← (cut_at_rank ascending key).2.1, ← larger_of_present ascending present]

theorem update (update : Update) :
    ∃ updated, tree.update config update = some updated ∧
      Represents config updated (updateList config list update) := by
  cases update with
  | set key value =>
    simp only [Tree.update, updateList, Tree.has, represents.get_eq roomy]
    by_cases fits : Fits config (leafEntry (key, value))
    · cases found : SortedList.get list key
      · simpa [fits] using represents.add roomy fits found
      · simpa [fits] using represents.replace roomy fits (by simp [found])
    · simpa [fits] using represents
  | insert key value =>
    simp only [Tree.update, updateList, SortedList.insert, Tree.has, represents.get_eq roomy]
    by_cases fits : Fits config (leafEntry (key, value))
    · cases found : SortedList.get list key
      · simpa [fits] using represents.add roomy fits found
      · simpa [fits] using represents
    · simpa [fits] using represents
  | delete key =>
    simp only [Tree.update, updateList, Tree.has, represents.get_eq roomy]
    cases found : SortedList.get list key
    · have ascending := represents.ascending
      simpa [delete_eq ascending, ← (cut_at_rank ascending key).2.1,
        ← larger_of_absent ascending found] using represents
    · simpa using represents.remove roomy (by simp [found])

theorem history (history : List Update) :
    ∃ final, history.foldlM (Tree.update config) tree = some final ∧
      Represents config final (history.foldl (updateList config) list) := by
  induction history generalizing tree list with
  | nil => exact ⟨tree, rfl, represents⟩
  | cons update later ih =>
    obtain ⟨next, result, representsNext⟩ := represents.update roomy update
    simpa [result] using ih representsNext

end Schwering.Represents
