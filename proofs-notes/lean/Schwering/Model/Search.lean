import Schwering.Model.Nodes
/-!
Procedure 3 and access by index: `search.ts` and `by-index.ts`. Each function reads one node on each level.
-/
namespace Schwering

/-- The node's degree if every entry is below the key. The TypeScript finds the same index by bisection. -/
def firstNotBelow (node : Node) (key : String) : Nat := (node.takeWhile (·.key < key)).length

/-- Procedure 3, as repaired: the place where the key is, or where it would go. -/
def search (key : String) : Tree → Nat
  | .root node => firstNotBelow node key
  | .level nodes above =>
    -- A key above every separator belongs at the end of the last child.
    let child := min (search key above) (nodes.length - 1)
    placeOf nodes child (firstNotBelow (nodes.getD child []) key)

/-- Passes over whole subtrees. Gives the index of the entry where that ends, and what is left to skip below it. -/
def skip : Node → (toSkip : Nat) → Nat × Nat
  | [], toSkip => (0, toSkip)
  | entry :: rest, toSkip =>
    if toSkip < entry.count then (0, toSkip)
    else
      let (index, toSkip) := skip rest (toSkip - entry.count)
      (index + 1, toSkip)

/-- Descends by the subtree counts. Gives a place, and what is left to skip below it. -/
def placeByIndex (index : Nat) : Tree → Nat × Nat
  | .root node => skip node index
  | .level nodes above =>
    let (child, toSkip) := placeByIndex index above
    let (indexInChild, toSkip) := skip (nodes.getD child []) toSkip
    (placeOf nodes child indexInChild, toSkip)

/-- Climbs from a place to the root, and adds up the counts of the earlier entries in each node. -/
def rankOf (place : Nat) : Tree → Nat
  | .root node => totalCount (node.take place)
  | .level nodes above =>
    let position := locate nodes place
    totalCount (position.node.take position.index) + rankOf position.neighbours.place above

end Schwering
