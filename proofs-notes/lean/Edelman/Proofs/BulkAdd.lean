import Edelman.Proofs.Contents
import Edelman.Proofs.Edge
import Edelman.Proofs.SortedList
/-! `bulkAdd` appends its entry, and leaves a node short only on the right edge, after a full node. -/
namespace Edelman
open Node SortedList

variable {order level : Nat} {before node : Node} {entry : Entry}

theorem largest_correct (edge : BalancedButForEdge order level before node) :
    largest level node = node.toList.getLast? := by
  induction level generalizing before node with
  | zero => simp [largest, toList_eq, edge.arity.leaf]
  | succ level ih =>
    rw [largest, ih edge.lastChild, toList_around edge.arity (Nat.le_refl _), after_count, List.append_nil,
      List.getLast?_append]
    congr 1
    cases count : node.count with
    | zero => simp [List.eq_nil_of_length_eq_zero count]
    | succ index =>
      rw [before_succ edge.arity (by omega), List.getLast?_concat]
      unfold Node.count at count
      simp [List.getLast?_eq_getElem?, entryAt, count]

theorem count_of_edgeIsFull (full : edgeIsFull order level node) : maxKeys order ≤ node.count := by
  cases level <;> simp_all [edgeIsFull]

theorem edgeIsFull_below (full : edgeIsFull order (level + 1) node) : edgeIsFull order level node.lastChild := by
  simp_all [edgeIsFull]

theorem sound_of_edgeIsFull (three : 3 ≤ order) (edge : BalancedButForEdge order level before node)
    (fits : node.count ≤ maxKeys order) (full : edgeIsFull order level node) : Sound order level node := by
  have bounds := minKeys_bounds three
  have enough : minKeys order ≤ maxKeys order := by omega
  induction level generalizing before node with
  | zero => exact ⟨⟨Nat.le_trans enough (count_of_edgeIsFull full), fits⟩, edge⟩
  | succ level ih =>
    exact ⟨⟨Nat.le_trans enough (count_of_edgeIsFull full), fits⟩,
      edge.balanced (ih edge.lastChild edge.2.2.1 (edgeIsFull_below full))⟩

@[simp] theorem count_reserveChain : (reserveChain level).count = 0 := by cases level <;> rfl
@[simp] theorem toList_reserveChain : (reserveChain level).toList = [] := by induction level <;> simp [reserveChain, *]

/-- Each empty node follows a full one. -/
theorem edge_reserveChain (balanced : Balanced order level node) (full : edgeIsFull order level node) :
    BalancedButForEdge order level node (reserveChain level) := by
  induction level generalizing node with
  | zero => rfl
  | succ level ih =>
    have last := balanced.child (Nat.le_refl _)
    have lastFull := edgeIsFull_below full
    exact ⟨rfl, nofun, Nat.le_trans (Nat.le_of_eq count_reserveChain) (Nat.zero_le _),
      .inr (Nat.le_antisymm last.1.2 (count_of_edgeIsFull lastFull)), ih last.2 lastFull⟩

/-- The entry goes between a subtree whose right edge is full and the empty nodes that it recruits. -/
theorem edge_recruits (sound : Sound order level node) (full : edgeIsFull order level node) :
    BalancedButForEdge order (level + 1) .empty ⟨[entry], [node, reserveChain level]⟩ :=
  ⟨rfl, fun | 0, _ => sound, Nat.le_trans (Nat.le_of_eq count_reserveChain) (Nat.zero_le _),
    .inr (Nat.le_antisymm sound.1.2 (count_of_edgeIsFull full)), edge_reserveChain sound.2 full⟩

/-- What `bulkAddUnder` gives. -/
structure Appended (order level : Nat) (entry : Entry) (before node : Node) (result : Node × Bool) : Prop where
  edge : BalancedButForEdge order level before result.1
  toList : result.1.toList = node.toList ++ [entry]
  count : node.count ≤ result.1.count ∧ result.1.count ≤ maxKeys order
  balanced : result.2 = false → Balanced order level node → Balanced order level result.1

