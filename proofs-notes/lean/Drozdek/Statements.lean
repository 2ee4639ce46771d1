import Common.SortedList
import Drozdek.Model
/-!
What is proved about Drozdek and Vujanović's bottom-up tree. Theorems.lean proves each statement, and Examples.lean
meets its premises. The statements about histories hold for every promotion policy, so they cover the paper's rule,
its five variations, and any other.
-/
set_option autoImplicit false
namespace Drozdek

/-! ## Histories -/

inductive Operation
  | set (key value : String)
  | insert (key value : String)

/-- The tree that a history makes of the empty one. -/
def treeAfter (options : Options) (history : List Operation) : Tree :=
  history.foldl (init := {}) fun
    | tree, .set key value => tree.set options key value
    | tree, .insert key value => (tree.insert options key value).1

/-- The sorted list that a history makes of the empty one. -/
def listAfter (history : List Operation) : SortedList.Entries :=
  history.foldl (init := []) fun
    | list, .set key value => SortedList.set list key value
    | list, .insert key value => SortedList.insert list key value

/-- A block has room for two one-byte keys and three pointers. The TypeScript refuses any other. -/
def Options.Legal (options : Options) : Prop := 3 * options.pointerSize + 2 ≤ options.blockSize

/-! ## Shapes -/

/-- The node is the subtree's root, or lies below it. -/
inductive HasNode : Subtree → SlotNode → Prop
  | root {node} : HasNode (some node) node
  | inChild {parent child node} : child ∈ parent.children → HasNode child node → HasNode (some parent) node

/-- Every way down from the subtree's root meets null after this many nodes. -/
def HasHeight : Subtree → Nat → Prop
  | subtree, 0 => subtree = none
  | subtree, height + 1 => ∃ node, subtree = some node ∧ ∀ child ∈ node.children, HasHeight child height

/-- The bytes of a node's keys and pointers. A key is cut to the longest length of which two fit in a block. -/
def nodeBytes (options : Options) (node : SlotNode) : Nat :=
  let longestWholeKey := (options.blockSize - 3 * options.pointerSize) / 2
  (node.slots.map fun slot => min slot.key.utf8ByteSize longestWholeKey).sum
    + node.children.length * options.pointerSize

/-- Promoting the key at this index leaves two halves that each hold a key and fit. -/
def GoodSplit (slots : List Slot) (capacity index : Nat) : Prop :=
  0 < index ∧ index + 1 < slots.length ∧
  bytesOf (slots.take index) ≤ capacity ∧ bytesOf (slots.drop (index + 1)) ≤ capacity

/-- A node that fitted has taken in one entry, and no entry is over half the capacity. -/
structure Overfull (slots : List Slot) (capacity : Nat) : Prop where
  over : capacity < bytesOf slots
  byOneEntry : bytesOf slots ≤ capacity + capacity / 2
  entriesFit : ∀ slot ∈ slots, slot.sizeBytes ≤ capacity / 2

def distance (a b : Nat) : Nat := max a b - min a b

/-! ## The statements -/

/-- After any history, the tree holds the sorted list's entries and gives its answers. -/
def EqualsSortedList : Prop :=
  ∀ (options : Options) (history : List Operation), options.Legal →
    let tree := treeAfter options history
    let list := listAfter history
    tree.entries = list ∧ tree.size = list.length ∧
    ∀ key value, tree.get key = SortedList.get list key ∧
      (tree.insert options key value).2 = (SortedList.get list key).isNone

/-- After any history, each node has a pointer on both sides of each key, and the keys ascend from left to right. -/
def KeepsOrder : Prop :=
  ∀ (options : Options) (history : List Operation), options.Legal →
    let tree := treeAfter options history
    (∀ node, HasNode tree.root node → node.children.length = node.slots.length + 1) ∧
    SortedList.Ascending tree.entries

/-- After any history, each node holds a key and fits in a block. -/
def KeepsCapacity : Prop :=
  ∀ (options : Options) (history : List Operation), options.Legal →
    ∀ node, HasNode (treeAfter options history).root node →
      node.slots ≠ [] ∧ nodeBytes options node ≤ options.blockSize

/-- After any history, all leaves are at one depth. -/
def KeepsEqualDepth : Prop :=
  ∀ (options : Options) (history : List Operation), options.Legal →
    ∃ height, HasHeight (treeAfter options history).root height

/-- The repair finds a good split, and no good split is nearer to the policy's choice. So a good choice stands. -/
def SplitsAtNearestGood : Prop :=
  ∀ (slots : List Slot) (wanted capacity : Nat), Overfull slots capacity →
    let index := nearestGoodSplit slots wanted capacity
    GoodSplit slots capacity index ∧
    ∀ other, GoodSplit slots capacity other → distance index wanted ≤ distance other wanted

/-- Among three keys or more, section 4's rule chooses one with at least a fourth of them on each side. -/
def QuartersLeavesFourths : Prop :=
  ∀ entryBytes : List Nat, 3 ≤ entryBytes.length →
    let count := entryBytes.length
    let index := quarters entryBytes
    count ≤ 4 * index ∧ count ≤ 4 * (count - 1 - index)

end Drozdek
