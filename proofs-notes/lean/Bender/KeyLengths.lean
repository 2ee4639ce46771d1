import Common.SortedList

/-!
The model of `impl/bender/key-lengths.ts`: the lengths of sorted keys, and the two queries on them. The TypeScript
answers each in constant time, and the model scans. A range is `start ≤ rank < stop`.
-/
namespace Bender
open SortedList (Entries)

def sizeBytes (key : String) : Nat := key.utf8ByteSize

/-- The paper's N·K. Only keys take space. -/
def totalBytes (entries : Entries) : Nat := (entries.map (sizeBytes ·.1)).sum

def keyAt (entries : Entries) (rank : Nat) : String := (entries[rank]?.map (·.1)).getD ""

abbrev KeyLengths := Array Nat

def lengthsOf (entries : Entries) : KeyLengths := (entries.map (sizeBytes ·.1)).toArray

def lengthOf (lengths : KeyLengths) (rank : Nat) : Nat := lengths[rank]?.getD 0

/-- The first rank of a shortest key in the range. -/
def positionOfMinimum (lengths : KeyLengths) (start : Nat) : (stop : Nat) → Nat
  | 0 => start
  | last + 1 =>
    if last ≤ start then start
    else
      let best := positionOfMinimum lengths start last
      if lengthOf lengths last < lengthOf lengths best then last else best

/-- The rank of a shortest key: the middle one if it is among them, or else the first. -/
def shortest (lengths : KeyLengths) (start stop : Nat) : Nat :=
  let first := positionOfMinimum lengths start stop
  let middle := (start + stop - 1) / 2
  if first < middle ∧ lengthOf lengths middle = lengthOf lengths first then middle else first

/-- ⌈a/b⌉. Lean's `/` rounds down. -/
def ceilDiv (a b : Nat) : Nat := (a + b - 1) / b

end Bender
