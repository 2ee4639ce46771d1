import Common.SortedList
import Schwering.Model.Tree
/-!
What is proved of Schwering's tree. Apart from the model and the sorted list, this file holds every definition that a
statement uses. `Theorems.lean` proves each statement, and `Examples.lean` shows that its premises can be met.

Every statement covers the strict and the relaxed tree, at every capacity from 8. The TypeScript accepts no smaller one.
-/
namespace Schwering

/-! ## Valid trees -/

/-- Requirement 1, for every entry. `Fits` adds Remark 1: the key would also fit as a separator. -/
def AllFit (config : Config) (entries : List Entry) : Prop := ∀ entry ∈ entries, Fits config entry

/--
Requirements 1 to 3, with exact separators and counts: the level above has one entry for each node, with the node's
largest key and the sum of its counts. An inner root has two children. Leaves are at one depth by the type `Tree`.
-/
def Balanced (config : Config) : Tree → Prop
  | .root node => AllFit config node ∧ totalBytes config node ≤ config.capacity
  | .level nodes above =>
    AllFit config nodes.flatten ∧
    (∀ node ∈ nodes, totalBytes config node ≤ config.capacity ∧
      if config.relaxed then 2 ≤ node.length else 3 * config.capacity / 8 ≤ totalBytes config node) ∧
    2 ≤ nodes.length ∧
    above.bottom = nodes.map innerEntry ∧
    Balanced config above

/-- The tree is valid, and its leaves hold just this sorted list. -/
structure Represents (config : Config) (tree : Tree) (list : SortedList.Entries) : Prop where
  balanced : Balanced config tree
  ascending : SortedList.Ascending list
  leaves : tree.bottom = list.map leafEntry

/-- On every level the keys ascend, within each node and from one node to the next. -/
def Ordered : Tree → Prop
  | .root node => node.Pairwise (·.key < ·.key)
  | .level nodes above => nodes.flatten.Pairwise (·.key < ·.key) ∧ Ordered above

/-- A tree of one node has height 0. -/
def Tree.height : Tree → Nat
  | .root _ => 0
  | .level _ above => above.height + 1

/-! ## Updates -/

/-- What an update does to the sorted list. An entry that is too large is refused. -/
def updateList (config : Config) (list : SortedList.Entries) : Update → SortedList.Entries
  | .set key value => if Fits config (leafEntry (key, value)) then SortedList.set list key value else list
  | .insert key value => if Fits config (leafEntry (key, value)) then SortedList.insert list key value else list
  | .delete key => SortedList.delete list key

/-- On any valid tree, an update ends without a throw, and leaves a valid tree of the updated list. -/
def UpdateCorrect : Prop :=
  ∀ config tree list update, 8 ≤ config.capacity → Represents config tree list →
    ∃ updated, tree.update config update = some updated ∧ Represents config updated (updateList config list update)

/-- So does every history, from the empty tree. -/
def HistoryCorrect : Prop :=
  ∀ config history, 8 ≤ config.capacity →
    ∃ tree, run config history = some tree ∧ Represents config tree (history.foldl (updateList config) [])

/--
Theorems 1 and 2, for the cut that Procedure 6 makes: entries that overflow a node by at most 3/8 of it give two valid
nodes. That covers a node with one entry too many, and an underfull node with a neighbour that it cannot merge with.
-/
def SplitValid : Prop :=
  ∀ config entries, 8 ≤ config.capacity → AllFit config entries →
    config.capacity < totalBytes config entries →
    totalBytes config entries ≤ config.capacity + 3 * config.capacity / 8 →
    Allows config (leftHalf config entries) ∧ Allows config (rightHalf config entries)

/-! ## What holds of every valid tree, and so after every history -/

/-- With exact separators, this is the key condition of Definition 2, and the lower bound that it leaves out. -/
def LevelsOrdered : Prop :=
  ∀ config tree list, 8 ≤ config.capacity → Represents config tree list → Ordered tree

def SearchCorrect : Prop :=
  ∀ config tree list, 8 ≤ config.capacity → Represents config tree list →
    ∀ key, tree.get key = SortedList.get list key

def RangeCorrect : Prop :=
  ∀ config tree list, 8 ≤ config.capacity → Represents config tree list →
    tree.entries = list ∧ ∀ low high, tree.range low high = SortedList.range list low high

def IndexCorrect : Prop :=
  ∀ config tree list, Represents config tree list → tree.size = list.length ∧ ∀ index, tree.at index = list[index]?

def RankCorrect : Prop :=
  ∀ config tree list, 8 ≤ config.capacity → Represents config tree list →
    ∀ key, tree.rank key = SortedList.rank list key

/-- Remark 2: a tree of n ≥ 2 entries has at most log₂ n levels. -/
def HeightBound : Prop :=
  ∀ config tree list, 8 ≤ config.capacity → Represents config tree list →
    2 ≤ list.length → 2 ^ (tree.height + 1) ≤ list.length

/-! ## How many repairs an update makes -/

/-- Whether the edit runs Procedure 4 or 5. Only a replacement by an entry of the same size runs neither. -/
def Edit.needsRepair (config : Config) (edit : Edit) (entries : List Entry) : Bool :=
  match edit.change with
  | .replace _ => totalBytes config (edit.change.applyAt edit.place entries) ≠ totalBytes config entries
  | _ => true

/-- Adds up `cost` over edits that `step` makes one after another. -/
def totalOver (step : Tree → Edit → Option Tree) (cost : Tree → Edit → Nat) : Tree → List Edit → Nat
  | _, [] => 0
  | tree, edit :: later => cost tree edit + (step tree edit).elim 0 (totalOver step cost · later)

/-- How often `applyEdit` runs Procedures 4 and 5, on all levels together. -/
def repairs (config : Config) : (fuel : Nat) → Tree → Edit → Nat
  | 0, _, _ => 0
  | fuel + 1, tree, edit =>
    (edit.needsRepair config tree.bottom).toNat +
    match tree with
    | .root _ => 0
    | .level nodes above =>
      (handleChange config (locate nodes edit.place) edit.change).elim 0 fun repair =>
        totalOver (applyEdit config fuel) (repairs config fuel) above repair.edits

/-- The change can be made at this place of a level with `length` entries, and a new entry fits. -/
def Edit.Legal (config : Config) (length : Nat) (edit : Edit) : Prop :=
  match edit.change with
  | .insert entry => edit.place ≤ length ∧ Fits config entry
  | .remove => edit.place < length
  | .replace entry => edit.place < length ∧ Fits config entry

/-- A change to a tree of n entries makes at most 2n + 1 repairs. -/
def RepairBound : Prop :=
  ∀ config tree list edit, 8 ≤ config.capacity → Represents config tree list → edit.Legal config list.length →
    repairs config (list.length + 1) tree edit ≤ 2 * list.length + 1

/--
No bound of O(log n) holds. In a valid tree of height 3k + 1, with at most 80 · 8ᵏ entries, one delete can make 2ᵏ
repairs, which is over a fifth of the cube root of n. The capacity grows with k only so that the keys can all differ.
-/
def CostlyDeleteExists : Prop :=
  ∀ relaxed k, 1 ≤ k →
    let config : Config := { capacity := 24 * (3 * k + 7), addressSize := 3 * (3 * k + 7), relaxed }
    ∃ tree list key, Represents config tree list ∧ tree.height = 3 * k + 1 ∧ list.length ≤ 80 * 8 ^ k ∧
      tree.has key ∧ 2 ^ k ≤ repairs config (list.length + 1) tree ⟨search key tree, .remove⟩

end Schwering
