import Edelman.Proofs.Contents
import Edelman.Proofs.Edge
/-! `finalize` restores the minimum on the right edge, with no merge, and keeps the entries. -/
namespace Edelman
open Node

variable {order level : Nat} {before node : Node}

/-- The branch has a key, so the full node before a short last child is that child's sibling. -/
theorem evenOutLast_correct (three : 3 ≤ order) (edge : BalancedButForEdge order (level + 1) before node)
    (hasKey : 0 < node.count) :
    let after := evenOutLast order node
    BalancedButForEdge order (level + 1) before after ∧ after.toList = node.toList ∧ after.count = node.count ∧
    minKeys order ≤ after.lastChild.count := by
  have bounds := minKeys_bounds three
  simp only [evenOutLast]
  split
  next enough => exact ⟨edge, rfl, rfl, enough⟩
  next short =>
    obtain ⟨separator, count⟩ : ∃ separator, node.count = separator + 1 := ⟨node.count - 1, by omega⟩
    have inside : separator + 1 ≤ node.count := by omega
    have ⟨_, _, _, afterFull, lastEdge⟩ := edge
    simp only [beforeLastChild, Node.lastChild, count, Nat.add_one_ne_zero, if_false, Nat.add_sub_cancel, shiftRight,
      evenShare] at short afterFull lastEdge ⊢
    have sibling := (edge.child inside).2
    have total := count_joined (node := node) (index := separator)
    have joinedEdge := edge_joined (before := .empty) sibling lastEdge
    generalize cutEq : (node.childAt separator).count - _ = cut
    have leftCount : ((joined node separator).take cut).count = cut := by rw [count_take]; omega
    have rightCount := count_drop (node := joined node separator) (index := cut + 1)
    have rightEnough : minKeys order ≤ ((joined node separator).drop (cut + 1)).count := by omega
    have rightFits : ((joined node separator).drop (cut + 1)).count ≤ maxKeys order := by omega
    have leftSound : Sound order level ((joined node separator).take cut) :=
      ⟨⟨by omega, by omega⟩, joinedEdge.take (by omega)⟩
    have pieceEdge : BalancedButForEdge order (level + 1) .empty ((joined node separator).cutAt cut) :=
      ⟨rfl, fun | 0, _ => leftSound, rightFits, .inl rightEnough, joinedEdge.drop (by omega)⟩
    have sameCount : (node.splice separator 1 ((joined node separator).cutAt cut)).count = separator + 1 := by
      simp [count_splice inside, count]
    refine ⟨edge.splice count.symm pieceEdge rfl, ?_, sameCount, ?_⟩
    · exact toList_splice_joined edge.arity inside sibling.arity lastEdge.arity arity_cutAt
        (toList_cutAt joinedEdge.arity (by omega))
    · rw [sameCount, childAt_splice edge.arity arity_cutAt inside, if_neg (by omega), if_pos (by simp),
        Nat.add_sub_cancel_left]
      exact rightEnough

theorem finalizeUnder_correct (three : 3 ≤ order) (edge : BalancedButForEdge order level before node)
    (hasKey : 0 < level → 0 < node.count) :
    let after := finalizeUnder order level node
    Balanced order level after ∧ after.toList = node.toList ∧ after.count = node.count := by
  induction level generalizing before node with
  | zero => exact ⟨edge, rfl, rfl⟩
  | succ level ih =>
    have bounds := minKeys_bounds three
    have ⟨edge, contents, count, enough⟩ := evenOutLast_correct three edge (hasKey (Nat.succ_pos _))
    simp only [finalizeUnder]
    generalize evenOutLast order node = evened at *
    have ⟨lastBalanced, lastContents, lastCount⟩ := ih edge.lastChild (by omega)
    have inside := Nat.le_refl evened.count
    refine ⟨?_, ?_, by simpa⟩
    · exact balanced_splice edge.arity inside (fun _ _ _ => edge.child (by omega))
        (balanced_onlyChild ⟨⟨lastCount ▸ enough, lastCount ▸ edge.2.2.1⟩, lastBalanced⟩)
    · rw [toList_putChild edge.arity inside, lastContents, ← contents, toList_around edge.arity inside]
      rfl

@[simp] theorem finalize_finalized {tree : Tree} : (finalize order tree).unfinalized = false := by
  unfold finalize
  split <;> simp_all

theorem finalize_correct {tree : Tree} (three : 3 ≤ order) (valid : tree.Valid order) :
    (finalize order tree).Valid order ∧ (finalize order tree).root.toList = tree.root.toList := by
  unfold finalize
  split
  · have ⟨balanced, contents, count⟩ := finalizeUnder_correct three valid.edge valid.rootDegree
    exact ⟨⟨contents ▸ valid.ascending, contents ▸ valid.size, count ▸ valid.rootFits, count ▸ valid.rootDegree,
      by simpa⟩, contents⟩
  · exact ⟨valid, rfl⟩

end Edelman
