import Common.Protocol
import Bender.StaticTree

/-! The model as the subject `atomic-static`, after `impl/bender/subjects.ts`. No theorem depends on this file. -/
namespace Bender
open Lean (Json toJson)

private def snapshotOf : Node → Json
  | .leaf entries => .mkObj [("keys", toJson (entries.map (·.1))), ("values", toJson (entries.map (·.2)))]
  | .inner pivots children => .mkObj [("keys", toJson pivots), ("children", toJson (children.map snapshotOf))]

private def readSorted (entries : SortedList.Entries) : Except String SortedList.Entries := do
  for (before, _) in entries, (key, _) in entries.tail do
    unless before < key do throw s!"keys must strictly ascend, but {key.quote} comes after {before.quote}"
  return entries

/-- The profile without `scan` and `linear-space`, which need the nodes' places on disk. -/
private def rules : List String :=
  let names := ["base-case", "root-size-short-keys", "root-size-long-keys", "fanout", "child-size", "greedy-pivots"]
  "atomic-cost" :: names.map ("atomic-static/" ++ ·)

def subject : Protocol.Subject String Node where
  name := "atomic-static"
  routing := "equal-left"
  description := [("alphabet", "unicode"), ("spec", toJson rules)]
  configs := [json% {"blockSize": 4}, json% {"blockSize": 9}, json% {"blockSize": 32}, json% {"blockSize": 1024}]
  build := some fun config entries => return build (← Protocol.wholeNumber config "blockSize" 1) (← readSorted entries)
  get := Node.get
  entries := some Node.entries
  range := some Node.range
  rank := some Node.rank
  «at» := some fun root index => root.entries[index]?
  size := some (·.entries.length)
  snapshot := some fun
    | .leaf [] => .null
    | root => snapshotOf root

end Bender
