import Common.Protocol
import Edelman.Model
/-! The model as the subject `practical`, with the configs and snapshots of `impl/edelman/subject.ts`. Not proved. -/
namespace Edelman
open Lean (Json toJson)

structure State where
  order : Nat
  tree : Tree

def State.step (state : State) (operation : Operation) : State × Answer :=
  let (tree, answer) := state.tree.step state.order operation
  ({ state with tree }, answer)

def Answer.toJson : Answer → Json
  | .nothing => .null
  | .value found => Lean.toJson found
  | .number count => Lean.toJson count
  | .changed isChanged => Lean.toJson isChanged
  | .refused => "refused"

def Node.fields : Node → List (String × Json)
  | ⟨entries, children⟩ =>
    [("keys", toJson (entries.map (·.1))), ("values", toJson (entries.map (·.2)))] ++
      if children.isEmpty then [] else [("children", toJson (children.map fun child => Json.mkObj child.fields))]

def Tree.snapshot (tree : Tree) : Json :=
  if tree.size = 0 then .null
  else .mkObj (tree.root.fields ++ if tree.unfinalized then [("unfinalized", toJson true)] else [])

def subject : Protocol.Subject Int State where
  name := "practical"
  routing := "classic"
  -- `builtInOrder` picks one of the TypeScript's two searches, and changes no shape.
  configs := [
    json% {"order": 3}, json% {"order": 4}, json% {"order": 5}, json% {"order": 7},
    json% {"order": 20, "builtInOrder": true}, json% {"order": 65}, json% {"order": 256, "builtInOrder": true}]
  create := some fun config => return ⟨← Protocol.wholeNumber config "order" 3, {}⟩
  build := some fun config entries => do
    let order ← Protocol.wholeNumber config "order" 3
    let some tree := fromSorted order entries | throw "bulk add needs ascending keys, and one is below the largest"
    return ⟨order, tree⟩
  get state key := lookUp key state.tree.height state.tree.root
  set := some fun state key value => return (state.step (.set key value)).1
  insert := some fun state key value => return (state.step (.insert key value)).map id (· = .changed true)
  delete := some fun state key => return (state.step (.delete key)).map id (· = .changed true)
  entries := some (·.tree.root.toList)
  -- The TypeScript's cursor is not modelled.
  range := some fun state low high => state.tree.root.toList.filter fun entry => low ≤ entry.1 ∧ entry.1 ≤ high
  size := some (·.tree.size)
  snapshot := some (·.tree.snapshot)
  operations := [
    ("bulkAdd", fun state arguments => do
      let operation := .bulkAdd (← Protocol.argument arguments 0) (← Protocol.argument arguments 1)
      return (state.step operation).map id (·.toJson)),
    ("finalize", fun state _ => return (state.step .finalize).map id (·.toJson))]

end Edelman
