import Edelman.Model
/-!
What is proved of Edelman's tree. This file and the model hold every definition that the theorems depend on.
`Theorems.lean` proves each statement under its name, and `Examples.lean` shows that its premises can be met.
-/
namespace Edelman

/-! ## The sorted list

The definitions are those of `Common/SortedList.lean`, for integer keys. -/

namespace SortedList

def Ascending (entries : List Entry) : Prop := entries.Pairwise (·.1 < ·.1)

def get (entries : List Entry) (key : Int) : Option String := (entries.find? (·.1 = key)).map (·.2)

def set (entries : List Entry) (key : Int) (value : String) : List Entry :=
  entries.filter (·.1 < key) ++ (key, value) :: entries.filter (key < ·.1)

def delete (entries : List Entry) (key : Int) : List Entry := entries.filter (·.1 ≠ key)

/-- The list after an operation, and the answer that the tree must give. -/
def step (entries : List Entry) : Operation → List Entry × Answer
  | .get key => (entries, .value (get entries key))
  | .size => (entries, .number entries.length)
  | .set key value => (set entries key value, .nothing)
  | .insert key value =>
    if (get entries key).isSome then (entries, .changed false) else (set entries key value, .changed true)
  | .delete key => (delete entries key, .changed (get entries key).isSome)
  | .bulkAdd key value =>
    if entries.any (key < ·.1) then (entries, .refused)
    else if entries.any (·.1 = key) then (entries, .changed false)
    else (entries ++ [(key, value)], .changed true)
  | .finalize => (entries, .nothing)

end SortedList

/-! ## The invariants -/

/-- `practical/min-keys` and `practical/max-keys`. -/
def WithinBounds (order : Nat) (node : Node) : Prop := minKeys order ≤ node.count ∧ node.count ≤ maxKeys order

/--
Every leaf is `level` levels down, a branch has one child more than it has keys, and every node below this one is
within the bounds.
-/
def Balanced (order : Nat) : (level : Nat) → Node → Prop
  | 0, leaf => leaf.children.length = 0
  | level + 1, node =>
    node.children.length = node.count + 1 ∧
    ∀ slot ≤ node.count, WithinBounds order (node.childAt slot) ∧ Balanced order level (node.childAt slot)

/-- The node just before the last child of `node` at that child's depth, where `before` is just before `node`. -/
def beforeLastChild (before node : Node) : Node :=
  if node.count = 0 then before.lastChild else node.childAt (node.count - 1)

/--
As `Balanced`, but a node on the right edge may be below the minimum if the node before it at its depth is full.
This is `practical/right-edge`.
-/
def BalancedButForEdge (order : Nat) : (level : Nat) → (before node : Node) → Prop
  | 0, _, leaf => leaf.children.length = 0
  | level + 1, before, node =>
    node.children.length = node.count + 1 ∧
    (∀ slot < node.count, WithinBounds order (node.childAt slot) ∧ Balanced order level (node.childAt slot)) ∧
    node.lastChild.count ≤ maxKeys order ∧
    (minKeys order ≤ node.lastChild.count ∨ (beforeLastChild before node).count = maxKeys order) ∧
    BalancedButForEdge order level (beforeLastChild before node) node.lastChild

structure Tree.Valid (order : Nat) (tree : Tree) : Prop where
  /-- Read from left to right, the keys ascend. So each lies between the separators above it. -/
  ascending : SortedList.Ascending tree.root.toList
  size : tree.size = tree.root.toList.length
  rootFits : tree.root.count ≤ maxKeys order
  rootDegree : 0 < tree.height → 0 < tree.root.count
  shape :
    if tree.unfinalized then BalancedButForEdge order tree.height .empty tree.root
    else Balanced order tree.height tree.root

/-- The state after a history of operations, and their answers. -/
def run {State : Type} (step : State → Operation → State × Answer) (state : State) :
    List Operation → State × List Answer
  | [] => (state, [])
  | operation :: rest =>
    let (state, answer) := step state operation
    let (state, answers) := run step state rest
    (state, answer :: answers)

/-! ## The statements -/

/-- Any operation on any valid tree leaves it valid, and changes its entries and answers as the sorted list does. -/
def StepCorrect : Prop :=
  ∀ order ≥ 3, ∀ tree : Tree, tree.Valid order → ∀ operation,
    let after := (tree.step order operation).1
    let answer := (tree.step order operation).2
    after.Valid order ∧ (after.root.toList, answer) = SortedList.step tree.root.toList operation

/-- After any history from the empty tree, the tree is valid, and its entries and all answers are the sorted list's. -/
def HistoryCorrect : Prop :=
  ∀ order ≥ 3, ∀ history,
    let tree := (run (Tree.step order) {} history).1
    let answers := (run (Tree.step order) {} history).2
    tree.Valid order ∧ (tree.root.toList, answers) = run SortedList.step [] history

/--
Only `bulkAdd` makes a tree unfinalized, and every other operation that can change the tree ends that. This is
`practical/finalizes`. In a valid tree that is finalized, the minimum holds on the right edge too.
-/
def Finalizes : Prop :=
  ∀ order (tree : Tree) operation,
    let after := (tree.step order operation).1
    match operation with
    | .bulkAdd .. => True
    | .get _ | .size => after = tree
    | .set .. | .insert .. | .delete _ | .finalize => after.unfinalized = false

/-- Bulk loading takes any ascending entries, and gives a valid and finalized tree of just those. -/
def FromSortedCorrect : Prop :=
  ∀ order ≥ 3, ∀ entries, SortedList.Ascending entries →
    ∃ tree, fromSorted order entries = some tree ∧
      tree.Valid order ∧ tree.unfinalized = false ∧ tree.root.toList = entries

/-- A finalized tree of height h ≥ 1 has 2 (minimum + 1)^h - 1 keys or more (sections 1.2 and 2.2). -/
def HeightBound : Prop :=
  ∀ order (tree : Tree), tree.Valid order → tree.unfinalized = false → 0 < tree.height →
    2 * (minKeys order + 1) ^ tree.height ≤ tree.size + 1

/--
The split of section 2.2, which makes no overfull node, gives what the textbook gets by overfilling the node and
cutting it at the median. `hole` is one entry: alone if `cursor` is a leaf, and otherwise over two children.
-/
def SplitIsTextbook : Prop :=
  ∀ (cursor hole : Node) turn, turn ≤ cursor.count → hole.count = 1 →
    (cursor.children.length = 0 ∧ hole.children.length = 0) ∨
      (cursor.children.length = cursor.count + 1 ∧ hole.children.length = 2) →
    split cursor turn hole = (cursor.splice turn 0 hole).cutAt ((cursor.count + 1) / 2)

end Edelman
