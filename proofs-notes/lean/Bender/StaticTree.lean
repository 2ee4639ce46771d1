import Bender.KeyLengths

/-!
The model of the static tree of section 2: `static-tree.ts`, `layout.ts` and `laid-out-tree.ts` in `impl/bender/`.
Ranks count from a subtree's own first key, and nodes have no place on disk.
-/
namespace Bender
open SortedList (Entries)

/-- Every entry is in a leaf. A pivot is a copy of the last key of the child to its left. -/
inductive Node where
  | leaf (entries : Entries)
  | inner (pivots : List String) (children : List Node)

/-! ## Building -/

/-- The base case of the recursion. -/
abbrev FitsLeaf (blockSize : Nat) (entries : Entries) : Prop :=
  totalBytes entries ≤ blockSize ∨ entries.length = 1

/-- Equation 1: f = max(3, ⌊B/K⌋). -/
def groupCount (blockSize : Nat) (entries : Entries) : Nat :=
  max 3 (blockSize * entries.length / totalBytes entries)

/-- A key that a cut passes through counts in both groups. -/
def shortestOfGroup (lengths : KeyLengths) (count f group : Nat) : Nat :=
  shortest lengths (group * count / f) (ceilDiv ((group + 1) * count) f)

def dropRepeats : List Nat → List Nat
  | a :: b :: rest => if a = b then dropRepeats (b :: rest) else a :: dropRepeats (b :: rest)
  | short => short

/-- The ranks of a shortest key from each of f equal groups but the first and last. -/
def greedyPivots (blockSize : Nat) (entries : Entries) : List Nat :=
  let count := entries.length
  if count = 2 then [0]
  else
    let f := groupCount blockSize entries
    dropRepeats ((List.range' 1 (f - 2)).map (shortestOfGroup (lengthsOf entries) count f))

/-- The paper's sets S_i: the entries from `start` on, cut after each pivot. -/
def childSets (entries : Entries) (start : Nat) : (pivots : List Nat) → List Entries
  | [] => [entries.drop start]
  | pivot :: pivots => entries.extract start (pivot + 1) :: childSets entries (pivot + 1) pivots

/-- Lean needs to see that a recursion ends, so `fuel` limits the depth. `BaseCase` shows that it never runs out. -/
def layOut (blockSize : Nat) : (fuel : Nat) → Entries → Node
  | 0, entries => .leaf entries
  | fuel + 1, entries =>
    if FitsLeaf blockSize entries then .leaf entries
    else
      let pivots := greedyPivots blockSize entries
      .inner (pivots.map (keyAt entries)) ((childSets entries 0 pivots).map (layOut blockSize fuel))

def build (blockSize : Nat) (sorted : Entries) : Node := layOut blockSize sorted.length sorted

/-! ## Queries -/

/-- The leaves, end to end. -/
def Node.entries : Node → Entries
  | .leaf entries => entries
  | .inner _ children => children.flatMap Node.entries

/-- The index of the first key that is not before the target. The TypeScript finds it by binary search. -/
def firstNotBefore (keys : List String) (target : String) : Nat := keys.findIdx (target ≤ ·)

/-- The nodes that a search fetches, from the root to a leaf. -/
def Node.search (key : String) : Node → List Node
  | .leaf entries => [.leaf entries]
  | .inner pivots children =>
    .inner pivots children :: match _found : children[firstNotBefore pivots key]? with
      | some child => child.search key
      | none => []
decreasing_by have := List.sizeOf_lt_of_mem (List.mem_of_getElem? _found); simp; omega

/-- Looks only in the leaf where the search ends. -/
def Node.get (root : Node) (key : String) : Option String :=
  match (root.search key).getLast? with
  | some (.leaf entries) => SortedList.get entries key
  | _ => none

/-- How many entries a search for the key leaves to its left in this node. -/
def Node.passedOver (key : String) : Node → Nat
  | .leaf entries => firstNotBefore (entries.map (·.1)) key
  | .inner pivots children => ((children.take (firstNotBefore pivots key)).flatMap Node.entries).length

def Node.rank (root : Node) (key : String) : Nat := ((root.search key).map (·.passedOver key)).sum

/-- One search, then along the leaves. -/
def Node.range (root : Node) (low high : String) : Entries :=
  (root.entries.drop (root.rank low)).takeWhile (·.1 ≤ high)

end Bender
