/-!
Section 1: entries, nodes and their size limits. This is `node.ts` and `size-limits.ts`, without the links.
-/
namespace Schwering

structure Config where
  /-- The paper's B_eff. -/
  capacity : Nat
  addressSize : Nat
  entryOverhead : Nat := 0
  /-- Section 4: a node needs two entries, in place of 3/8 of the capacity. -/
  relaxed : Bool := false

/-- What an entry holds beside its key. -/
inductive Payload where
  | value (text : String)
  /-- The address of a child, of which the model keeps only the subtree count. -/
  | child (count : Nat)
  deriving DecidableEq

/-- The paper's e. -/
structure Entry where
  key : String
  payload : Payload
  deriving DecidableEq

/-- Definition 1. -/
abbrev Node := List Entry

/--
A tree is a stack of levels, the leaves first. Entry `i` of the level above stands for node `i` of this level. So a
node's parent is whichever node holds that entry, and its neighbours are the nodes beside it in the list.
-/
inductive Tree where
  | root (node : Node)
  | level (nodes : List Node) (above : Tree)
  deriving DecidableEq

/-- The entries of the lowest level, from left to right. A *place* is an index into this list. -/
def Tree.bottom : Tree → List Entry
  | .root node => node
  | .level nodes _ => nodes.flatten

/-- The leaf entries that an entry stands for. -/
def Entry.count (entry : Entry) : Nat :=
  match entry.payload with
  | .value _ => 1
  | .child count => count

def totalCount (entries : List Entry) : Nat := (entries.map Entry.count).sum

/-- The paper's key(max N). No procedure asks for that of an empty node. -/
def largestKey (node : Node) : String := (node.getLast?.map (·.key)).getD ""

def leafEntry (pair : String × String) : Entry := ⟨pair.1, .value pair.2⟩

/-- The entry that stands for a node in its parent. -/
def innerEntry (child : Node) : Entry := ⟨largestKey child, .child (totalCount child)⟩

variable (config : Config)

/-- The paper's size(e). -/
def sizeBytes (entry : Entry) : Nat :=
  let payloadBytes := match entry.payload with
    | .value text => text.utf8ByteSize
    | .child _ => config.addressSize
  entry.key.utf8ByteSize + payloadBytes + config.entryOverhead

/-- The paper's size(N). -/
def totalBytes (entries : List Entry) : Nat := (entries.map (sizeBytes config)).sum

/-- Requirement 1 and Remark 1: the key fits beside its payload, and beside an address as a separator. -/
def Fits (entry : Entry) : Prop :=
  sizeBytes config entry ≤ config.capacity / 4 ∧
  entry.key.utf8ByteSize + config.addressSize + config.entryOverhead ≤ config.capacity / 4
deriving Decidable

/-- The lower bound of requirement 2. -/
def FullEnough (entries : List Entry) : Prop :=
  if config.relaxed then 2 ≤ entries.length else 3 * config.capacity / 8 ≤ totalBytes config entries
deriving Decidable

/-- Requirement 2: whether a node other than the root may hold just these entries. -/
def Allows (entries : List Entry) : Prop :=
  totalBytes config entries ≤ config.capacity ∧ FullEnough config entries
deriving Decidable

/-- The other nodes of a node's level. Both lists start with its neighbour. -/
structure Neighbours where
  left : List Node
  right : List Node

/-- The whole level, with `nodes` between the neighbours. -/
def Neighbours.around (neighbours : Neighbours) (nodes : List Node) : List Node :=
  neighbours.left.reverse ++ nodes ++ neighbours.right

/-- The index in its level of the first node between the neighbours, and so the place of its entry above. -/
def Neighbours.place (neighbours : Neighbours) : Nat := neighbours.left.length

/-- A place, as a node and an index in it. -/
structure Position where
  neighbours : Neighbours
  node : Node
  index : Nat

/-- Finds the node that holds a place. The place after the last entry belongs to the last node. -/
def locate (nodes : List Node) (place : Nat) (left : List Node := []) : Position :=
  match nodes with
  | [] => ⟨⟨left, []⟩, [], place⟩
  | node :: right =>
    if place < node.length ∨ right = [] then ⟨⟨left, right⟩, node, place⟩
    else locate right (place - node.length) (node :: left)

/-- The place of an index in node number `child`. -/
def placeOf (nodes : List Node) (child index : Nat) : Nat := (nodes.take child).flatten.length + index

end Schwering
