import Edelman.Proofs.Node
/-! The entries under a node, as those before a child, those under it and those after it. -/
namespace Edelman
open Node

/-- The entries in and under the node that lie to the left of child `slot`. -/
def Node.before (node : Node) (slot : Nat) : List Entry :=
  interleave (node.entries.take slot) (node.children.take slot)

/-- The entries in and under the node that lie to the right of child `slot`. -/
def Node.after (node : Node) (slot : Nat) : List Entry :=
  match node.entries.drop slot with
  | [] => []
  | entry :: entries => entry :: interleave entries (node.children.drop (slot + 1))

variable {level index width slot : Nat} {node piece child : Node} {entry : Entry}

theorem toList_eq (node : Node) : node.toList = interleave node.entries node.children := by cases node; rw [toList]

@[simp] theorem interleave_nil {entries} : interleave entries [] = entries := by simp [interleave]
@[simp] theorem toList_leaf {entries} : (Node.mk entries []).toList = entries := by simp [toList]
@[simp] theorem toList_empty : Node.empty.toList = [] := toList_leaf
@[simp] theorem toList_onlyChild : (Node.mk [] [child]).toList = child.toList := by simp [toList, interleave]
@[simp] theorem toList_twoChildren {left right} :
    (Node.mk [entry] [left, right]).toList = left.toList ++ entry :: right.toList := by simp [toList, interleave]

theorem interleave_append {entries children moreEntries moreChildren} (paired : children.length = entries.length) :
    interleave (entries ++ moreEntries) (children ++ moreChildren) =
      interleave entries children ++ interleave moreEntries moreChildren := by
  induction entries generalizing children <;> cases children <;> simp_all [interleave]

theorem interleave_separator {entries children moreEntries moreChildren}
    (arity : children.length = entries.length + 1) :
    interleave (entries ++ entry :: moreEntries) (children ++ moreChildren) =
      interleave entries children ++ entry :: interleave moreEntries moreChildren := by
  induction entries generalizing children <;> cases children <;> simp_all [interleave]

/-- Two nodes of one level, side by side with an entry between them. -/
theorem toList_concat {left right : Node} (leftArity : Arity level left) (rightArity : Arity level right) :
    (Node.mk (left.entries ++ entry :: right.entries) (left.children ++ right.children)).toList =
      left.toList ++ entry :: right.toList := by
  simp only [toList_eq]
  cases level with
  | zero => simp [leftArity.leaf, rightArity.leaf]
  | succ level => exact interleave_separator leftArity

theorem toList_splice (arity : Arity level node) (pieceArity : Arity level piece)
    (inside : index + width ≤ node.count) :
    (node.splice index width piece).toList = node.before index ++ piece.toList ++ node.after (index + width) := by
  simp only [toList_eq, splice, before, after]
  cases level with
  | zero => split <;> simp [arity.leaf, pieceArity.leaf, *]
  | succ level =>
    rw [List.append_assoc, List.append_assoc, List.append_assoc, interleave_append (by grind [Arity, count])]
    split
    next atEnd =>
      have : node.children.drop (index + width + 1) = [] := by simp_all [Arity, count]
      simp [atEnd, this]
    next rest => rw [rest, interleave_separator pieceArity]

theorem toList_putChild (arity : Arity (level + 1) node) (inside : slot ≤ node.count) :
    (node.putChild slot child).toList = node.before slot ++ child.toList ++ node.after slot := by
  simp [putChild, toList_splice (piece := ⟨[], [child]⟩) (width := 0) arity rfl inside]

/-- This holds in a leaf too, where `childAt` gives the empty node. -/
theorem toList_around (arity : Arity level node) (inside : slot ≤ node.count) :
    node.toList = node.before slot ++ (node.childAt slot).toList ++ node.after slot := by
  cases level with
  | zero =>
    have same : node.splice slot 0 .empty = node := by cases node; simp_all [splice, empty, Arity]
    simpa [same, arity.childAt_leaf] using toList_splice (piece := .empty) (width := 0) arity rfl inside
  | succ level =>
    have exists_child : slot < node.children.length := by grind [Arity]
    have same : node.putChild slot (node.childAt slot) = node := by
      cases node; simp [putChild, splice, childAt, exists_child]
    rw [← toList_putChild arity inside, same]

@[simp] theorem before_zero : node.before 0 = [] := by simp [before]
@[simp] theorem after_count : node.after node.count = [] := by simp [after, count]

theorem before_succ (arity : Arity level node) (inside : index < node.count) :
    node.before (index + 1) = node.before index ++ (node.childAt index).toList ++ [node.entryAt index] := by
  have exists_entry : index < node.entries.length := inside
  simp only [before, List.take_add_one]
  cases level with
  | zero => simp [arity.leaf, arity.childAt_leaf, entryAt, exists_entry]
  | succ level =>
    have exists_child : index < node.children.length := by grind [Arity]
    rw [interleave_append (by grind)]
    simp [childAt, entryAt, exists_entry, exists_child, interleave]

theorem after_eq (arity : Arity level node) (inside : index < node.count) :
    node.after index = node.entryAt index :: (node.childAt (index + 1)).toList ++ node.after (index + 1) := by
  have here := toList_around arity (Nat.le_of_lt inside)
  simpa [toList_around arity inside, before_succ arity inside] using here.symm

/-- The entries under a node, around entry `index` and its two children. -/
theorem toList_aroundEntry (arity : Arity level node) (inside : index < node.count) :
    node.toList = node.before index ++ (node.childAt index).toList ++
      node.entryAt index :: ((node.childAt (index + 1)).toList ++ node.after (index + 1)) := by
  simp [toList_around arity (Nat.le_of_lt inside), after_eq arity inside]

@[simp] theorem before_putEntry : (node.putEntry index entry).before index = node.before index := by
  simp [before, putEntry, List.take_set_of_le]

@[simp] theorem after_putEntry : (node.putEntry index entry).after (index + 1) = node.after (index + 1) := by
  simp [after, putEntry, List.drop_set_of_lt]

theorem entryAt_putEntry (inside : index < node.count) : (node.putEntry index entry).entryAt index = entry := by
  grind [entryAt, putEntry, count]

theorem toList_cutAt (arity : Arity level node) (inside : index < node.count) :
    (node.cutAt index).toList = node.toList := by
  have exists_entry : index < node.entries.length := inside
  rw [cutAt, toList_twoChildren, ← toList_concat arity.take (arity.drop inside)]
  simp [toList_eq, take, drop, entryAt, exists_entry]

/-- Any piece with the entries of two neighbours and their separator can take their place. -/
theorem toList_splice_joined (arity : Arity (level + 1) node) (inside : index < node.count)
    (left : Arity level (node.childAt index)) (right : Arity level (node.childAt (index + 1)))
    (pieceArity : Arity (level + 1) piece) (same : piece.toList = (joined node index).toList) :
    (node.splice index 1 piece).toList = node.toList := by
  rw [toList_splice arity pieceArity inside, same, joined, toList_concat left right, toList_aroundEntry arity inside]
  simp

end Edelman
