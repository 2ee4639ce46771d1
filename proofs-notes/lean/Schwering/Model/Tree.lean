import Schwering.Model.Repairs
import Schwering.Model.Search
/-! The methods of `BoundedEntryTree`, in `tree.ts`. -/
namespace Schwering

/-- A leaf entry's key and value. -/
def Entry.pair? (entry : Entry) : Option (String × String) :=
  match entry.payload with
  | .value text => some (entry.key, text)
  | .child _ => none

namespace Tree

def empty : Tree := .root []

/-- The root's count. -/
def size : Tree → Nat
  | .root node => totalCount node
  | .level _ above => above.size

def get (tree : Tree) (key : String) : Option String := do
  let (foundKey, value) ← (← tree.bottom[search key tree]?).pair?
  if foundKey = key then some value else none

/-- Whether the search finds the key. This decides what `insert` and `delete` answer. -/
def has (tree : Tree) (key : String) : Bool := (tree.get key).isSome

/-- Walks the leaves to the right, from where the search for `low` ends. -/
def scan (tree : Tree) (low : String) : List (String × String) :=
  (tree.bottom.drop (search low tree)).filterMap Entry.pair?

def entries (tree : Tree) : List (String × String) := tree.scan ""

def range (tree : Tree) (low high : String) : List (String × String) := (tree.scan low).takeWhile (·.1 ≤ high)

def «at» (tree : Tree) (index : Nat) : Option (String × String) :=
  if index < tree.size then tree.bottom[(placeByIndex index tree).1]?.bind Entry.pair? else none

def rank (tree : Tree) (key : String) : Nat := rankOf (search key tree) tree

end Tree

inductive Update where
  | set (key value : String)
  | insert (key value : String)
  | delete (key : String)

variable (config : Config)

/-- Procedures 1 and 2: searches for the key, changes its leaf, and repairs the tree. -/
def Tree.changeAt (tree : Tree) (key : String) (change : Change) : Option Tree :=
  applyEdit config (fuel := tree.bottom.length + 1) tree ⟨search key tree, change⟩

/-- `set`, `insert` and `delete`. An entry that is too large changes nothing; the TypeScript also throws then. -/
def Tree.update (tree : Tree) : Update → Option Tree
  | .set key value =>
    let entry := leafEntry (key, value)
    if ¬ Fits config entry then some tree
    else tree.changeAt config key (if tree.has key then .replace entry else .insert entry)
  | .insert key value =>
    let entry := leafEntry (key, value)
    if ¬ Fits config entry ∨ tree.has key then some tree else tree.changeAt config key (.insert entry)
  | .delete key => if tree.has key then tree.changeAt config key .remove else some tree

/-- The tree after a history of updates. -/
def run (history : List Update) : Option Tree := history.foldlM (Tree.update config) .empty

end Schwering
