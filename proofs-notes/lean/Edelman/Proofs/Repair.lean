import Edelman.Proofs.Balanced
import Edelman.Proofs.Contents
/-! `repair` restores the minimum in a child that has lost a key, and costs the parent one key at most. -/
namespace Edelman
open Node

variable {order level slot separator cut : Nat} {parent child : Node}

/-- `after` is balanced and holds `entries`, and has as many keys as `node` or one fewer. -/
structure Shrunk (order level : Nat) (node after : Node) (entries : List Entry) : Prop where
  balanced : Balanced order level after
  toList : after.toList = entries
  count : after.count ≤ node.count ∧ node.count ≤ after.count + 1

/-- The branch is balanced, except that children `separator` and `separator + 1` may be out of bounds. -/
structure BalancedButForPair (order level : Nat) (parent : Node) (separator : Nat) : Prop where
  arity : Arity (level + 1) parent
  inside : separator < parent.count
  left : Balanced order level (parent.childAt separator)
  right : Balanced order level (parent.childAt (separator + 1))
  others : ∀ slot ≤ parent.count, slot < separator ∨ separator + 1 < slot → Sound order level (parent.childAt slot)

theorem BalancedButForPair.splice {piece : Node} (pair : BalancedButForPair order level parent separator)
    (balanced : Balanced order (level + 1) piece) (same : piece.toList = (joined parent separator).toList)
    (small : piece.count ≤ 1) : Shrunk order (level + 1) parent (parent.splice separator 1 piece) parent.toList where
  balanced := balanced_splice pair.arity pair.inside pair.others balanced
  toList := toList_splice_joined pair.arity pair.inside pair.left.arity pair.right.arity balanced.arity same
  count := by have inside := pair.inside; rw [count_splice inside]; omega

theorem merge_correct (pair : BalancedButForPair order level parent separator)
    (within : WithinBounds order (joined parent separator)) :
    Shrunk order (level + 1) parent (merge parent separator) parent.toList :=
  pair.splice (balanced_onlyChild ⟨within, balanced_joined pair.left pair.right⟩) toList_onlyChild (Nat.zero_le 1)

/-- `shiftLeft` and `shiftRight` both cut the joined neighbours anew. -/
theorem shift_correct (three : 3 ≤ order) (pair : BalancedButForPair order level parent separator)
    (leftFits : minKeys order ≤ cut ∧ cut ≤ maxKeys order)
    (rightFits : minKeys order ≤ (joined parent separator).count - (cut + 1) ∧
      (joined parent separator).count - (cut + 1) ≤ maxKeys order) :
    Shrunk order (level + 1) parent (parent.splice separator 1 ((joined parent separator).cutAt cut)) parent.toList :=
  have bounds := minKeys_bounds three
  have balanced := balanced_joined pair.left pair.right
  pair.splice (balanced.cutAt three leftFits rightFits) (toList_cutAt balanced.arity (by omega)) (Nat.le_refl 1)

theorem repair_short (three : 3 ≤ order) (arity : Arity (level + 1) parent) (hasKey : 0 < parent.count)
    (inside : slot ≤ parent.count) (short : (parent.childAt slot).count + 1 = minKeys order)
    (shortBalanced : Balanced order level (parent.childAt slot))
    (others : ∀ other ≤ parent.count, other ≠ slot → Sound order level (parent.childAt other)) :
    Shrunk order (level + 1) parent (repair order parent slot) parent.toList := by
  have bounds := minKeys_bounds three
  simp only [repair]
  rw [if_neg (by omega)]
  split
  next useLeft =>
    obtain ⟨separator, rfl⟩ : ∃ separator, slot = separator + 1 := ⟨slot - 1, by omega⟩
    have ⟨⟨enough, fits⟩, sibling⟩ := others separator (by omega) (by omega)
    have pair : BalancedButForPair order level parent separator :=
      ⟨arity, inside, sibling, shortBalanced, fun _ within _ => others _ within (by omega)⟩
    have total := count_joined (node := parent) (index := separator)
    simp only [Nat.add_sub_cancel, evenShare]
    split
    · exact merge_correct pair ⟨by omega, by omega⟩
    · exact shift_correct three pair (by omega) (by omega)
  next useRight =>
    have ⟨⟨enough, fits⟩, sibling⟩ := others (slot + 1) (by omega) (by omega)
    have pair : BalancedButForPair order level parent slot :=
      ⟨arity, by omega, shortBalanced, sibling, fun _ within _ => others _ within (by omega)⟩
    have total := count_joined (node := parent) (index := slot)
    simp only [evenShare]
    split
    · exact merge_correct pair ⟨by omega, by omega⟩
    · exact shift_correct three pair (by omega) (by omega)

/-- The step that removal takes at each level on its way back up. -/
theorem repair_correct {entries} (three : 3 ≤ order) (balanced : Balanced order (level + 1) parent)
    (hasKey : 0 < parent.count) (inside : slot ≤ parent.count)
    (shrunk : Shrunk order level (parent.childAt slot) child entries) :
    Shrunk order (level + 1) parent (repair order (parent.putChild slot child) slot)
      (parent.before slot ++ entries ++ parent.after slot) := by
  have ⟨⟨enough, fits⟩, _⟩ := balanced.child inside
  have count := shrunk.count
  have children := childAt_putChild (child := child) balanced.arity inside
  have placed : (parent.putChild slot child).childAt slot = child := by simp [children]
  rw [← shrunk.toList, ← toList_putChild balanced.arity inside]
  by_cases stillEnough : minKeys order ≤ child.count
  · simp only [repair, placed, stillEnough, if_true]
    exact ⟨balanced.putChild inside ⟨⟨stillEnough, by omega⟩, shrunk.balanced⟩, rfl, by simp⟩
  · have repaired := repair_short (parent := parent.putChild slot child) (slot := slot) three
      (balanced.arity.putChild inside) (by simpa) (by simpa) (by rw [placed]; omega) (placed.symm ▸ shrunk.balanced)
      fun other within differs => by rw [children, if_neg differs]; exact balanced.child (by simpa using within)
    exact ⟨repaired.balanced, repaired.toList, by simpa using repaired.count⟩

end Edelman