theorem bulkAddUnder_correct (three : 3 ≤ order) (edge : BalancedButForEdge order level before node)
    (fits : node.count ≤ maxKeys order) (roomy : ¬edgeIsFull order level node) :
    Appended order level entry before node (bulkAddUnder order entry level node) := by
  induction level generalizing before node with
  | zero =>
    have inside : node.count + 0 ≤ node.count := Nat.le_refl _
    have arity := edge.arity.splice (piece := ⟨[entry], []⟩) rfl inside
    refine ⟨arity, ?_, ?_, fun _ _ => arity⟩
    · simp [bulkAddUnder, toList_eq, Node.splice, edge.arity.leaf, Node.count]
    · simp_all [bulkAddUnder, count_splice inside, edgeIsFull]; omega
  | succ level ih =>
    have inside : node.count + 0 ≤ node.count := Nat.le_refl _
    have contents := toList_around (slot := node.count) edge.arity inside
    have ⟨_, others, lastFits, lastEnough, lastEdge⟩ := edge
    simp only [bulkAddUnder]
    split
    next full =>
      have recruits := edge_recruits (entry := entry) (sound_of_edgeIsFull three lastEdge lastFits full) full
      refine ⟨edge.splice rfl recruits rfl, ?_, ?_, nofun⟩
      · simp only [toList_splice edge.arity recruits.arity inside]
        simp [contents, Node.lastChild]
      · have : node.count < maxKeys order := by simpa [edgeIsFull, full] using roomy
        simp [count_splice inside]; omega
    next lastRoomy =>
      have appended := ih lastEdge lastFits lastRoomy
      generalize bulkAddUnder order entry level node.lastChild = result at appended
      have ⟨notFewer, stillFits⟩ := appended.count
      refine ⟨edge.putLast appended.edge notFewer stillFits, ?_, by simpa, fun noRecruits balanced => ?_⟩
      · simp [toList_putChild (slot := node.count) edge.arity inside, appended.toList, contents, Node.lastChild]
      · have last := balanced.child (Nat.le_refl _)
        exact balanced.putChild inside
          ⟨⟨Nat.le_trans last.1.1 notFewer, stillFits⟩, appended.balanced noRecruits last.2⟩

theorem append_correct {tree : Tree} (three : 3 ≤ order) (valid : tree.Valid order)
    (ascending : Ascending (tree.root.toList ++ [entry])) :
    (append order tree entry).Valid order ∧ (append order tree entry).root.toList = tree.root.toList ++ [entry] := by
  have bounds := minKeys_bounds three
  simp only [append]
  split
  next full =>
    have edge := edge_recruits (entry := entry) (sound_of_edgeIsFull three valid.edge valid.rootFits full) full
    exact ⟨⟨by simpa, by simp [valid.size], by simp; omega, by simp, by simpa⟩, by simp⟩
  next roomy =>
    have ⟨edge, contents, count, balanced⟩ :=
      bulkAddUnder_correct (entry := entry) three valid.edge valid.rootFits roomy
    refine ⟨⟨contents ▸ ascending, by simp [contents, valid.size], count.2,
      fun branch => Nat.lt_of_lt_of_le (valid.rootDegree branch) count.1, ?_⟩, contents⟩
    split
    · exact edge
    next finalized =>
      have ⟨wasFinalized, noRecruits⟩ := Bool.or_eq_false_iff.1 (Bool.eq_false_iff.2 finalized)
      exact balanced noRecruits (valid.balanced wasFinalized)

theorem bulkAdd_correct {tree : Tree} (three : 3 ≤ order) (valid : tree.Valid order) :
    let result := bulkAdd order tree entry
    result.1.Valid order ∧
    (result.1.root.toList, result.2.elim .refused .changed) =
      SortedList.step tree.root.toList (.bulkAdd entry.1 entry.2) := by
  have ⟨above, equal⟩ := valid.ascending.compare_last (key := entry.1)
  simp only [bulkAdd, SortedList.step, largest_correct valid.edge, ← above]
  split
  · exact ⟨valid, rfl⟩
  next noneAbove =>
    rw [← equal (Bool.eq_false_iff.2 noneAbove)]
    split
    · exact ⟨valid, rfl⟩
    next noneEqual =>
      have ⟨validAfter, contents⟩ := append_correct three valid (valid.ascending.append noneAbove noneEqual)
      exact ⟨validAfter, by rw [contents]; rfl⟩

end Edelman
