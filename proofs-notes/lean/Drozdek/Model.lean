/-!
Drozdek and Vujanović's bottom-up tree (section 4), with its split repaired. Each section follows the file of
`impl/drozdek/` that it names.
-/
namespace Drozdek

/-! ## node.ts -/

/-- One entry of a node. The model keeps a long key whole, and charges it the size that it has once cut. -/
structure Slot where
  key : String
  value : String
  /-- The stored key and one pointer. -/
  sizeBytes : Nat
  deriving Inhabited

/-- As in the paper's listing, a leaf has pointers too, and they are all null. -/
structure SlotNode where
  slots : List Slot
  children : List (Option SlotNode)

/-- A pointer to a node, or null. -/
abbrev Subtree := Option SlotNode

/-- A node on the way down, with the place of the sought key in it: its slot, or the child to follow. -/
structure Turn where
  node : SlotNode
  index : Nat

/-- The turns of a search, the deepest first. -/
abbrev Path := List Turn

/-- A subtree to put in place of the one that the path `above` leads to. -/
structure Edit where
  above : Path
  subtree : Subtree

/-- A key on its way into a node, with the subtrees on either side of it. -/
structure Split where
  left : Subtree
  slot : Slot
  right : Subtree

def bytesOf (slots : List Slot) : Nat := (slots.map (·.sizeBytes)).sum

def splitAt (node : SlotNode) (index : Nat) : Split where
  left := some ⟨node.slots.take index, node.children.take (index + 1)⟩
  slot := node.slots[index]!
  right := some ⟨node.slots.drop (index + 1), node.children.drop (index + 1)⟩

/-- A copy of the turn's node that has taken in the key. It may be overfull. -/
def incorporate : Turn → Split → SlotNode
  | ⟨node, index⟩, ⟨left, slot, right⟩ =>
    { slots := node.slots.take index ++ slot :: node.slots.drop index
      children := node.children.take index ++ left :: right :: node.children.drop (index + 1) }

/-- A node of one key above the two halves. -/
def nodeOver (split : Split) : SlotNode := ⟨[split.slot], [split.left, split.right]⟩

/-- The root after the edit. -/
def applyEdit (edit : Edit) : Subtree :=
  edit.above.foldl (init := edit.subtree) fun child ⟨node, index⟩ =>
    some { node with children := node.children.set index child }

/-- The path ends at a key. Values take no room, so nothing moves. -/
def replaceValue (value : String) : Path → Edit
  | [] => ⟨[], none⟩
  | ⟨node, index⟩ :: above => ⟨above, some { node with slots := node.slots.modify index ({ · with value }) }⟩

/-! ## traverse.ts -/

/-- The first run, the first slot, the second run, and so on. -/
def interleave : List (List Slot) → List Slot → List Slot
  | [], _ => []
  | run :: _, [] => run
  | run :: runs, slot :: slots => run ++ slot :: interleave runs slots

/-- The slots of a subtree, from left to right. -/
def slotsOf : Subtree → List Slot
  | none => []
  | some ⟨slots, children⟩ => interleave (children.map slotsOf) slots

/-! ## search.ts -/

structure Search where
  path : Path
  /-- The key's slot, in the path's deepest node. -/
  found : Option Slot

/-- As in any B-tree. A search for an absent key ends in a leaf. -/
def search (key : String) (subtree : Subtree) (above : Path := []) : Search :=
  match subtree with
  | none => ⟨above, none⟩
  | some ⟨slots, children⟩ =>
    let index := slots.findIdx (key ≤ ·.key)
    let path := ⟨⟨slots, children⟩, index⟩ :: above
    if slots[index]?.any (·.key = key) then ⟨path, slots[index]?⟩
    else if _ : index < children.length then search key children[index] path
    else ⟨path, none⟩
termination_by sizeOf subtree
decreasing_by
  have := List.sizeOf_lt_of_mem (List.getElem_mem ‹index < children.length›)
  simp +zetaDelta at *
  omega

/-! ## promotion.ts -/

/-- Chooses the key that leaves an overfull node. It gets the size of each entry, and returns an index. -/
abbrev PromotionPolicy := List Nat → Nat

