import Edelman.Proofs.Node
/-! The paper's split, which never overfills a node, gives the same nodes as the textbook's. -/
namespace Edelman
open Node

/-! `Node.splice` replaces the items from `start` to `stop` by `piece`, among the entries and among the children. -/
section Lists
variable {α : Type} {list piece : List α} {start stop cut : Nat}

private theorem take_replaced (inside : start ≤ list.length) :
    (list.take start ++ piece ++ list.drop stop).take cut =
      list.take (min cut start) ++ piece.take (cut - start) ++ (list.drop stop).take (cut - start - piece.length) := by
  simp [List.take_append, List.take_take, Nat.min_eq_left inside]

private theorem drop_replaced (inside : start ≤ list.length) :
    (list.take start ++ piece ++ list.drop stop).drop cut =
      (list.drop cut).take (start - cut) ++ piece.drop (cut - start) ++
        list.drop (stop + (cut - start - piece.length)) := by
  simp [List.drop_append, List.drop_take, Nat.min_eq_left inside]

end Lists

variable {level turn : Nat} {cursor hole : Node}

theorem entryAt_eq_head {node : Node} {index} : node.entryAt index = (node.entries.drop index).head?.getD default := by
  simp [entryAt]

/-- Normalizes `take` and `drop`, with `omega` to compare their indices, and then matches the two sides. -/
local macro "compare_lists" : tactic => `(tactic| (
  simp (disch := first | omega | (simp only [List.length_singleton]; omega)) only
    [if_pos, if_neg, Nat.sub_eq_zero_of_le, Nat.min_eq_left, Nat.min_eq_right,
      List.take_of_length_le, List.drop_of_length_le, List.take_take, List.drop_take, List.drop_drop]
  simp [List.head?_take, *]
  all_goals grind only [= Option.getD_some, = Nat.min_def]))

theorem split_eq (arity : Arity level cursor) (holeArity : Arity level hole) (one : hole.count = 1)
    (inside : turn ≤ cursor.count) :
    split cursor turn hole = (cursor.splice turn 0 hole).cutAt ((cursor.count + 1) / 2) := by
  obtain ⟨entries, children⟩ := cursor
  obtain ⟨holeEntries, holeChildren⟩ := hole
  obtain ⟨entry, rfl⟩ := List.length_eq_one_iff.1 one
  have kinds : (children = [] ∧ holeChildren = []) ∨ (turn ≤ children.length ∧ holeChildren.length = 2) := by
    cases level <;> simp_all [Arity] <;> omega
  simp only [split, cutAt, entryAt_eq_head]
  generalize (Node.count _ + 1) / 2 = middle
  simp only [take, drop, splice, take_replaced (list := entries) inside, drop_replaced (list := entries) inside]
  replace inside : turn ≤ entries.length := inside
  have median (onRight : middle < turn) : ∃ median, entries[middle]? = some median :=
    ⟨_, List.getElem?_eq_getElem (Nat.lt_of_lt_of_le onRight inside)⟩
  rcases Nat.lt_trichotomy turn middle with onLeft | rfl | onRight
  all_goals
    rcases kinds with ⟨rfl, rfl⟩ | ⟨childInside, two⟩
    · compare_lists
    · simp only [take_replaced childInside, drop_replaced childInside]
      compare_lists

end Edelman
