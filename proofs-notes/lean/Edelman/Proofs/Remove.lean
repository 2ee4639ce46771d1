import Edelman.Proofs.Repair
import Edelman.Proofs.Search
/-! `remove` keeps a finalized tree valid, and changes its entries as `delete` changes the sorted list. -/
namespace Edelman
open Node SortedList

variable {order level index : Nat} {node after : Node} {key : Int}

theorem Sound.hasKey (three : 3 ≤ order) (sound : Sound order level node) : 0 < node.count :=
  Nat.lt_of_lt_of_le (minKeys_bounds three).1 sound.1.1

theorem shrunk_leaf (balanced : Balanced order 0 node) (inside : index < node.count) :
    Shrunk order 0 node (node.splice index 1 .empty) (node.before index ++ node.after (index + 1)) where
  balanced := balanced.splice (piece := .empty) rfl inside
  toList := by simp [toList_splice (piece := .empty) (width := 1) balanced.arity rfl inside]
  count := by rw [count_splice inside, count_empty]; omega

theorem toList_aroundLeafEntry (arity : Arity 0 node) (inside : index < node.count) :
    node.toList = node.before index ++ node.entryAt index :: node.after (index + 1) := by
  simp [toList_aroundEntry arity inside, arity.childAt_leaf]

theorem moveFirstUp_correct (three : 3 ≤ order) (balanced : Balanced order level node) (hasKey : 0 < node.count) :
    let result := moveEndUp order .first level node
    ∃ rest, Shrunk order level node result.1 rest ∧ node.toList = result.2 :: rest := by
  induction level generalizing node with
  | zero => exact ⟨_, shrunk_leaf balanced hasKey, by simp [moveEndUp, toList_aroundLeafEntry balanced.arity hasKey]⟩
  | succ level ih =>
    have inside := Nat.zero_le node.count
    have ⟨rest, shrunk, contents⟩ := ih (balanced.child inside).2 (Sound.hasKey three (balanced.child inside))
    exact ⟨_, repair_correct three balanced hasKey inside shrunk,
      by simp [moveEndUp, toList_around balanced.arity inside, contents]⟩

theorem moveLastUp_correct (three : 3 ≤ order) (balanced : Balanced order level node) (hasKey : 0 < node.count) :
    let result := moveEndUp order .last level node
    ∃ rest, Shrunk order level node result.1 rest ∧ node.toList = rest ++ [result.2] := by
  induction level generalizing node with
  | zero =>
    have inside : node.count - 1 < node.count := by omega
    exact ⟨_, shrunk_leaf balanced inside,
      by simp [moveEndUp, toList_aroundLeafEntry balanced.arity inside, Nat.sub_add_cancel hasKey]⟩
  | succ level ih =>
    have inside := Nat.le_refl node.count
    have ⟨rest, shrunk, contents⟩ := ih (balanced.child inside).2 (Sound.hasKey three (balanced.child inside))
    exact ⟨_, repair_correct three balanced hasKey inside shrunk,
      by simp [moveEndUp, toList_around balanced.arity inside, contents]⟩

theorem delete_found (arity : Arity level node) (ascending : Ascending node.toList) (here : found node key) :
    let index := search node key
    delete node.toList key =
      node.before index ++ (node.childAt index).toList ++
        ((node.childAt (index + 1)).toList ++ node.after (index + 1)) := by
  have ⟨inside, same⟩ := found_iff.1 here
  rw [toList_aroundEntry arity inside] at ascending ⊢
  simpa only [same] using ascending.delete_at