def middleKey : PromotionPolicy := fun entryBytes => entryBytes.length / 2

/-- Section 4's rule: the first shortest key if it has a fourth of the keys on each side, or else the middle key. -/
def quarters : PromotionPolicy := fun entryBytes =>
  let count := entryBytes.length
  let shortest := entryBytes.idxOf (entryBytes.min?.getD 0)
  if count ≤ 4 * min shortest (count - 1 - shortest) then shortest else middleKey entryBytes

def askPolicy (policy : PromotionPolicy) (node : SlotNode) : Nat := policy (node.slots.map (·.sizeBytes))

/-! ## insert-bottom-up.ts -/

/-- Moves a split to the left until its left half fits. -/
def moveLeft (slots : List Slot) (capacity : Nat) : Nat → Nat
  | 0 => 0
  | index + 1 => if bytesOf (slots.take (index + 1)) > capacity then moveLeft slots capacity index else index + 1

/-- Moves a split to the right until its right half fits. -/
def moveRight (slots : List Slot) (capacity index : Nat) : Nat :=
  if bytesOf (slots.drop (index + 1)) > capacity then moveRight slots capacity (index + 1) else index
termination_by slots.length - index
decreasing_by
  have : slots.drop (index + 1) ≠ [] := fun empty => by simp_all [bytesOf]
  simp at this
  omega

/-- The repair. The paper splits at `wanted`, which can leave a half that is still overfull. -/
def nearestGoodSplit (slots : List Slot) (wanted capacity : Nat) : Nat :=
  min (max wanted 1) (slots.length - 2) |> moveLeft slots capacity |> moveRight slots capacity

/-- Section 4. Each overfull node on the path splits and sends one key up. -/
def insertBottomUp (capacity : Nat) (policy : PromotionPolicy) : Path → (rising : Split) → Edit
  | [], rising => ⟨[], nodeOver rising⟩
  | turn :: above, rising =>
    let node := incorporate turn rising
    if bytesOf node.slots ≤ capacity then ⟨above, node⟩
    else
      let index := nearestGoodSplit node.slots (askPolicy policy node) capacity
      insertBottomUp capacity policy above (splitAt node index)

/-! ## layout.ts and overflow-store.ts -/

structure Options where
  blockSize : Nat
  pointerSize : Nat
  policy : PromotionPolicy := quarters

/-- The room for entries: the block less its first pointer. -/
def Options.capacity (options : Options) : Nat := options.blockSize - options.pointerSize

/-- A longer key overflows, so that any two entries fit in a node. -/
def Options.inlineKeyBytes (options : Options) : Nat := options.capacity / 2 - options.pointerSize

/-- Makes the slot for an entry. -/
def admit (options : Options) (key value : String) : Slot :=
  { key, value, sizeBytes := min key.utf8ByteSize options.inlineKeyBytes + options.pointerSize }

/-! ## slot-tree.ts and atomic-tree.ts -/

structure Tree where
  root : Subtree := none
  size : Nat := 0

namespace Tree

/-- Stores a key that a search along this path did not find. -/
def add (options : Options) (tree : Tree) (path : Path) (key value : String) : Tree where
  root := applyEdit (insertBottomUp options.capacity options.policy path ⟨none, admit options key value, none⟩)
  size := tree.size + 1

def get (tree : Tree) (key : String) : Option String := (search key tree.root).found.map (·.value)

def set (options : Options) (tree : Tree) (key value : String) : Tree :=
  let ⟨path, found⟩ := search key tree.root
  if found.isSome then { tree with root := applyEdit (replaceValue value path) }
  else tree.add options path key value

/-- Adds only if absent; true if added. -/
def insert (options : Options) (tree : Tree) (key value : String) : Tree × Bool :=
  let ⟨path, found⟩ := search key tree.root
  if found.isSome then (tree, false) else (tree.add options path key value, true)

def entries (tree : Tree) : List (String × String) := (slotsOf tree.root).map fun slot => (slot.key, slot.value)

end Tree
end Drozdek
