import Bender.StaticTree
import Bender.Windows

/-!
What is proved of Bender et al. `Theorems.lean` proves each statement. B is `blockSize`, N is the number of entries, and
N·K is their `totalBytes`. An inequality about the mean K is multiplied out, so that it stays in whole numbers.
-/
namespace Bender
open SortedList (Entries Ascending)

/-! ## The static tree is a correct search tree -/

/-- `root.Has node` says that the node is the root or lies below it. -/
inductive Node.Has : Node → Node → Prop
  | self {node} : Has node node
  | under {pivots children child node} : child ∈ children → Has child node → Has (.inner pivots children) node

/-- There is one more set than pivots. A pivot is no smaller than the keys to its left, and smaller than the rest. -/
def Separates : (pivots : List String) → (sets : List Entries) → Prop
  | [], [_] => True
  | pivot :: pivots, set :: sets =>
    (∀ entry ∈ set, entry.1 ≤ pivot) ∧ (∀ entry ∈ sets.flatten, pivot < entry.1) ∧ Separates pivots sets
  | _, _ => False

/-- The leaves hold exactly the entries, in order, and the pivots of every inner node separate its children. -/
def SearchTree : Prop :=
  ∀ blockSize sorted, Ascending sorted →
    (build blockSize sorted).entries = sorted ∧
    ∀ pivots children, (build blockSize sorted).Has (.inner pivots children) →
      Separates pivots (children.map Node.entries)

/-- Queries get the sorted list's answers, whether or not their keys are stored. -/
def Queries : Prop :=
  ∀ blockSize sorted, Ascending sorted → ∀ key high,
    (build blockSize sorted).get key = SortedList.get sorted key ∧
    (build blockSize sorted).rank key = SortedList.rank sorted key ∧
    (build blockSize sorted).range key high = SortedList.range sorted key high

/-- A node is a leaf exactly when the keys under it fit in a block, or there is only one. -/
def BaseCase : Prop :=
  ∀ blockSize sorted node, Ascending sorted → (build blockSize sorted).Has node →
    (node = .leaf node.entries ↔ FitsLeaf blockSize node.entries)

/-! ## The sizes of its nodes -/

/-- The paper speaks of the root and then recurses, so a claim is made of each inner node and the entries under it. -/
def AtEveryInnerNode (claim : (blockSize : Nat) → Entries → List String → List Node → Prop) : Prop :=
  ∀ blockSize sorted pivots children, Ascending sorted → (build blockSize sorted).Has (.inner pivots children) →
    claim blockSize (Node.inner pivots children).entries pivots children

def keyBytes (keys : List String) : Nat := (keys.map sizeBytes).sum

/-- Lemma 2.1: if K ≤ B/3, the node holds less than B bytes. -/
def RootSizeShortKeys : Prop := AtEveryInnerNode fun blockSize entries pivots _ =>
  3 * totalBytes entries ≤ blockSize * entries.length → keyBytes pivots < blockSize

/-- Lemma 2.2: if K > B/3, the node holds a single key, shorter than 3K. -/
def RootSizeLongKeys : Prop := AtEveryInnerNode fun blockSize entries pivots _ =>
  blockSize * entries.length < 3 * totalBytes entries →
    pivots.length = 1 ∧ keyBytes pivots * entries.length < 3 * totalBytes entries

/-- Equations 1 and 11, rounded: the node has at most f - 2 pivots, and each child has from 1 to ⌈2N/f⌉ keys. -/
def ChildSizes : Prop := AtEveryInnerNode fun blockSize entries pivots children =>
  let f := groupCount blockSize entries
  pivots.length ≤ f - 2 ∧
  ∀ child ∈ children, 1 ≤ child.entries.length ∧ child.entries.length ≤ ceilDiv (2 * entries.length) f

/-! ## Its expected search cost -/

/-- The blocks that a node's keys fill. An empty node still lies in a block. -/
def Node.blocks (blockSize : Nat) : Node → Nat
  | .leaf entries => max 1 (ceilDiv (totalBytes entries) blockSize)
  | .inner pivots _ => max 1 (ceilDiv (keyBytes pivots) blockSize)

/--
A search starts with an empty memory, and reads every node on its path whole. The leaves lie end to end, so a leaf may
start in the middle of a block. That is charged as one more transfer, unless the leaf is the whole tree.
-/
def searchCost (blockSize : Nat) (root : Node) (key : String) : Nat :=
  ((root.search key).map (·.blocks blockSize)).sum + match root with | .leaf _ => 0 | .inner .. => 1

