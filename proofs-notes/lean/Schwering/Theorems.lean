import Schwering.CostlyDelete.Keys
import Schwering.Proofs.RepairCount
import Schwering.Proofs.Updates
/-! A theorem for each statement of `Statements.lean`. -/
namespace Schwering

theorem update_correct : UpdateCorrect := fun _ _ _ update roomy represents => represents.update roomy update

theorem history_correct : HistoryCorrect := fun _ history roomy =>
  Represents.history (tree := .empty) ⟨⟨allFit_nil, Nat.zero_le _⟩, .nil, rfl⟩ roomy history

theorem split_valid : SplitValid := fun _ _ => halves_allowed

theorem levels_ordered : LevelsOrdered := fun _ _ _ roomy represents => represents.ordered roomy

theorem search_correct : SearchCorrect := fun _ _ _ roomy represents => represents.get_eq roomy

theorem range_correct : RangeCorrect := fun _ _ _ roomy represents =>
  ⟨represents.entries_eq roomy, represents.range_eq roomy⟩

theorem index_correct : IndexCorrect := fun _ _ _ represents => ⟨represents.size_eq, represents.at_eq⟩

theorem rank_correct : RankCorrect := fun _ _ _ roomy represents => represents.rank_eq roomy

theorem height_bound : HeightBound := fun _ _ _ roomy represents =>
  represents.length_eq ▸ represents.balanced.height_le roomy

theorem repair_bound : RepairBound := fun _ _ list _ roomy represents legal => by
  have length := represents.length_eq
  have := repairs_le roomy (list.length + 1) represents.balanced (length ▸ legal) (by omega)
  omega

open CostlyDelete in
theorem costly_delete_exists : CostlyDeleteExists := fun relaxed (rounds + 1) _ => by
  let scale : Scale := ⟨3 * (rounds + 1) + 7, by omega, relaxed⟩
  have tower : Tower scale leaves (3 * (rounds + 1) + 1) (2 ^ (rounds + 1) * 1) :=
    (doubling_tower scale rounds).extend leaves_support
  have entries : 40 * 2 ^ (3 * (rounds + 1) + 1) = 80 * 8 ^ (rounds + 1) := by
    rw [Nat.pow_succ, Nat.pow_mul]; simp; omega
  have costly := exists_costly_delete scale tower (by simp only [scale, Nat.pow_add 2 (3 * _)]; omega)
  rwa [entries, Nat.mul_one] at costly

end Schwering
