import Edelman.Proofs.Add
import Edelman.Proofs.BulkAdd
import Edelman.Proofs.Finalize
import Edelman.Proofs.Height
import Edelman.Proofs.Remove
/-! The proof of each statement in `Statements.lean`. -/
namespace Edelman
open SortedList

theorem step_correct : StepCorrect := by
  intro order three tree valid operation
  have ⟨validFinalized, same⟩ := finalize_correct three valid
  cases operation with
  | get key => exact ⟨valid, by simp [Tree.step, SortedList.step, lookUp_correct valid.edge valid.ascending]⟩
  | size => exact ⟨valid, by simp [Tree.step, SortedList.step, valid.size]⟩
  | set key value =>
    have ⟨validAfter, _, contents⟩ :=
      add_correct (entry := (key, value)) (replace := true) three validFinalized finalize_finalized
    exact ⟨validAfter, by simp [Tree.step, SortedList.step, contents, same]⟩
  | insert key value =>
    have ⟨validAfter, answer, contents⟩ :=
      add_correct (entry := (key, value)) (replace := false) three validFinalized finalize_finalized
    refine ⟨validAfter, ?_⟩
    cases present : (get tree.root.toList key).isSome <;>
      simp [Tree.step, SortedList.step, contents, answer, same, present]
  | delete key =>
    have ⟨validAfter, answer, contents⟩ := remove_correct (key := key) three validFinalized finalize_finalized
    exact ⟨validAfter, by simp [Tree.step, SortedList.step, contents, answer, same]⟩
  | bulkAdd key value => exact bulkAdd_correct (entry := (key, value)) three valid
  | finalize => exact ⟨validFinalized, by simp [Tree.step, SortedList.step, same]⟩

theorem valid_empty {order} : Tree.Valid order {} := ⟨.nil, rfl, Nat.zero_le _, nofun, rfl⟩

theorem run_correct {order} {tree : Tree} (three : 3 ≤ order) (valid : tree.Valid order) (history : List Operation) :
    let result := run (Tree.step order) tree history
    result.1.Valid order ∧ (result.1.root.toList, result.2) = run SortedList.step tree.root.toList history := by
  induction history generalizing tree with
  | nil => exact ⟨valid, rfl⟩
  | cons operation rest ih =>
    have ⟨validNext, sameStep⟩ := step_correct order three tree valid operation
    have ⟨validLast, sameRest⟩ := ih validNext
    exact ⟨validLast, by simp only [run, ← sameStep, ← sameRest]⟩

theorem history_correct : HistoryCorrect :=
  fun _ three history => run_correct three valid_empty history

theorem finalizes : Finalizes := by
  intro order tree operation
  have adding {tree entry replace} : (add order tree entry replace).1.unfinalized = tree.unfinalized := by
    simp [add, apply_ite Prod.fst, apply_ite Tree.unfinalized]
  have removing {tree key} : (remove order tree key).1.unfinalized = tree.unfinalized := by
    unfold remove
    split <;> simp [apply_ite Prod.fst, apply_ite Tree.unfinalized]
  cases operation <;> simp [Tree.step, adding, removing]

theorem bulkLoad_correct {order} {tree : Tree} {entries} (three : 3 ≤ order) (valid : tree.Valid order)
    (ascending : Ascending (tree.root.toList ++ entries)) :
    ∃ loaded, bulkLoad order tree entries = some loaded ∧
      loaded.Valid order ∧ loaded.root.toList = tree.root.toList ++ entries := by
  induction entries generalizing tree with
  | nil => exact ⟨tree, rfl, valid, by simp⟩
  | cons entry rest ih =>
    have ⟨validNext, step⟩ := bulkAdd_correct (entry := entry) three valid
    rw [step_bulkAdd ascending.between.1, Prod.mk.injEq] at step
    have ⟨loaded, loads, validLoaded, contents⟩ := ih validNext (by simpa [step.1])
    refine ⟨loaded, ?_, validLoaded, by simp [contents, step.1]⟩
    cases answer : (bulkAdd order tree entry).2 <;> simp_all [bulkLoad]

theorem fromSorted_correct : FromSortedCorrect := by
  intro order three entries ascending
  have ⟨loaded, loads, valid, contents⟩ := bulkLoad_correct (entries := entries) three valid_empty ascending
  have ⟨validFinalized, same⟩ := finalize_correct three valid
  exact ⟨finalize order loaded, by simp [fromSorted, loads], validFinalized, finalize_finalized, same.trans contents⟩

theorem height_bound : HeightBound := by
  intro order tree valid finalized branch
  rw [valid.size]
  exact Nat.le_trans (Nat.mul_le_mul_right _ (Nat.succ_le_succ (valid.rootDegree branch)))
    (least_entries (valid.balanced finalized))

theorem split_is_textbook : SplitIsTextbook := by
  intro cursor hole turn inside one kinds
  rcases kinds with ⟨leaf, alone⟩ | ⟨branch, two⟩
  · exact split_eq (level := 0) leaf alone one inside
  · exact split_eq (level := 1) branch (by simp [Arity, one, two]) one inside

end Edelman
