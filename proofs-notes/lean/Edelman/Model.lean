/-!
Edelman's tree, as `impl/edelman/` builds it. Each section is one of its files, and keeps that file's names.
A function returns the node that the TypeScript changes in place, and recurses on the level, the leaves being level 0.
-/
namespace Edelman

abbrev Entry := Int × String

/-! ## node.ts -/

/-- A leaf has no children. -/
structure Node where
  entries : List Entry
  children : List Node

namespace Node

def empty : Node := ⟨[], []⟩
def count (node : Node) : Nat := node.entries.length
def entryAt (node : Node) (index : Nat) : Entry := node.entries[index]?.getD default
def childAt (node : Node) (slot : Nat) : Node := node.children[slot]?.getD empty
def lastChild (node : Node) : Node := node.childAt node.count

/-- The entries before `index`, with the children around them. -/
def take (node : Node) (index : Nat) : Node := ⟨node.entries.take index, node.children.take (index + 1)⟩

/-- The entries from `index` on, with the children around them. -/
def drop (node : Node) (index : Nat) : Node := ⟨node.entries.drop index, node.children.drop index⟩

/--
Replaces `width` entries at `index`, and the `width + 1` children around them, by those of `piece`.
It does the work of `openGap`, `closeGap` and `copyEntries`.
-/
def splice (node : Node) (index width : Nat) (piece : Node) : Node where
  entries := node.entries.take index ++ piece.entries ++ node.entries.drop (index + width)
  children := node.children.take index ++ piece.children ++ node.children.drop (index + width + 1)

def putChild (node : Node) (slot : Nat) (child : Node) : Node := node.splice slot 0 ⟨[], [child]⟩
def putEntry (node : Node) (index : Nat) (entry : Entry) : Node := ⟨node.entries.set index entry, node.children⟩

/-- Entry `index`, over the two parts of the node on either side of it. -/
def cutAt (node : Node) (index : Nat) : Node := ⟨[node.entryAt index], [node.take index, node.drop (index + 1)]⟩

end Node

/-! ## state.ts -/

def maxKeys (order : Nat) : Nat := order - 1

/-- Equation 2. -/
def minKeys (order : Nat) : Nat := max 1 (maxKeys order / 3)

/-- The defaults give the empty tree. The paper's `idle` and `empty` states are one here. -/
structure Tree where
  root : Node := .empty
  height : Nat := 0
  size : Nat := 0
  unfinalized : Bool := false

/-- An empty leaf under `level` empty branches. -/
def reserveChain : (level : Nat) → Node
  | 0 => .empty
  | level + 1 => ⟨[], [reserveChain level]⟩

/-! ## search.ts -/

/-- The index of the key in the node, or the index at which it belongs. -/
def search (node : Node) (key : Int) : Nat := node.entries.findIdx (key ≤ ·.1)

/-- Whether the key is at the index that `search` gives. The TypeScript tells this by the index's sign. -/
def found (node : Node) (key : Int) : Bool := search node key < node.count ∧ (node.entryAt (search node key)).1 = key

def lookUp (key : Int) : (level : Nat) → Node → Option String
  | 0, leaf => if found leaf key then (leaf.entryAt (search leaf key)).2 else none
  | level + 1, node =>
    if found node key then (node.entryAt (search node key)).2 else lookUp key level (node.childAt (search node key))

/-! ## add.ts: section 2.2 -/

/--
Shares the full `cursor` with a new sibling, counting an entry yet to come at index `turn`, so that neither is ever
overfull. `hole` has that entry, and in a branch the two children around it. The result fills the hole above.
-/
def split (cursor : Node) (turn : Nat) (hole : Node) : Node :=
  let middle := (cursor.count + 1) / 2
  if turn < middle then
    ⟨[cursor.entryAt (middle - 1)], [(cursor.take (middle - 1)).splice turn 0 hole, cursor.drop middle]⟩
  else if turn = middle then
    ⟨hole.entries, [(cursor.take middle).splice middle 0 (hole.take 0), (cursor.drop middle).splice 0 0 (hole.drop 1)]⟩
  else
    ⟨[cursor.entryAt middle], [cursor.take middle, (cursor.drop (middle + 1)).splice (turn - (middle + 1)) 0 hole]⟩

