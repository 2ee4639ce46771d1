/-!
The reference that every tree is compared with: a list of entries, ascending by key. It is `oracle/sorted-array.ts`.
Lean orders strings by code point, which is the order of their UTF-8 bytes.
-/
namespace SortedList

abbrev Entries := List (String × String)

def Ascending (entries : Entries) : Prop := entries.Pairwise (·.1 < ·.1)

def get (entries : Entries) (key : String) : Option String :=
  (entries.find? (·.1 = key)).map (·.2)

def set (entries : Entries) (key value : String) : Entries :=
  entries.filter (·.1 < key) ++ (key, value) :: entries.filter (key < ·.1)

/-- Adds the entry only if its key is absent. -/
def insert (entries : Entries) (key value : String) : Entries :=
  if (get entries key).isSome then entries else set entries key value

def delete (entries : Entries) (key : String) : Entries :=
  entries.filter (·.1 ≠ key)

def range (entries : Entries) (low high : String) : Entries :=
  entries.filter fun entry => low ≤ entry.1 ∧ entry.1 ≤ high

/-- How many stored keys are smaller. -/
def rank (entries : Entries) (key : String) : Nat :=
  entries.countP (·.1 < key)

end SortedList
