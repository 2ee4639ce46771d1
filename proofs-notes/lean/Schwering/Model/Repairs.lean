import Schwering.Model.Nodes
/-!
Procedures 4 to 8. Where the TypeScript changes a parent and calls a procedure on it, the model returns that change as
an `Edit`. `applyEdit` then makes the edits in order, and finishes each before it starts the next.
-/
namespace Schwering

inductive Change where
  | insert (entry : Entry)
  | remove
  | replace (entry : Entry)

/-- A change to one entry of a level. -/
structure Edit where
  place : Nat
  change : Change

def Change.applyAt (change : Change) (index : Nat) (entries : List Entry) : List Entry :=
  match change with
  | .insert entry => entries.take index ++ entry :: entries.drop index
  | .remove => entries.take index ++ entries.drop (index + 1)
  | .replace entry => entries.take index ++ entry :: entries.drop (index + 1)

/-- What a procedure leaves: the level's new nodes, and the edits that the level above needs. -/
structure Repair where
  nodes : List Node
  edits : List Edit

variable (config : Config)

/--
Procedure 8, first half: the node's entry gets its largest key. `handleChange` is the second half.
The entry also gets the node's count, so this is `addToCounts` too, and it does not stop at an unchanged key.
-/
def synchronize (place : Nat) (node : Node) : Edit := ⟨place, .replace (innerEntry node)⟩

/-- Procedure 6: how many entries go left. The scan stops where the smaller half would first shrink. -/
def optimalLeftDegree (entries : List Entry) : Nat := scan (totalBytes config entries) 0 entries
where
  scan (allBytes leftBytes : Nat) : List Entry → Nat
    | [] => 0
    | entry :: rest =>
      let smallerHalf (leftBytes : Nat) := min leftBytes (allBytes - leftBytes)
      if smallerHalf leftBytes > smallerHalf (leftBytes + sizeBytes config entry) then 0
      else scan allBytes (leftBytes + sizeBytes config entry) rest + 1

def leftHalf (entries : List Entry) : Node := entries.take (optimalLeftDegree config entries)
def rightHalf (entries : List Entry) : Node := entries.drop (optimalLeftDegree config entries)

/-- Procedure 4, option 4. The node stays as the right half; the left half is new. -/
def split (neighbours : Neighbours) (node : Node) : Repair :=
  let left := leftHalf config node
  let right := rightHalf config node
  { nodes := neighbours.around [left, right]
    edits := [⟨neighbours.place, .insert (innerEntry left)⟩, synchronize (neighbours.place + 1) right] }

/-- Procedure 7. -/
def tryRedistribute (neighbours : Neighbours) (left right : Node) : Option Repair :=
  let newLeft := leftHalf config (left ++ right)
  let newRight := rightHalf config (left ++ right)
  if Allows config newLeft ∧ Allows config newRight then some
    { nodes := neighbours.around [newLeft, newRight]
      edits := [synchronize neighbours.place newLeft, synchronize (neighbours.place + 1) newRight] }
  else none

/-- Procedure 5, options 2 and 3: the right node takes all the entries. -/
def tryMerge (neighbours : Neighbours) (left right : Node) : Option Repair :=
  if Allows config (left ++ right) then some
    { nodes := neighbours.around [left ++ right]
      edits := [synchronize (neighbours.place + 1) (left ++ right), ⟨neighbours.place, .remove⟩] }
  else none

/-- The node stays as it is. -/
def keep (neighbours : Neighbours) (node : Node) : Repair :=
  { nodes := neighbours.around [node], edits := [synchronize neighbours.place node] }

def tryKeep (neighbours : Neighbours) (node : Node) : Option Repair :=
  if Allows config node then some (keep neighbours node) else none

/-- `node.left && attempt(node.left, node)` -/
def withLeft (attempt : Neighbours → Node → Node → Option Repair) : Neighbours → Node → Option Repair
  | ⟨[], _⟩, _ => none
  | ⟨neighbour :: left, right⟩, node => attempt ⟨left, right⟩ neighbour node

/-- `node.right && attempt(node, node.right)` -/
def withRight (attempt : Neighbours → Node → Node → Option Repair) : Neighbours → Node → Option Repair
  | ⟨_, []⟩, _ => none
  | ⟨left, neighbour :: right⟩, node => attempt ⟨left, right⟩ node neighbour

/-- Procedure 4, below the root. `a <|> b` tries `b` if `a` gives nothing. -/
def handleIncrease (neighbours : Neighbours) (node : Node) : Option Repair :=
  tryKeep config neighbours node
  <|> withLeft (tryRedistribute config) neighbours node
  <|> withRight (tryRedistribute config) neighbours node
  <|> some (split config neighbours node)

/-- Procedure 5, below the root. Where this gives nothing, `decrease.ts` throws. -/
def handleDecrease (neighbours : Neighbours) (node : Node) : Option Repair :=
  withLeft (tryMerge config) neighbours node
  <|> withRight (tryMerge config) neighbours node
  <|> tryKeep config neighbours node
  <|> withRight (tryRedistribute config) neighbours node
  <|> withLeft (tryRedistribute config) neighbours node

/-- Changes a node, and hands it to the procedure that Procedures 1, 2 and 8 name. -/
def handleChange (position : Position) (change : Change) : Option Repair :=
  let ⟨neighbours, before, index⟩ := position
  let after := change.applyAt index before
  match change with
  | .insert _ => handleIncrease config neighbours after
  | .remove => handleDecrease config neighbours after
  | .replace _ =>
    if totalBytes config after < totalBytes config before then handleDecrease config neighbours after
    else if totalBytes config after > totalBytes config before then handleIncrease config neighbours after
    else some (keep neighbours after)

/-- Procedure 4 at the root: the only place where the tree gets taller. -/
def growRootIfOverfull (root : Node) : Tree :=
  if totalBytes config root ≤ config.capacity then .root root
  else
    let halves := [leftHalf config root, rightHalf config root]
    .level halves (.root (halves.map innerEntry))

/-- Procedure 5, option 1: the only place where the tree gets shorter. -/
def dropRootIfSingle (nodes : List Node) (above : Tree) : Tree :=
  match nodes with
  | [onlyChild] => .root onlyChild
  | _ => .level nodes above

/--
Edits the lowest level, and repairs it and the levels above. `fuel` limits the depth of the recursion, which is not
plainly bounded: the first edit above may raise the root, and the second then climbs further. The result is `none` if
the fuel runs out or a procedure throws.
-/
def applyEdit : (fuel : Nat) → Tree → Edit → Option Tree
  | 0, _, _ => none
  | _ + 1, .root node, edit => some (growRootIfOverfull config (edit.change.applyAt edit.place node))
  | fuel + 1, .level nodes above, edit => do
    let repair ← handleChange config (locate nodes edit.place) edit.change
    let above ← repair.edits.foldlM (applyEdit fuel) above
    return dropRootIfSingle repair.nodes above

end Schwering
