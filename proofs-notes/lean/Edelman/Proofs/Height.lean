import Edelman.Proofs.Balanced
import Edelman.Proofs.Contents
/-! The fewest entries under a node of a given level. -/
namespace Edelman
open Node

variable {order level : Nat} {node : Node}

theorem least_entries (balanced : Balanced order level node) :
    (node.count + 1) * (minKeys order + 1) ^ level ≤ node.toList.length + 1 := by
  induction level generalizing node with
  | zero => simp [toList_eq, balanced.arity.leaf, count]
  | succ level ih =>
    have each {slot} (inside : slot ≤ node.count) :
        (minKeys order + 1) ^ (level + 1) ≤ (node.childAt slot).toList.length + 1 := by
      have ⟨⟨enough, _⟩, below⟩ := balanced.child inside
      rw [Nat.pow_succ']
      exact Nat.le_trans (Nat.mul_le_mul_right _ (Nat.succ_le_succ enough)) (ih below)
    have sum {slot} (inside : slot ≤ node.count) :
        slot * (minKeys order + 1) ^ (level + 1) ≤ (node.before slot).length := by
      induction slot with
      | zero => simp
      | succ slot soFar =>
        have previous := Nat.le_of_succ_le inside
        simpa [before_succ balanced.arity inside, Nat.succ_mul] using Nat.add_le_add (soFar previous) (each previous)
    have last := Nat.le_refl node.count
    simpa [toList_around balanced.arity last, Nat.succ_mul, Nat.add_assoc] using Nat.add_le_add (sum last) (each last)

end Edelman
