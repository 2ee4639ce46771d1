import Schwering.Proofs.Edits
/-!
The finite part of the costly delete. A *window* is a few adjacent nodes that four edits, its *moves*, take through
four states and back to the first. Each move asks for moves of the window on the level above. Three windows repeat up
the tree, and one of them asks for two moves where it makes one.

The nodes here are *sketches*: they have the right sizes, in a capacity of 24, but their keys are not in order.
-/
namespace Schwering.CostlyDelete

deriving instance DecidableEq for Change, Edit

def sketchConfig (relaxed : Bool) : Config := { capacity := 24, addressSize := 3, relaxed }

/-- A short entry takes 1/6 of a node. -/
def S : Entry := ⟨"a", .child 0⟩
/-- A long entry takes 1/4 of a node. -/
def L : Entry := ⟨"aaa", .child 0⟩

def ShortOrLong (entries : List Entry) : Prop := ∀ entry ∈ entries, entry = S ∨ entry = L
deriving Decidable

def shift (offset : Nat) (edit : Edit) : Edit := ⟨edit.place + offset, edit.change⟩

abbrev Phase := Fin 4

structure Window where
  states : List (List Node)
  /-- Places count from the window's first entry. -/
  moves : List Edit

/-- A delete removes the short last key of a leaf, and so makes a long key its separator. -/
def leaves : Window where
  states := [
    [[L, L, L, S], [L, L, L, S], [L, L, L, S]],
    [[L, L, L, S], [L, L, L], [L, L, L, S]]]
  moves := [⟨7, .remove⟩]

/-- A full node's last key grows and shrinks. The node splits and merges, and each of these makes two edits above. -/
def doubling : Window where
  states := [
    [[L, S, S, S, S], [S, L, L, S, S], [S, S, L, L, S], [L, L, L, S]],
    [[L, S, S, S, S], [S, L, L], [S, L], [S, S, L, L, S], [L, L, L, S]],
    [[L, S, S, S, S], [S, L, L, S, S], [S, S, L, L, S], [L, L, L, S]],
    [[L, S, S, S, S], [S, L, L], [S, L], [S, S, L, L, S], [L, L, L, S]]]
  moves := [⟨9, .replace L⟩, ⟨9, .replace S⟩, ⟨9, .replace L⟩, ⟨9, .replace S⟩]

/-- Those edits make entries shift left, a node split, its halves merge, and a separator shrink. -/
def middle : Window where
  states := [
    [[S, S, L], [L, L, S], [S, S, S, L, L], [L, L, S, S]],
    [[S, S, L], [L, L, S, L], [S, S, S, L, L], [L, L, S, S]],
    [[S, S, L], [L, L, S, L], [L, S, S], [L, L], [L, L, S, S]],
    [[S, S, L], [L, L, S, L], [S, S, S, L, L], [L, L, S, S]]]
  moves := [⟨6, .insert L⟩, ⟨7, .replace L⟩, ⟨7, .replace S⟩, ⟨6, .remove⟩]

/-- Turns each of its moves into a change in the size of one separator, which is what `doubling` needs. -/
def upper : Window where
  states := [
    [[L, S], [L, L, S], [L, S, L, S, S], [S, L, L, S]],
    [[L, S], [L, L, L], [L, S, L, S, S], [S, L, L, S]],
    [[L, S], [L, L, L, S], [L, S, L, S, S], [S, L, L, S]],
    [[L, S], [L, L, L], [L, S, L, S, S], [S, L, L, S]]]
  moves := [⟨4, .replace L⟩, ⟨5, .insert S⟩, ⟨5, .remove⟩, ⟨4, .replace S⟩]

/-- The root has no neighbours, and room for its key to grow. -/
def root : Window where
  states := [[[], [S, S, S, S], []], [[], [S, L, S, S], []], [[], [S, S, S, S], []], [[], [S, L, S, S], []]]
  moves := [⟨1, .replace L⟩, ⟨1, .replace S⟩, ⟨1, .replace L⟩, ⟨1, .replace S⟩]

/-- An edit that a window expects, with the phase after it and the number of moves that it makes: 1 or 0. -/
structure Transition where
  edit : Edit
  next : Phase
  moves : Nat

namespace Window
variable (window : Window)

def state (phase : Phase) : List Node := window.states.getD phase []
def entries (phase : Phase) : List Entry := (window.state phase).flatten

/-- The next move, and every replacement that keeps a size. The outer two nodes are never edited. -/
def transitions (phase : Phase) : List Transition :=
  let nodes := window.state phase
  let move := window.moves[phase]?.map (⟨·, phase + 1, 1⟩)
  move.toList ++ (nodes.tail.dropLast.flatten.zipIdx (nodes.headD []).length).map
    fun (entry, place) => ⟨⟨place, .replace entry⟩, phase, 0⟩