/--
Theorem 2.3: the mean cost of a search is at most (1 + K/B)(1 + 13 log_{2+B/K} N).
In place of the logarithm stands any fraction p/q that is no smaller: one with N^q ≤ (2 + B/K)^p.
-/
def ExpectedSearchCost : Prop :=
  ∀ blockSize sorted p q, 1 ≤ blockSize → Ascending sorted → 1 ≤ q →
    let count := sorted.length
    let bytes := totalBytes sorted
    let totalCost := (sorted.map fun entry => searchCost blockSize (build blockSize sorted) entry.1).sum
    count ^ q * bytes ^ p ≤ (2 * bytes + blockSize * count) ^ p →
    q * (blockSize * totalCost) ≤ (blockSize * count + bytes) * (q + 13 * p)

/-! ## The representatives of the dynamic tree -/

/-- The pair (β, γ) in "(β, γ)-good", each as a numerator and a denominator. -/
structure Goodness where
  length : Nat × Nat
  offCentre : Nat × Nat

/-- side ≥ (1/2 - γ)|C_i| - 1. The 1 is for rounding, and for the representative's own place. -/
def IsCentralEnough (side : Int) (groupSize : Nat) (goodness : Goodness) : Prop :=
  let (top, bottom) := goodness.offCentre
  (bottom - 2 * top : Int) * groupSize ≤ 2 * bottom * (side + 1)

/--
The key is shorter than β times the mean of the group C_i, and has enough of the group on each side. The group is drawn
over the present entries, and the key need not be among them.
-/
def IsGood (goodness : Goodness) (entries : Entries) (fanout i : Nat) (key : String) : Prop :=
  let ranks := groupOf entries.length fanout i
  let group := entries.extract ranks.start ranks.stop
  let (top, bottom) := goodness.length
  sizeBytes key * group.length * bottom < top * totalBytes group ∧
  IsCentralEnough (entries.countP (·.1 < key) - ranks.start) group.length goodness ∧
  IsCentralEnough (ranks.stop - entries.countP (·.1 ≤ key)) group.length goodness

/-- The entries make an inner node, which has an i-th representative. As in Lemma 5.4, every key has a byte or more. -/
structure CanChoose (blockSize beta : Nat) (entries : Entries) (i : Nat) : Prop where
  ascending : Ascending entries
  noEmptyKey : ∀ entry ∈ entries, 1 ≤ sizeBytes entry.1
  inner : ¬ FitsLeaf blockSize entries
  beta : 2 ≤ beta
  index : 1 ≤ i ∧ i < fanoutFor blockSize entries

/-- Corollary 5.5: a representative is (β, 1/(2β))-good when it is chosen. -/
def GoodWhenChosen : Prop :=
  ∀ blockSize beta entries i, CanChoose blockSize beta entries i →
    let f := fanoutFor blockSize entries
    IsGood { length := (beta, 1), offCentre := (1, 2 * beta) } entries f i (chooseRepresentative entries f i beta)

/-- `Updated built updates now`: so many inserts and deletes lead from `built` to `now`. A new value is not counted. -/
inductive Updated (built : Entries) : Nat → Entries → Prop
  | none : Updated built 0 built
  | insert {updates now} key value : Updated built updates now → key ∉ now.map (·.1) →
    Updated built (updates + 1) (SortedList.set now key value)
  | replace {updates now} key value : Updated built updates now → key ∈ now.map (·.1) →
    Updated built updates (SortedList.set now key value)
  | delete {updates now} key : Updated built updates now → key ∈ now.map (·.1) →
    Updated built (updates + 1) (SortedList.delete now key)

/--
Lemma 5.8, repaired: the shortest key of a window is ((1 + 3β)/2, 5/(6β))-good after fewer than N/(3βf) updates, with N
and f as built. The paper's premise names only goodness, and its proof uses the shortest key.
-/
def GoodAfterUpdates : Prop :=
  ∀ blockSize beta built i updates now, CanChoose blockSize beta built i → Updated built updates now →
    let f := fanoutFor blockSize built
    3 * beta * f * updates < built.length →
    IsGood { length := (1 + 3 * beta, 2), offCentre := (5, 6 * beta) } now f i (chooseRepresentative built f i beta)

end Bender
