import Edelman.Proofs.Balanced
/-! The right edge of an unfinalized tree. -/
namespace Edelman
open Node

variable {order level index width slot : Nat} {before pieceBefore node piece : Node}

theorem BalancedButForEdge.arity (edge : BalancedButForEdge order level before node) : Arity level node := by
  cases level with
  | zero => exact edge
  | succ level => exact edge.1

theorem Balanced.butForEdge (balanced : Balanced order level node) : BalancedButForEdge order level before node := by
  induction level generalizing before node with
  | zero => exact balanced
  | succ level ih =>
    have ⟨⟨enough, fits⟩, below⟩ := balanced.child (Nat.le_refl _)
    exact ⟨balanced.1, fun _ inside => balanced.child (Nat.le_of_lt inside), fits, .inl enough, ih below⟩

/-- Every valid tree has the weaker of the two shapes. -/
theorem Tree.Valid.edge {tree : Tree} (valid : tree.Valid order) :
    BalancedButForEdge order tree.height .empty tree.root := by
  have shape := valid.shape
  split at shape
  · exact shape
  · exact shape.butForEdge

/-- The children off the edge are as in a balanced branch. -/
theorem BalancedButForEdge.child (edge : BalancedButForEdge order (level + 1) before node)
    (inside : slot < node.count) : Sound order level (node.childAt slot) :=
  edge.2.1 slot inside

theorem BalancedButForEdge.lastChild (edge : BalancedButForEdge order (level + 1) before node) :
    BalancedButForEdge order level (beforeLastChild before node) node.lastChild :=
  edge.2.2.2.2

/-- A branch takes over the edge of another if it ends in the same two nodes. -/
theorem BalancedButForEdge.transfer (edge : BalancedButForEdge order (level + 1) pieceBefore piece)
    (arity : Arity (level + 1) node) (others : ∀ slot < node.count, Sound order level (node.childAt slot))
    (sameLast : node.lastChild = piece.lastChild)
    (sameBefore : beforeLastChild before node = beforeLastChild pieceBefore piece) :
    BalancedButForEdge order (level + 1) before node := by
  refine ⟨arity, others, ?_⟩
  rw [sameLast, sameBefore]
  exact edge.2.2

/-- Puts a piece with one key in place of the last `width + 1` children. -/
theorem BalancedButForEdge.splice (edge : BalancedButForEdge order (level + 1) before node)
    (atEnd : index + width = node.count) (pieceEdge : BalancedButForEdge order (level + 1) pieceBefore piece)
    (one : piece.count = 1) : BalancedButForEdge order (level + 1) before (node.splice index width piece) := by
  have inside := Nat.le_of_eq atEnd
  have count : (node.splice index width piece).count = index + 1 := by rw [count_splice inside]; omega
  have children := childAt_splice edge.arity pieceEdge.arity inside
  refine pieceEdge.transfer (edge.arity.splice pieceEdge.arity inside) (fun slot within => ?_) ?_ ?_
  · rw [children]
    split
    · exact edge.child (by omega)
    · rw [if_pos (by omega)]; exact pieceEdge.child (by omega)
  · simp +arith [Node.lastChild, count, children, one]
  · simp [beforeLastChild, count, children, one]

/-- The last child may gain keys. -/
theorem BalancedButForEdge.putLast {last : Node} (edge : BalancedButForEdge order (level + 1) before node)
    (lastEdge : BalancedButForEdge order level (beforeLastChild before node) last)
    (notFewer : node.lastChild.count ≤ last.count) (fits : last.count ≤ maxKeys order) :
    BalancedButForEdge order (level + 1) before (node.putChild node.count last) := by
  have children := childAt_putChild (child := last) edge.arity (Nat.le_refl _)
  have placed : (node.putChild node.count last).lastChild = last := by simp [Node.lastChild, children]
  have sameBefore : beforeLastChild before (node.putChild node.count last) = beforeLastChild before node := by
    grind [beforeLastChild]
  refine ⟨edge.arity.putChild (Nat.le_refl _), fun slot within => ?_, ?_⟩
  · rw [count_putChild] at within
    rw [children, if_neg (by omega)]
    exact edge.child within
  · rw [placed, sameBefore]
    exact ⟨fits, edge.2.2.2.1.imp_left (Nat.le_trans · notFewer), lastEdge⟩

theorem BalancedButForEdge.take (edge : BalancedButForEdge order level before node) (inside : index < node.count) :
    Balanced order level (node.take index) := by
  cases level with
  | zero => exact edge.arity.take
  | succ level =>
    refine ⟨edge.arity.take, fun slot within => ?_⟩
    rw [count_take] at within
    rw [childAt_take (by omega)]
    exact edge.child (by omega)

theorem BalancedButForEdge.drop (edge : BalancedButForEdge order level before node) (inside : index < node.count) :
    BalancedButForEdge order level pieceBefore (node.drop index) := by
  cases level with
  | zero => exact edge.arity.drop (Nat.le_of_lt inside)
  | succ level =>
    refine edge.transfer (edge.arity.drop (Nat.le_of_lt inside)) (fun slot within => ?_) ?_ ?_
    · rw [count_drop] at within
      rw [childAt_drop]
      exact edge.child (by omega)
    · grind [Node.lastChild]
    · grind [beforeLastChild]

theorem edge_joined (left : Balanced order level (node.childAt index))
    (right : BalancedButForEdge order level (node.childAt index) (node.childAt (index + 1))) :
    BalancedButForEdge order level before (joined node index) := by
  cases level with
  | zero => exact arity_joined left.arity right.arity
  | succ level =>
    have children := childAt_joined left.arity
    refine right.transfer (arity_joined left.arity right.arity) (fun slot within => ?_) ?_ ?_
    · rw [count_joined] at within
      rw [children]
      split
      · exact left.child ‹_›
      · exact right.child (by omega)
    · grind [Node.lastChild]
    · grind [beforeLastChild, Node.lastChild]

/-- A branch is balanced once its last child is sound. -/
theorem BalancedButForEdge.balanced (edge : BalancedButForEdge order (level + 1) before node)
    (sound : Sound order level node.lastChild) : Balanced order (level + 1) node := by
  refine ⟨edge.arity, fun slot within => ?_⟩
  rcases Nat.lt_or_eq_of_le within with inside | rfl
  · exact edge.child inside
  · exact sound

end Edelman