/-- Splits each node from `cursor` down to the entry's leaf. -/
def grow (entry : Entry) : (level : Nat) → (cursor : Node) → Node
  | 0, cursor => split cursor (search cursor entry.1) ⟨[entry], []⟩
  | level + 1, cursor =>
    let turn := search cursor entry.1
    split cursor turn (grow entry level (cursor.childAt turn))

/-- Whether no node from this one down to the key's leaf has room. -/
def pathIsFull (order : Nat) (key : Int) : (level : Nat) → Node → Bool
  | 0, leaf => maxKeys order ≤ leaf.count
  | level + 1, node => maxKeys order ≤ node.count && pathIsFull order key level (node.childAt (search node key))

/-- Descends to `roomy`, the lowest node on the path that has room, and opens the hole there. -/
def addUnder (order : Nat) (entry : Entry) : (level : Nat) → Node → Node
  | 0, leaf => leaf.splice (search leaf entry.1) 0 ⟨[entry], []⟩
  | level + 1, node =>
    let turn := search node entry.1
    let child := node.childAt turn
    if pathIsFull order entry.1 level child then node.splice turn 0 (grow entry level child)
    else node.putChild turn (addUnder order entry level child)

/-- Gives a key that is present its new value. -/
def replaceUnder (entry : Entry) : (level : Nat) → Node → Node
  | 0, leaf => leaf.putEntry (search leaf entry.1) entry
  | level + 1, node =>
    let turn := search node entry.1
    if found node entry.1 then node.putEntry turn entry
    else node.putChild turn (replaceUnder entry level (node.childAt turn))

/-- Also answers whether the key is new. If it is not, `replace` decides its value. -/
def add (order : Nat) (tree : Tree) (entry : Entry) (replace : Bool) : Tree × Bool :=
  if (lookUp entry.1 tree.height tree.root).isSome then
    (if replace then { tree with root := replaceUnder entry tree.height tree.root } else tree, false)
  else if pathIsFull order entry.1 tree.height tree.root then
    ({ tree with root := grow entry tree.height tree.root, height := tree.height + 1, size := tree.size + 1 }, true)
  else
    ({ tree with root := addUnder order entry tree.height tree.root, size := tree.size + 1 }, true)

/-! ## rebalance.ts -/

/-- Children `separator` and `separator + 1` as one node, with the separator between them. -/
def joined (parent : Node) (separator : Nat) : Node :=
  let left := parent.childAt separator
  let right := parent.childAt (separator + 1)
  ⟨left.entries ++ parent.entryAt separator :: right.entries, left.children ++ right.children⟩

/-- Passes `count` entries from the left neighbour to the right one, through the separator. -/
def shiftRight (parent : Node) (separator count : Nat) : Node :=
  parent.splice separator 1 ((joined parent separator).cutAt ((parent.childAt separator).count - count))

/-- Passes `count` entries from the right neighbour to the left one, through the separator. -/
def shiftLeft (parent : Node) (separator count : Nat) : Node :=
  parent.splice separator 1 ((joined parent separator).cutAt ((parent.childAt separator).count + count))

def merge (parent : Node) (separator : Nat) : Node :=
  parent.splice separator 1 ⟨[], [joined parent separator]⟩

def evenShare (short neighbour : Node) : Nat := (short.count + neighbour.count) / 2 - short.count

/-! ## remove.ts: section 2.3, completed as in the author's C tree -/

