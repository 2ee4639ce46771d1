import Edelman.Proofs.Balanced
import Edelman.Proofs.Contents
import Edelman.Proofs.Edge
import Edelman.Proofs.SortedList
/-! `search` finds the key or the child where it belongs, and `lookUp` answers as the sorted list does. -/
namespace Edelman
open Node SortedList

variable {order level slot : Nat} {node before : Node} {key : Int}

theorem search_le : search node key ≤ node.count := List.findIdx_le_length

theorem found_iff : found node key ↔ search node key < node.count ∧ (node.entryAt (search node key)).1 = key := by
  simp [found]

theorem ascending_child (arity : Arity level node) (ascending : Ascending node.toList) (inside : slot ≤ node.count) :
    Ascending (node.childAt slot).toList :=
  Ascending.infix (toList_around arity inside ▸ ascending)

theorem search_between (arity : Arity level node) (ascending : Ascending node.toList) (absent : ¬found node key) :
    Between (node.before (search node key)) key (node.after (search node key)) := by
  have inside : search node key ≤ node.count := search_le
  constructor
  · cases turn : search node key with
    | zero => simp
    | succ index =>
      have exists_entry : index < node.entries.length := by unfold count at inside; omega
      have smaller : (node.entryAt index).1 < key := by
        simpa [entryAt, exists_entry] using List.not_of_lt_findIdx (show index < search node key by omega)
      have below := (Ascending.between (toList_aroundEntry arity exists_entry ▸ ascending)).1
      rw [before_succ arity exists_entry]
      grind
  · rcases Nat.lt_or_eq_of_le inside with exists_entry | atEnd
    · have notSmaller : key ≤ (node.entryAt (search node key)).1 := by
        rw [entryAt, List.getElem?_eq_getElem exists_entry]
        exact of_decide_eq_true (List.findIdx_getElem (w := exists_entry))
      have above := (Ascending.between (toList_aroundEntry arity exists_entry ▸ ascending)).2
      rw [after_eq arity exists_entry]
      grind [found_iff]
    · simp [atEnd]

theorem get_found (arity : Arity level node) (ascending : Ascending node.toList) (here : found node key) :
    get node.toList key = some (node.entryAt (search node key)).2 := by
  have ⟨inside, same⟩ := found_iff.1 here
  rw [toList_aroundEntry arity inside] at ascending ⊢
  simpa only [same] using ascending.get_at

theorem get_below (arity : Arity level node) (ascending : Ascending node.toList) (absent : ¬found node key) :
    get node.toList key = get (node.childAt (search node key)).toList key := by
  rw [toList_around arity search_le, (search_between arity ascending absent).get]

theorem lookUp_correct (edge : BalancedButForEdge order level before node) (ascending : Ascending node.toList) :
    lookUp key level node = get node.toList key := by
  induction level generalizing before node with
  | zero =>
    by_cases here : found node key
    · simp [lookUp, here, get_found edge.arity ascending here]
    · simp [lookUp, here, get_below edge.arity ascending here, edge.arity.childAt_leaf]
  | succ level ih =>
    by_cases here : found node key
    · simp [lookUp, here, get_found edge.arity ascending here]
    · rw [lookUp, if_neg here, get_below edge.arity ascending here]
      have childAscending := ascending_child edge.arity ascending (search_le (key := key))
      rcases Nat.lt_or_eq_of_le (search_le (node := node) (key := key)) with inside | atEnd
      · exact ih (before := .empty) (edge.child inside).2.butForEdge childAscending
      · rw [atEnd] at childAscending ⊢
        exact ih edge.lastChild childAscending

end Edelman
