import Schwering.Theorems
/-!
Each theorem, applied to a case that meets its premises. The history is the ledger's, in which a delete makes the tree
taller. Lean's kernel evaluates the model on it.
-/
namespace Schwering.Examples

def config : Config := { capacity := 12, addressSize := 1 }

theorem roomy : 8 ≤ config.capacity := by decide

def history : List Update :=
  ["a", "b", "d", "e", "f", "g", "i", "j", "k", "l", "m"].map (.set · "vv") ++ ["hh", "nn", "cc"].map (.insert · "v")

def list : SortedList.Entries := history.foldl (updateList config) []

def tree : Tree := (run config history).getD .empty

/-- The keys of each node of each level, the leaves first. -/
def shape : Tree → List (List (List String))
  | .root node => [[node.map (·.key)]]
  | .level nodes above => nodes.map (·.map (·.key)) :: shape above

theorem represents : Represents config tree list := by
  obtain ⟨final, result, represents⟩ := history_correct config history roomy
  rwa [tree, result]

/-- The root is full. -/
example : shape tree =
    [[["a", "b", "cc"], ["d", "e"], ["f", "g", "hh", "i"], ["j", "k", "l"], ["m", "nn"]],
     [["cc", "e", "i", "l", "nn"]]] := by decide +kernel

/-- Without "i", the separator is the longer "hh", and the root splits. -/
example : (tree.update config (.delete "i")).map shape = some
    [[["a", "b", "cc"], ["d", "e"], ["f", "g", "hh"], ["j", "k", "l"], ["m", "nn"]],
     [["cc", "e", "hh"], ["l", "nn"]],
     [["hh", "nn"]]] := by decide +kernel

example := update_correct config tree list (.delete "i") roomy represents

example := history_correct { config with relaxed := true } history roomy

example := split_valid config (["a", "b", "c", "d", "e"].map (leafEntry ⟨·, "vv"⟩)) roomy
  (by unfold AllFit; decide +kernel) (by decide +kernel) (by decide +kernel)

example : Ordered tree := levels_ordered config tree list roomy represents

example : tree.get "hh" = some "v" := (search_correct config tree list roomy represents "hh").trans (by decide +kernel)

example : tree.range "c" "e" = [("cc", "v"), ("d", "vv"), ("e", "vv")] :=
  ((range_correct config tree list roomy represents).2 "c" "e").trans (by decide +kernel)

example : tree.at 7 = some ("hh", "v") := ((index_correct config tree list represents).2 7).trans (by decide +kernel)

example : tree.rank "h" = 7 := (rank_correct config tree list roomy represents "h").trans (by decide +kernel)

example : 2 ^ (tree.height + 1) ≤ list.length := height_bound config tree list roomy represents (by decide +kernel)

/-- The delete above, as an edit. It repairs the leaf and the root. -/
def deletion : Edit := ⟨search "i" tree, .remove⟩

example : repairs config (list.length + 1) tree deletion = 2 := by decide +kernel

example := repair_bound config tree list deletion roomy represents (show deletion.place < _ by decide +kernel)

/-- Height 13, and 16 repairs or more. -/
example := costly_delete_exists (relaxed := false) (k := 4) (by decide)

end Schwering.Examples