/-- Brings child `slot` back to the minimum, with the help of its larger sibling: the left one on a tie. -/
def repair (order : Nat) (parent : Node) (slot : Nat) : Node :=
  let short := parent.childAt slot
  let left := parent.childAt (slot - 1)
  let right := parent.childAt (slot + 1)
  if minKeys order ≤ short.count then parent
  else if slot = parent.count ∨ (0 < slot ∧ right.count ≤ left.count) then
    if left.count ≤ minKeys order then merge parent (slot - 1) else shiftRight parent (slot - 1) (evenShare short left)
  else
    if right.count ≤ minKeys order then merge parent slot else shiftLeft parent slot (evenShare short right)

inductive End | first | last

/-- The node without the first or last entry under it, and that entry. -/
def moveEndUp (order : Nat) (side : End) : (level : Nat) → Node → Node × Entry
  | 0, leaf =>
    let index := match side with | .first => 0 | .last => leaf.count - 1
    (leaf.splice index 1 .empty, leaf.entryAt index)
  | level + 1, node =>
    let slot := match side with | .first => 0 | .last => node.count
    let (child, entry) := moveEndUp order side level (node.childAt slot)
    (repair order (node.putChild slot child) slot, entry)

/-- The fuller leaf gives up the replacement; failing that, the side where repairs must stop sooner. -/
def prefersSuccessor (order : Nat) : (level : Nat) → (before after : Node) → (spareIsLowerAfter : Bool) → Bool
  | 0, before, after, spareIsLowerAfter =>
    if before.count ≠ after.count then before.count < after.count
    else before.count = minKeys order && spareIsLowerAfter
  | level + 1, before, after, spareIsLowerAfter =>
    prefersSuccessor order level before.lastChild (after.childAt 0) <|
      if minKeys order < before.count then false else if minKeys order < after.count then true else spareIsLowerAfter

/-- `none` if the key is absent. May leave the node one key below the minimum, for its parent to repair. -/
def removeUnder (order : Nat) (key : Int) : (level : Nat) → Node → Option Node
  | 0, leaf => if found leaf key then leaf.splice (search leaf key) 1 .empty else none
  | level + 1, node =>
    let index := search node key
    if !found node key then
      (removeUnder order key level (node.childAt index)).map fun child => repair order (node.putChild index child) index
    else if prefersSuccessor order level (node.childAt index) (node.childAt (index + 1)) false then
      let (child, successor) := moveEndUp order .first level (node.childAt (index + 1))
      repair order ((node.putEntry index successor).putChild (index + 1) child) (index + 1)
    else
      let (child, predecessor) := moveEndUp order .last level (node.childAt index)
      repair order ((node.putEntry index predecessor).putChild index child) index

/-- Also answers whether the key was there. -/
def remove (order : Nat) (tree : Tree) (key : Int) : Tree × Bool :=
  match removeUnder order key tree.height tree.root with
  | none => (tree, false)
  | some root =>
    if root.count = 0 ∧ 0 < tree.height then
      ({ tree with root := root.childAt 0, height := tree.height - 1, size := tree.size - 1 }, true)
    else ({ tree with root, size := tree.size - 1 }, true)

/-! ## bulk.ts: section 2.1 -/

/-- The last entry of the lowest node on the right edge that has one. -/
def largest : (level : Nat) → Node → Option Entry
  | 0, leaf => leaf.entries.getLast?
  | level + 1, node => (largest level node.lastChild).or node.entries.getLast?

/-- Whether no node on the right edge, from this one down, has room. -/
def edgeIsFull (order : Nat) : (level : Nat) → Node → Bool
  | 0, leaf => maxKeys order ≤ leaf.count
  | level + 1, node => maxKeys order ≤ node.count && edgeIsFull order level node.lastChild