theorem Shrunk.of_putEntry {entry entries entries'}
    (shrunk : Shrunk order level (node.putEntry index entry) after entries) (same : entries = entries') :
    Shrunk order level node after entries' :=
  ⟨shrunk.balanced, same ▸ shrunk.toList, by simpa using shrunk.count⟩

theorem removeUnder_correct (three : 3 ≤ order) (balanced : Balanced order level node)
    (ascending : Ascending node.toList) (hasKey : 0 < level → 0 < node.count)
    (removed : removeUnder order key level node = some after) :
    Shrunk order level node after (delete node.toList key) := by
  induction level generalizing node after with
  | zero =>
    obtain ⟨here, rfl⟩ : found node key ∧ node.splice (search node key) 1 .empty = after := by
      simpa [removeUnder] using removed
    simpa [delete_found balanced.arity ascending here, balanced.arity.childAt_leaf]
      using shrunk_leaf balanced (found_iff.1 here).1
  | succ level ih =>
    have hasKey := hasKey (Nat.succ_pos _)
    have left := balanced.child (search_le (key := key))
    by_cases here : found node key
    · have inside := (found_iff.1 here).1
      have right := balanced.child inside
      have arity {entry} := balanced.arity.putEntry (index := search node key) (entry := entry)
      rw [delete_found balanced.arity ascending here]
      simp only [removeUnder, here, Bool.not_true, Bool.false_eq_true, if_false] at removed
      split at removed <;> cases removed
      next successor =>
        have ⟨rest, shrunk, contents⟩ := moveFirstUp_correct three right.2 (Sound.hasKey three right)
        refine (repair_correct three balanced.putEntry (by simpa) (by simpa) shrunk).of_putEntry ?_
        simp [before_succ arity (count_putEntry ▸ inside), entryAt_putEntry inside, contents]
      next predecessor =>
        have ⟨rest, shrunk, contents⟩ := moveLastUp_correct three left.2 (Sound.hasKey three left)
        refine (repair_correct three balanced.putEntry (by simpa) (by simpa using search_le) shrunk).of_putEntry ?_
        simp [after_eq arity (count_putEntry ▸ inside), entryAt_putEntry inside, contents]
    · simp only [removeUnder, here, Bool.not_false, if_true] at removed
      obtain ⟨child, removedBelow, rfl⟩ := Option.map_eq_some_iff.1 removed
      rw [toList_around balanced.arity (search_le (key := key)), (search_between balanced.arity ascending here).delete]
      exact repair_correct three balanced hasKey search_le <|
        ih left.2 (ascending_child balanced.arity ascending search_le) (fun _ => Sound.hasKey three left) removedBelow

theorem removeUnder_isSome : (removeUnder order key level node).isSome = (lookUp key level node).isSome := by
  induction level generalizing node with
  | zero => by_cases here : found node key <;> simp [removeUnder, lookUp, here]
  | succ level ih => by_cases here : found node key <;> simp [removeUnder, lookUp, here, ih, apply_ite Option.isSome]

theorem remove_correct {tree : Tree} (three : 3 ≤ order) (valid : tree.Valid order)
    (finalized : tree.unfinalized = false) :
    let result := remove order tree key
    result.1.Valid order ∧ result.2 = (get tree.root.toList key).isSome ∧
    result.1.root.toList = delete tree.root.toList key := by
  have present := removeUnder_isSome (order := order) (key := key) (level := tree.height) (node := tree.root)
  rw [lookUp_correct valid.edge valid.ascending] at present
  simp only [remove]
  split
  next absent =>
    rw [absent] at present
    exact ⟨valid, present, (delete_absent (by simpa using present.symm)).symm⟩
  next root removed =>
    rw [removed] at present
    have ⟨balanced, contents, count⟩ :=
      removeUnder_correct three (valid.balanced finalized) valid.ascending valid.rootDegree removed
    have ascending : Ascending root.toList := contents ▸ valid.ascending.delete
    have size : tree.size - 1 = root.toList.length := by
      rw [valid.size, contents, ← valid.ascending.length_delete present.symm]; rfl
    split
    next lowers =>
      rw [← Nat.sub_add_cancel lowers.2] at balanced
      have child := balanced.child (Nat.zero_le _)
      have same : (root.childAt 0).toList = root.toList := by
        simp [toList_around balanced.arity (Nat.zero_le _), lowers.1 ▸ after_count (node := root)]
      exact ⟨⟨same ▸ ascending, same ▸ size, child.1.2, fun _ => Sound.hasKey three child,
        by simp [finalized, child.2]⟩, present, same ▸ contents⟩
    next stays =>
      exact ⟨⟨ascending, size, Nat.le_trans count.1 valid.rootFits, by simp only; omega, by simp [finalized, balanced]⟩,
        present, contents⟩

end Edelman
