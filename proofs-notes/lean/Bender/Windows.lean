import Bender.KeyLengths

/-!
The model of how the dynamic tree of section 5 chooses a representative: `impl/bender/dynamic/windows.ts`, and
`chooseRepresentative` in `tree.ts`.
-/
namespace Bender
open SortedList (Entries)

/-- The ranks `start ≤ rank < stop`. -/
structure Ranks where
  start : Nat
  stop : Nat

/-- Equation 23: f = max(2, ⌊B/K⌋). -/
def fanoutFor (blockSize : Nat) (entries : Entries) : Nat :=
  max 2 (blockSize * entries.length / totalBytes entries)

/-- The set C_i, for 1 ≤ i < f: N/f keys centred on rank iN/f. -/
def groupOf (count fanout i : Nat) : Ranks where
  start := (2 * i - 1) * count / (2 * fanout)
  stop := (2 * i + 1) * count / (2 * fanout)

/-- The middle N/(βf) keys of C_i, rounded up. -/
def windowOf (count fanout i beta : Nat) : Ranks :=
  let group := groupOf count fanout i
  let width := ceilDiv count (beta * fanout)
  let start := (group.start + group.stop - width) / 2
  { start, stop := start + width }

/-- The shortest key of the window. -/
def chooseRepresentative (entries : Entries) (fanout i beta : Nat) : String :=
  let window := windowOf entries.length fanout i beta
  keyAt entries (shortest (lengthsOf entries) window.start window.stop)

end Bender
