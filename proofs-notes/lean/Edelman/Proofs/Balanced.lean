import Edelman.Statements
import Edelman.Proofs.Node
/-! Cutting, joining and splicing keep the nodes below balanced. -/
namespace Edelman
open Node

/-- What every child of a balanced branch is. -/
abbrev Sound (order level : Nat) (node : Node) : Prop := WithinBounds order node ∧ Balanced order level node

variable {order level index width slot : Nat} {node piece left right : Node} {entry : Entry}

/-- All that the proofs need of Equation 2. -/
theorem minKeys_bounds (three : 3 ≤ order) : 1 ≤ minKeys order ∧ 2 * minKeys order ≤ maxKeys order := by
  unfold minKeys maxKeys
  omega

theorem Balanced.arity (balanced : Balanced order level node) : Arity level node := by
  cases level with
  | zero => exact balanced
  | succ level => exact balanced.1

theorem Balanced.child (balanced : Balanced order (level + 1) node) (inside : slot ≤ node.count) :
    Sound order level (node.childAt slot) :=
  balanced.2 slot inside

theorem balanced_onlyChild {child : Node} (sound : Sound order level child) :
    Balanced order (level + 1) ⟨[], [child]⟩ :=
  ⟨rfl, fun | 0, _ => sound⟩

theorem balanced_twoChildren (leftSound : Sound order level left) (rightSound : Sound order level right) :
    Balanced order (level + 1) ⟨[entry], [left, right]⟩ :=
  ⟨rfl, fun | 0, _ => leftSound | 1, _ => rightSound⟩

/-- The children that the piece replaces need not be sound. -/
theorem balanced_splice (arity : Arity (level + 1) node) (inside : index + width ≤ node.count)
    (others : ∀ slot ≤ node.count, slot < index ∨ index + width < slot → Sound order level (node.childAt slot))
    (pieceBalanced : Balanced order (level + 1) piece) :
    Balanced order (level + 1) (node.splice index width piece) := by
  refine ⟨arity.splice pieceBalanced.arity inside, fun slot within => ?_⟩
  rw [count_splice inside] at within
  rw [childAt_splice arity pieceBalanced.arity inside]
  split
  · exact others _ (by omega) (by omega)
  split
  · exact pieceBalanced.child (by omega)
  · exact others _ (by omega) (by omega)

theorem Balanced.splice (balanced : Balanced order level node) (pieceBalanced : Balanced order level piece)
    (inside : index + width ≤ node.count) : Balanced order level (node.splice index width piece) := by
  cases level with
  | zero => exact balanced.arity.splice pieceBalanced.arity inside
  | succ level => exact balanced_splice balanced.arity inside (fun _ within _ => balanced.child within) pieceBalanced

theorem Balanced.putChild {child : Node} (balanced : Balanced order (level + 1) node) (inside : slot ≤ node.count)
    (sound : Sound order level child) : Balanced order (level + 1) (node.putChild slot child) :=
  balanced.splice (balanced_onlyChild sound) inside

theorem Balanced.putEntry (balanced : Balanced order level node) :
    Balanced order level (node.putEntry index entry) := by
  cases level with
  | zero => exact balanced
  | succ level => exact ⟨balanced.arity.putEntry, fun _ within => balanced.child (by simpa using within)⟩

theorem Balanced.take (balanced : Balanced order level node) : Balanced order level (node.take index) := by
  cases level with
  | zero => exact balanced.arity.take
  | succ level =>
    refine ⟨balanced.arity.take, fun slot within => ?_⟩
    rw [count_take] at within
    rw [childAt_take (by omega)]
    exact balanced.child (by omega)

theorem Balanced.drop (balanced : Balanced order level node) (inside : index ≤ node.count) :
    Balanced order level (node.drop index) := by
  cases level with
  | zero => exact balanced.arity.drop inside
  | succ level =>
    refine ⟨balanced.arity.drop inside, fun slot within => ?_⟩
    rw [count_drop] at within
    rw [childAt_drop]
    exact balanced.child (by omega)

theorem Balanced.cutAt (three : 3 ≤ order) (balanced : Balanced order level node)
    (leftFits : minKeys order ≤ index ∧ index ≤ maxKeys order)
    (rightFits : minKeys order ≤ node.count - (index + 1) ∧ node.count - (index + 1) ≤ maxKeys order) :
    Balanced order (level + 1) (node.cutAt index) := by
  have bounds := minKeys_bounds three
  refine balanced_twoChildren ⟨?_, balanced.take⟩ ⟨?_, balanced.drop (by omega)⟩
  · rw [WithinBounds, count_take]; omega
  · rwa [WithinBounds, count_drop]

theorem balanced_joined (left : Balanced order level (node.childAt index))
    (right : Balanced order level (node.childAt (index + 1))) : Balanced order level (joined node index) := by
  cases level with
  | zero => exact arity_joined left.arity right.arity
  | succ level =>
    refine ⟨arity_joined left.arity right.arity, fun slot within => ?_⟩
    rw [count_joined] at within
    rw [childAt_joined left.arity]
    split
    · exact left.child ‹_›
    · exact right.child (by omega)

theorem Tree.Valid.balanced {tree : Tree} (valid : tree.Valid order) (finalized : tree.unfinalized = false) :
    Balanced order tree.height tree.root := by
  simpa [finalized] using valid.shape

end Edelman
