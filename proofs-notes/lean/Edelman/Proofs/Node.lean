import Edelman.Model
/-! The counts and children of nodes after `splice`, `take` and `drop`. -/
namespace Edelman
open Node

/-- A leaf has no children, and a branch has one more than it has keys. -/
def Arity (level : Nat) (node : Node) : Prop := node.children.length = if level = 0 then 0 else node.count + 1

variable {level index width slot : Nat} {node piece child : Node} {entry : Entry}

@[simp, grind =] theorem count_mk {entries children} : (Node.mk entries children).count = entries.length := rfl
@[simp, grind =] theorem count_empty : Node.empty.count = 0 := rfl
@[simp, grind =] theorem childAt_zero {entries rest} : (Node.mk entries (child :: rest)).childAt 0 = child := rfl
@[simp, grind =] theorem childAt_one {entries first rest} :
    (Node.mk entries (first :: child :: rest)).childAt 1 = child := rfl

theorem Arity.leaf (arity : Arity 0 node) : node.children = [] := List.eq_nil_of_length_eq_zero arity

theorem Arity.childAt_leaf (arity : Arity 0 node) : node.childAt slot = .empty := by simp [childAt, arity.leaf]

theorem count_splice (inside : index + width ≤ node.count) :
    (node.splice index width piece).count = node.count - width + piece.count := by
  grind [splice, count]

theorem Arity.splice (arity : Arity level node) (pieceArity : Arity level piece) (inside : index + width ≤ node.count) :
    Arity level (node.splice index width piece) := by
  grind [Arity, Node.splice, count]

theorem childAt_splice (arity : Arity (level + 1) node) (pieceArity : Arity (level + 1) piece)
    (inside : index + width ≤ node.count) (slot : Nat) :
    (node.splice index width piece).childAt slot =
      if slot < index then node.childAt slot
      else if slot ≤ index + piece.count then piece.childAt (slot - index)
      else node.childAt (slot - piece.count + width) := by
  simp only [Arity, Nat.add_one_ne_zero, if_false] at arity pieceArity
  have kept : (node.children.take index).length = index := by rw [List.length_take]; omega
  simp only [childAt, splice, List.append_assoc, List.getElem?_append, kept, pieceArity, List.getElem?_drop]
  by_cases onLeft : slot < index
  · simp [onLeft]
  by_cases inPiece : slot ≤ index + piece.count
  · simp [onLeft, inPiece, show slot - index < piece.count + 1 by omega]
  · rw [if_neg onLeft, if_neg onLeft, if_neg inPiece, if_neg (by omega)]
    congr 2
    omega

@[simp, grind =] theorem count_putChild : (node.putChild slot child).count = node.count := by
  simp [putChild, splice, count]

theorem Arity.putChild (arity : Arity (level + 1) node) (inside : slot ≤ node.count) :
    Arity (level + 1) (node.putChild slot child) :=
  arity.splice rfl inside

theorem childAt_putChild (arity : Arity (level + 1) node) (inside : slot ≤ node.count) (other : Nat) :
    (node.putChild slot child).childAt other = if other = slot then child else node.childAt other := by
  rw [putChild, childAt_splice (piece := ⟨[], [child]⟩) (width := 0) arity rfl inside]
  rcases Nat.lt_trichotomy other slot with onLeft | rfl | onRight
  · simp [onLeft, Nat.ne_of_lt onLeft]
  · simp
  · simp [Nat.lt_asymm onRight, Nat.not_le_of_lt onRight, Nat.ne_of_gt onRight]

@[simp, grind =] theorem count_putEntry : (node.putEntry index entry).count = node.count := by simp [putEntry, count]
@[simp, grind =] theorem childAt_putEntry : (node.putEntry index entry).childAt slot = node.childAt slot := rfl

theorem Arity.putEntry (arity : Arity level node) : Arity level (node.putEntry index entry) := by
  rwa [Arity, count_putEntry]

@[simp, grind =] theorem count_take : (node.take index).count = min index node.count := by simp [take, count]
@[simp, grind =] theorem count_drop : (node.drop index).count = node.count - index := by simp [drop, count]

theorem Arity.take (arity : Arity level node) : Arity level (node.take index) := by
  grind [Arity, Node.take, count]

theorem Arity.drop (arity : Arity level node) (inside : index ≤ node.count) : Arity level (node.drop index) := by
  grind [Arity, Node.drop, count]

theorem childAt_take (inside : slot ≤ index) : (node.take index).childAt slot = node.childAt slot := by
  grind [childAt, take]

@[simp, grind =] theorem childAt_drop : (node.drop index).childAt slot = node.childAt (index + slot) := by
  simp [childAt, drop]

@[simp, grind =] theorem count_cutAt : (node.cutAt index).count = 1 := rfl

theorem arity_cutAt : Arity (level + 1) (node.cutAt index) := rfl

@[simp, grind =] theorem count_joined :
    (joined node index).count = (node.childAt index).count + 1 + (node.childAt (index + 1)).count := by
  grind [joined, count]

theorem arity_joined (left : Arity level (node.childAt index)) (right : Arity level (node.childAt (index + 1))) :
    Arity level (joined node index) := by
  grind [Arity, joined, count]

theorem childAt_joined (left : Arity (level + 1) (node.childAt index)) (slot : Nat) :
    (joined node index).childAt slot =
      if slot ≤ (node.childAt index).count then (node.childAt index).childAt slot
      else (node.childAt (index + 1)).childAt (slot - ((node.childAt index).count + 1)) := by
  unfold joined
  generalize node.childAt index = first, node.childAt (index + 1) = second at *
  grind [Arity, childAt]

end Edelman