/-- Puts the entry in the lowest node on the right edge that has room. Also answers whether it recruited empty nodes. -/
def bulkAddUnder (order : Nat) (entry : Entry) : (level : Nat) → Node → Node × Bool
  | 0, leaf => (leaf.splice leaf.count 0 ⟨[entry], []⟩, false)
  | level + 1, node =>
    if edgeIsFull order level node.lastChild then
      (node.splice node.count 0 ⟨[entry], [node.lastChild, reserveChain level]⟩, true)
    else
      let (child, recruited) := bulkAddUnder order entry level node.lastChild
      (node.putChild node.count child, recruited)

/-- What `bulkAdd` does with a key above all others. -/
def append (order : Nat) (tree : Tree) (entry : Entry) : Tree :=
  if edgeIsFull order tree.height tree.root then
    { root := ⟨[entry], [tree.root, reserveChain tree.height]⟩, height := tree.height + 1, size := tree.size + 1,
      unfinalized := true }
  else
    let (root, recruited) := bulkAddUnder order entry tree.height tree.root
    { tree with root, size := tree.size + 1, unfinalized := tree.unfinalized || recruited }

/-- Also answers whether the key is new; or `none`, where the TypeScript throws, if it is below the largest. -/
def bulkAdd (order : Nat) (tree : Tree) (entry : Entry) : Tree × Option Bool :=
  let largest := largest tree.height tree.root
  if largest.any (entry.1 < ·.1) then (tree, none)
  else if largest.any (·.1 = entry.1) then (tree, false)
  else (append order tree entry, true)

/-- One turn of the loop in `finalize`. -/
def evenOutLast (order : Nat) (node : Node) : Node :=
  if minKeys order ≤ node.lastChild.count then node
  else shiftRight node (node.count - 1) (evenShare node.lastChild (node.childAt (node.count - 1)))

def finalizeUnder (order : Nat) : (level : Nat) → Node → Node
  | 0, leaf => leaf
  | level + 1, node =>
    let node := evenOutLast order node
    node.putChild node.count (finalizeUnder order level node.lastChild)

def finalize (order : Nat) (tree : Tree) : Tree :=
  if tree.unfinalized then { tree with root := finalizeUnder order tree.height tree.root, unfinalized := false }
  else tree

/-! ## collection.ts and map.ts -/

inductive Operation
  | get (key : Int)
  | size
  | set (key : Int) (value : String)
  | insert (key : Int) (value : String)
  | delete (key : Int)
  | bulkAdd (key : Int) (value : String)
  | finalize

inductive Answer
  | nothing
  | value (value : Option String)
  | number (number : Nat)
  | changed (changed : Bool)
  | refused
  deriving DecidableEq

/-- The tree after one call of a method of `PracticalMap`, and the call's answer. -/
def Tree.step (order : Nat) (tree : Tree) : Operation → Tree × Answer
  | .get key => (tree, .value (lookUp key tree.height tree.root))
  | .size => (tree, .number tree.size)
  | .set key value => ((add order (finalize order tree) (key, value) true).1, .nothing)
  | .insert key value => (add order (finalize order tree) (key, value) false).map id .changed
  | .delete key => (remove order (finalize order tree) key).map id .changed
  | .bulkAdd key value => (bulkAdd order tree (key, value)).map id (·.elim .refused .changed)
  | .finalize => (finalize order tree, .nothing)

/-- `none` if a key is below the one before it. -/
def bulkLoad (order : Nat) (tree : Tree) : List Entry → Option Tree
  | [] => tree
  | entry :: rest =>
    let (tree, answer) := bulkAdd order tree entry
    if answer.isSome then bulkLoad order tree rest else none

def fromSorted (order : Nat) (entries : List Entry) : Option Tree := (bulkLoad order {} entries).map (finalize order)

mutual
/-- The entries in and under a node, from left to right. -/
def Node.toList : Node → List Entry
  | ⟨entries, children⟩ => interleave entries children

def interleave : List Entry → List Node → List Entry
  | entries, [] => entries
  | [], child :: _ => child.toList
  | entry :: entries, child :: children => child.toList ++ entry :: interleave entries children
end

end Edelman
