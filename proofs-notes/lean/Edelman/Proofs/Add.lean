import Edelman.Proofs.Search
import Edelman.Proofs.Split
/-! `add` keeps a finalized tree valid, and changes its entries as `set` changes the sorted list. -/
namespace Edelman
open Node SortedList

variable {order level : Nat} {node hole : Node} {entry : Entry}

/-- `after` is balanced, and has the entries of `node` with `entry` set. -/
structure Added (order level : Nat) (entry : Entry) (node after : Node) : Prop where
  balanced : Balanced order level after
  toList : after.toList = set node.toList entry.1 entry.2

/-- A piece that has the entry set in the child where it belongs takes that child's place. -/
theorem added_splice (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (notHere : ¬found node entry.1) (added : Added order level entry (node.childAt (search node entry.1)) hole) :
    Added order level entry node (node.splice (search node entry.1) 0 hole) := by
  refine ⟨balanced.splice added.balanced search_le, ?_⟩
  rw [toList_splice (index := search node entry.1) (width := 0) balanced.arity added.balanced.arity search_le,
    added.toList, toList_around balanced.arity (search_le (key := entry.1)),
    (search_between balanced.arity ascending notHere).set]
  rfl

theorem count_fill (one : hole.count = 1) : (node.splice (search node entry.1) 0 hole).count = node.count + 1 := by
  rw [count_splice (index := search node entry.1) (width := 0) search_le, one]
  rfl

theorem added_leaf (balanced : Balanced order 0 node) {slot} : Added order 0 entry (node.childAt slot) ⟨[entry], []⟩ :=
  ⟨rfl, by simp [balanced.arity.childAt_leaf]⟩

theorem Added.onlyChild {child} (added : Added order level entry node child) (within : WithinBounds order child) :
    Added order (level + 1) entry node ⟨[], [child]⟩ :=
  ⟨balanced_onlyChild ⟨within, added.balanced⟩, by simp [added.toList]⟩

theorem split_correct (three : 3 ≤ order) (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (notHere : ¬found node entry.1) (full : node.count = maxKeys order)
    (added : Added order level entry (node.childAt (search node entry.1)) hole) (one : hole.count = 1) :
    Added order (level + 1) entry node (split node (search node entry.1) hole) := by
  have bounds := minKeys_bounds three
  have overfull := added_splice balanced ascending notHere added
  have count := count_fill (node := node) (entry := entry) one
  rw [split_eq balanced.arity added.balanced.arity one search_le]
  exact ⟨overfull.balanced.cutAt three (by omega) (by omega),
    (toList_cutAt overfull.balanced.arity (by omega)).trans overfull.toList⟩

theorem count_split {turn} (one : hole.count = 1) : (split node turn hole).count = 1 := by
  grind [split, count]

theorem count_grow : (grow entry level node).count = 1 := by
  induction level generalizing node with
  | zero => exact count_split rfl
  | succ level ih => exact count_split ih

theorem lookUp_absent {key} (absent : lookUp key level node = none) : ¬found node key := by
  cases level <;> grind [lookUp]

theorem lookUp_below {key} (notHere : ¬found node key) :
    lookUp key level (node.childAt (search node key)) = lookUp key (level + 1) node := by
  rw [lookUp, if_neg notHere]

theorem grow_correct (three : 3 ≤ order) (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (fits : node.count ≤ maxKeys order) (absent : lookUp entry.1 level node = none)
    (full : pathIsFull order entry.1 level node) : Added order (level + 1) entry node (grow entry level node) := by
  induction level generalizing node with
  | zero =>
    exact split_correct three balanced ascending (lookUp_absent absent) (by grind [pathIsFull])
      (added_leaf balanced) rfl
  | succ level ih =>
    have notHere := lookUp_absent absent
    have child := balanced.child (search_le (key := entry.1))
    simp only [pathIsFull, Bool.and_eq_true, decide_eq_true_eq] at full
    have below := ih child.2 (ascending_child balanced.arity ascending search_le) child.1.2
      (lookUp_below notHere ▸ absent) full.2
    exact split_correct three balanced ascending notHere (by omega) below count_grow

theorem addUnder_correct (three : 3 ≤ order) (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (fits : node.count ≤ maxKeys order) (absent : lookUp entry.1 level node = none)
    (roomy : ¬pathIsFull order entry.1 level node) :
    let after := addUnder order entry level node
    Added order level entry node after ∧ node.count ≤ after.count ∧ after.count ≤ maxKeys order := by
  induction level generalizing node with
  | zero =>
    refine ⟨added_splice balanced ascending (lookUp_absent absent) (added_leaf balanced), ?_⟩
    rw [addUnder, count_fill rfl]
    grind [pathIsFull]
  | succ level ih =>
    have notHere := lookUp_absent absent
    have ⟨⟨childEnough, childFits⟩, childBalanced⟩ := balanced.child (search_le (key := entry.1))
    have childAscending := ascending_child balanced.arity ascending (search_le (key := entry.1))
    have childAbsent := lookUp_below notHere ▸ absent
    simp only [addUnder]
    split
    next full =>
      have grown := grow_correct three childBalanced childAscending childFits childAbsent full
      refine ⟨added_splice balanced ascending notHere grown, ?_⟩
      rw [count_fill count_grow]
      grind [pathIsFull]
    next childRoomy =>
      have ⟨added, notFewer, stillFits⟩ := ih childBalanced childAscending childFits childAbsent childRoomy
      exact ⟨added_splice balanced ascending notHere (added.onlyChild ⟨by omega, stillFits⟩), by simpa⟩

theorem added_putEntry (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (here : found node entry.1) : Added order level entry node (node.putEntry (search node entry.1) entry) := by
  have ⟨inside, same⟩ := found_iff.1 here
  refine ⟨balanced.putEntry, ?_⟩
  rw [toList_aroundEntry balanced.arity inside] at ascending ⊢
  have replaced := ascending.set_at (value := entry.2)
  rw [same] at replaced
  rw [replaced, toList_aroundEntry (index := search node entry.1) balanced.arity.putEntry (by simpa)]
  simp [entryAt_putEntry inside]

theorem count_replaceUnder : (replaceUnder entry level node).count = node.count := by
  cases level <;> grind [replaceUnder]

theorem replaceUnder_correct (balanced : Balanced order level node) (ascending : Ascending node.toList)
    (present : (lookUp entry.1 level node).isSome) : Added order level entry node (replaceUnder entry level node) := by
  induction level generalizing node with
  | zero => exact added_putEntry balanced ascending (by grind [lookUp])
  | succ level ih =>
    simp only [replaceUnder]
    split
    next here => exact added_putEntry balanced ascending here
    next notHere =>
      have child := balanced.child (search_le (key := entry.1))
      have added := ih child.2 (ascending_child balanced.arity ascending search_le) (lookUp_below notHere ▸ present)
      exact added_splice balanced ascending notHere
        (added.onlyChild (by simpa [WithinBounds, count_replaceUnder] using child.1))

theorem add_correct {tree : Tree} {replace : Bool} (three : 3 ≤ order) (valid : tree.Valid order)
    (finalized : tree.unfinalized = false) :
    let present := (get tree.root.toList entry.1).isSome
    let result := add order tree entry replace
    result.1.Valid order ∧ result.2 = !present ∧
    result.1.root.toList = if present && !replace then tree.root.toList else set tree.root.toList entry.1 entry.2 := by
  have bounds := minKeys_bounds three
  have balanced := valid.balanced finalized
  have lookUp_eq := lookUp_correct (key := entry.1) valid.edge valid.ascending
  have ⟨ascending, size, rootFits, rootDegree, _⟩ := valid
  have validAfter {root height size} (added : Added order height entry tree.root root)
      (sizeRight : size = (delete tree.root.toList entry.1).length + 1) (fits : root.count ≤ maxKeys order)
      (degree : 0 < height → 0 < root.count) : Tree.Valid order { tree with root, height, size } :=
    ⟨added.toList ▸ ascending.set, by rwa [added.toList, length_set], fits, degree, by simp [finalized, added.balanced]⟩
  simp only [add, ← lookUp_eq]
  split
  next present =>
    cases replace with
    | false => simp [valid, present]
    | true =>
      have added := replaceUnder_correct balanced ascending present
      refine ⟨validAfter added ?_ ?_ ?_, by simp [present], by simp [added.toList]⟩
      · rw [ascending.length_delete (lookUp_eq ▸ present), size]
      · rwa [count_replaceUnder]
      · rwa [count_replaceUnder]
  next notPresent =>
    have absent : lookUp entry.1 tree.height tree.root = none := by simpa using notPresent
    have sizeRight : tree.size + 1 = (delete tree.root.toList entry.1).length + 1 := by
      rw [delete_absent (lookUp_eq ▸ absent), size]
    split
    next full =>
      have added := grow_correct three balanced ascending rootFits absent full
      exact ⟨validAfter added sizeRight (by rw [count_grow]; omega) (by simp [count_grow]),
        by simp [absent, added.toList]⟩
    next roomy =>
      have ⟨added, notFewer, fits⟩ := addUnder_correct three balanced ascending rootFits absent roomy
      exact ⟨validAfter added sizeRight fits (by omega), by simp [absent, added.toList]⟩

end Edelman
