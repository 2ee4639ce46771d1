import Common.Protocol
import Schwering.Model.Tree
/-!
The model as the subjects `bounded-entry` and `bounded-entry-relaxed` of `subject.ts`. No theorem covers this file.
-/
namespace Schwering
open Lean (Json toJson)

structure State where
  config : Config
  tree : Tree

/-- The checks of the `SizeLimits` constructor. They imply a capacity of 8 or more. -/
def create (relaxed : Bool) (json : Json) : Except String State := do
  let capacity ← Protocol.wholeNumber json "capacity" 1
  let addressSize ← Protocol.wholeNumber json "addressSize" 1
  let entryOverhead ← Protocol.wholeNumber json "entryOverhead" 0 (default := some 0)
  let leastCapacity := 4 * (1 + addressSize + entryOverhead)
  if capacity < leastCapacity then
    throw s!"capacity {capacity} has no room for a one-byte key; it must be at least {leastCapacity}"
  return ⟨{ capacity, addressSize, entryOverhead, relaxed }, .empty⟩

def State.requireRoom (state : State) (key value : String) : Except String Unit := do
  unless Fits state.config (leafEntry (key, value)) do
    throw s!"the entry is too large: a quarter of capacity {state.config.capacity} is {state.config.capacity / 4}"

def State.update (state : State) (update : Update) : Except String State := do
  let some tree := state.tree.update state.config update | throw "the update failed, which `update_correct` rules out"
  return { state with tree }

/-- The nodes of one level. Each takes as many of `children` as it has entries; leaves have no `children`. -/
def levelSnapshot : List Node → (children : Option (List Json)) → List Json
  | [], _ => []
  | node :: right, children =>
    let below := match children with
      | none => ("values", toJson ((node.filterMap Entry.pair?).map (·.2)))
      | some children => ("children", toJson (children.take node.length))
    .mkObj [("keys", toJson (node.map (·.key))), ("count", toJson (totalCount node)), below]
      :: levelSnapshot right (children.map (·.drop node.length))

def Tree.snapshot (tree : Tree) (children : Option (List Json) := none) : Json :=
  match tree with
  | .root node => (levelSnapshot [node] children).headD .null
  | .level nodes above => above.snapshot (levelSnapshot nodes children)

def subjectFor (name : String) (relaxed : Bool) : Protocol.Subject String State where
  name
  routing := "max-key"
  configs := [
    json% {"capacity": 8, "addressSize": 1},
    json% {"capacity": 9, "addressSize": 1},
    json% {"capacity": 12, "addressSize": 1},
    json% {"capacity": 13, "addressSize": 1},
    json% {"capacity": 16, "addressSize": 1},
    json% {"capacity": 23, "addressSize": 2},
    json% {"capacity": 37, "addressSize": 1, "entryOverhead": 2},
    json% {"capacity": 64, "addressSize": 4},
    json% {"capacity": 112, "addressSize": 8, "entryOverhead": 4},
    json% {"capacity": 256, "addressSize": 2}]
  description := [("refusesOversize", true)]
  create := some (create relaxed)
  get state := state.tree.get
  set := some fun state key value => do
    state.requireRoom key value
    state.update (.set key value)
  insert := some fun state key value => do
    state.requireRoom key value
    return (← state.update (.insert key value), !state.tree.has key)
  delete := some fun state key => return (← state.update (.delete key), state.tree.has key)
  entries := some (·.tree.entries)
  range := some (·.tree.range)
  «at» := some (·.tree.at)
  rank := some (·.tree.rank)
  size := some (·.tree.size)
  snapshot := some (·.tree.snapshot)

def boundedEntry := subjectFor "bounded-entry" (relaxed := false)
def boundedEntryRelaxed := subjectFor "bounded-entry-relaxed" (relaxed := true)

end Schwering