def transition? (phase : Phase) (edit : Edit) : Option Transition := (window.transitions phase).find? (·.edit = edit)

/-- The moves among these edits, up to the first edit that the window does not expect. -/
def movesIn : Phase → List Edit → Nat
  | _, [] => 0
  | phase, edit :: later => (window.transition? phase edit).elim 0 fun step => step.moves + movesIn step.next later

/-- If the window expects all these edits: the phase after them, and the moves among them. -/
def follow : Phase → List Edit → Option (Phase × Nat)
  | phase, [] => some (phase, 0)
  | phase, edit :: later => (window.transition? phase edit).bind fun step =>
    (follow step.next later).map fun (last, moves) => (last, step.moves + moves)

theorem movesIn_append {phase last : Phase} {edits : List Edit} {moves : Nat}
    (expected : window.follow phase edits = some (last, moves)) (later : List Edit) :
    window.movesIn phase (edits ++ later) = moves + window.movesIn last later := by
  induction edits generalizing phase moves with
  | nil => cases expected; simp
  | cons edit edits ih =>
    simp only [follow, Option.bind_eq_some_iff, Option.map_eq_some_iff] at expected
    obtain ⟨step, found, ⟨_, _⟩, expected, ⟨⟩⟩ := expected
    simp [movesIn, found, ih expected, Nat.add_assoc]

end Window

def newEntries : Change → List Entry
  | .insert entry | .replace entry => [entry]
  | .remove => []

/-- The first state is valid, and its separators lie at `offset` in the first state of the window above. -/
def Window.LiesUnder (lower upper : Window) (relaxed : Bool) (offset : Nat) : Prop :=
  (∀ node ∈ lower.state 0, ShortOrLong node ∧ Allows (sketchConfig relaxed) node) ∧ 2 ≤ (lower.state 0).length ∧
  ShortOrLong (upper.entries 0) ∧ (upper.entries 0).length ≤ 20 ∧ offset ≤ (upper.entries 0).length ∧
  upper.entries 0 = (upper.entries 0).take offset ++ (lower.state 0).map innerEntry ++
    (upper.entries 0).drop (offset + (lower.state 0).length)
deriving Decidable

/-- Every transition is what the procedures do, and asks for `ratio` times as many moves of the window above. -/
def Window.Drives (lower upper : Window) (relaxed : Bool) (offset ratio : Nat) : Prop :=
  ∀ phase, ∀ step ∈ lower.transitions phase,
    let position := locate (lower.state phase) step.edit.place
    ShortOrLong (lower.entries phase) ∧ ShortOrLong (newEntries step.edit.change) ∧
    position.neighbours.left ≠ [] ∧ position.neighbours.right ≠ [] ∧
    ∃ repair ∈ handleChange (sketchConfig relaxed) position step.edit.change,
      repair.nodes = lower.state step.next ∧ 2 ≤ repair.nodes.length ∧
      upper.follow (.ofNat 4 (ratio * phase)) (repair.edits.map (shift offset)) =
        some (.ofNat 4 (ratio * step.next), ratio * step.moves)
deriving Decidable

def Window.Supports (lower upper : Window) (offset ratio : Nat) : Prop :=
  ∀ relaxed, lower.LiesUnder upper relaxed offset ∧ lower.Drives upper relaxed offset ratio
deriving Decidable

theorem leaves_support : leaves.Supports doubling (offset := 8) (ratio := 1) := by decide +kernel
theorem doubling_supports : doubling.Supports middle (offset := 5) (ratio := 2) := by decide +kernel
theorem middle_supports : middle.Supports upper (offset := 3) (ratio := 1) := by decide +kernel
theorem upper_supports : upper.Supports doubling (offset := 8) (ratio := 1) := by decide +kernel
theorem upper_supports_root : upper.Supports root (offset := 0) (ratio := 1) := by decide +kernel

/-- The root never overflows, and each of its moves is a repair. -/
theorem root_transitions : ∀ relaxed phase, ∀ step ∈ root.transitions phase,
    ShortOrLong (root.entries phase) ∧ ShortOrLong (root.entries step.next) ∧
    step.edit.apply (root.entries phase) = root.entries step.next ∧
    totalBytes (sketchConfig relaxed) (root.entries step.next) ≤ 24 ∧
    step.moves ≤ (step.edit.needsRepair (sketchConfig relaxed) (root.entries phase)).toNat := by decide +kernel

end Schwering.CostlyDelete
