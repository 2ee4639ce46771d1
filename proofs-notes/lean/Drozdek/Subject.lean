import Common.Protocol
import Drozdek.Model
/-! The model as the subject `atomic-bottom-up`, after subjects.ts and snapshot.ts. No theorem depends on this file. -/
namespace Drozdek
open Lean (Json toJson)

private def optionsOf (config : Json) : Except String Options := do
  let pointerSize ← Protocol.wholeNumber config "pointerSize"
  let blockSize ← Protocol.wholeNumber config "blockSize" (3 * pointerSize + 2)
  return { blockSize, pointerSize }

private def overflows (options : Options) (key : String) : Bool := key.utf8ByteSize > options.inlineKeyBytes

/-- A key that is cut short needs room for a one-byte mark and the address of its tail. -/
private def requireRoom (options : Options) (key : String) : Except String Unit := do
  if overflows options key ∧ options.inlineKeyBytes < 1 + options.pointerSize then
    throw s!"a key of {key.utf8ByteSize} bytes is over the {options.inlineKeyBytes} that a node holds whole, \
      and the block is too small for an overflow address"

private def snapshotOf (options : Options) : Subtree → Json
  | none => .null
  | some ⟨slots, children⟩ =>
    let overflowed := slots.map (overflows options ·.key)
    .mkObj <| [("keys", toJson (slots.map (·.key))), ("values", toJson (slots.map (·.value)))]
      ++ (if children.any (·.isSome) then [("children", toJson (children.map (snapshotOf options)))] else [])
      ++ (if overflowed.contains true then [("overflowed", toJson overflowed)] else [])

def subject : Protocol.Subject String (Options × Tree) where
  name := "atomic-bottom-up"
  routing := "classic"
  description := [("alphabet", "unicode")]
  configs := [
    json% {"blockSize": 4, "pointerSize": 0},
    json% {"blockSize": 10, "pointerSize": 0},
    json% {"blockSize": 25, "pointerSize": 1},
    json% {"blockSize": 100, "pointerSize": 4},
    json% {"blockSize": 500, "pointerSize": 8}]
  create := some fun config => return (← optionsOf config, {})
  get := fun (_, tree) => tree.get
  set := some fun (options, tree) key value => do
    requireRoom options key
    return (options, tree.set options key value)
  insert := some fun (options, tree) key value => do
    requireRoom options key
    let (tree, added) := tree.insert options key value
    return ((options, tree), added)
  entries := some fun (_, tree) => tree.entries
  size := some fun (_, tree) => tree.size
  snapshot := some fun (options, tree) => snapshotOf options tree.root

end Drozdek
