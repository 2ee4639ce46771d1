import Bender.Proofs.Groups
import Bender.Proofs.Order

/-! The child sets of one node: they hold all its entries, the pivots separate them, and each lies within two groups. -/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize : Nat} {entries : Entries}

/-- The pivots cut the ranks from `start` to `count` into runs of 1 to `most`. -/
def Spaced (count most : Nat) : (start : Nat) → (pivots : List Nat) → Prop
  | start, [] => start < count ∧ count ≤ start + most
  | start, pivot :: pivots => start ≤ pivot ∧ pivot < start + most ∧ Spaced count most (pivot + 1) pivots

/-- Keys that touch neighbouring groups are in order, and at most ⌈2N/f⌉ apart. -/
theorem Touches.next {count f group rank next : Nat} (positive : 0 < f) (left : Touches count f group rank)
    (right : Touches count f (group + 1) next) : rank ≤ next ∧ next ≤ rank + ceilDiv (2 * count) f := by
  have := (ceilDiv_bounds (2 * count) positive).1
  rw [Touches] at left right
  constructor <;> refine Nat.le_of_lt_succ (Nat.lt_of_mul_lt_mul_right (a := f) ?_) <;> grind

/-- A key of the last group but one leaves from 1 to ⌈2N/f⌉ keys after it. -/
theorem Touches.last {count f group rank : Nat} (enough : f ≤ count) (last : group + 2 = f)
    (touches : Touches count f group rank) : rank + 1 < count ∧ count ≤ rank + 1 + ceilDiv (2 * count) f := by
  have := (ceilDiv_bounds (2 * count) (b := f) (by omega)).1
  have : count * f = group * count + 2 * count := by grind
  rw [Touches] at touches
  exact ⟨Nat.lt_of_mul_lt_mul_right (a := f) (by grind), Nat.le_of_mul_le_mul_right (c := f) (by grind) (by omega)⟩

theorem spaced_from_group {count f : Nat} {pivotOf : Nat → Nat} (enough : f ≤ count)
    (touches : ∀ group, Touches count f group (pivotOf group)) (later : Nat) :
    ∀ group start, group + later + 2 = f → start ≤ pivotOf group → pivotOf group < start + ceilDiv (2 * count) f →
      Spaced count (ceilDiv (2 * count) f) start (dropRepeats ((List.range' group (later + 1)).map pivotOf)) := by
  induction later with
  | zero => exact fun group start last low high => ⟨low, high, (touches group).last enough last⟩
  | succ later ih =>
    intro group start last low high
    have near := (touches group).next (by omega) (touches (group + 1))
    have rest := fun start => ih (group + 1) start (by omega)
    simp only [List.range'_succ, List.map_cons, dropRepeats] at rest ⊢
    split
    · exact rest start (by omega) (by omega)
    · exact ⟨low, high, rest _ (by omega) (by omega)⟩

theorem greedyPivots_spaced (inner : ¬ FitsLeaf blockSize entries) :
    Spaced entries.length (ceilDiv (2 * entries.length) (groupCount blockSize entries)) 0
      (greedyPivots blockSize entries) := by
  have two := two_le_length inner
  have three := three_le_groupCount blockSize entries
  have enough := groupCount_le inner
  simp only [greedyPivots]
  generalize groupCount blockSize entries = f at *
  split
  next pair => simp [Spaced, pair, show f = 3 by omega, ceilDiv]
  next =>
    have touches := fun group =>
      (shortestOfGroup_spec (lengthsOf entries) (count := entries.length) (f := f) group (by omega) (by omega)).1
    rw [show f - 2 = f - 3 + 1 by omega]
    refine spaced_from_group (by omega) touches _ 1 0 (by omega) (by omega) ?_
    have := (touches 1).2
    rw [Nat.zero_add, lt_ceilDiv (by omega)]; omega

section
variable {most start : Nat} {pivots : List Nat}

theorem Spaced.start_lt {count : Nat} (spaced : Spaced count most start pivots) : start < count := by
  induction pivots generalizing start with
  | nil => exact spaced.1
  | cons pivot pivots ih => have := ih spaced.2.2; have := spaced.1; omega

theorem Spaced.flatten (spaced : Spaced entries.length most start pivots) :
    (childSets entries start pivots).flatten = entries.drop start := by
  induction pivots generalizing start with
  | nil => simp [childSets]
  | cons pivot pivots ih =>
    rw [childSets, List.flatten_cons, ih spaced.2.2, extract_append_drop (Nat.le_succ_of_le spaced.1)]

theorem Spaced.sizes (spaced : Spaced entries.length most start pivots) :
    ∀ set ∈ childSets entries start pivots, 1 ≤ set.length ∧ set.length ≤ most := by
  induction pivots generalizing start with
  | nil => have ⟨_, _⟩ := spaced; simp [childSets]; omega
  | cons pivot pivots ih =>
    have := spaced.start_lt
    have ⟨_, _, rest⟩ := spaced
    exact List.forall_mem_cons.2 ⟨by simp; omega, ih rest⟩

theorem Spaced.separates (ascending : Ascending entries) (spaced : Spaced entries.length most start pivots) :
    Separates (pivots.map (keyAt entries)) (childSets entries start pivots) := by
  induction pivots generalizing start with
  | nil => trivial
  | cons pivot pivots ih =>
    have rest := spaced.2.2
    refine ⟨fun entry mem => ?_, fun entry mem => ?_, ih rest⟩
    · obtain ⟨rank, _, _, _, key⟩ := rank_of_mem_extract mem
      exact key ▸ key_le ascending (by omega) (Nat.lt_of_succ_lt rest.start_lt)
    · obtain ⟨rank, after, inside, key⟩ := rank_of_mem_drop (rest.flatten ▸ mem)
      exact key ▸ key_lt ascending after inside
end

/-- The child sets of the root over these entries. -/
def greedySets (blockSize : Nat) (entries : Entries) : List Entries :=
  childSets entries 0 (greedyPivots blockSize entries)

/-- Equations 9 and 10. -/
theorem greedySets_flatten (inner : ¬ FitsLeaf blockSize entries) : (greedySets blockSize entries).flatten = entries :=
  (greedyPivots_spaced inner).flatten

variable {set : Entries}

theorem child_ascending (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries)
    (child : set ∈ greedySets blockSize entries) : Ascending set :=
  List.Pairwise.sublist (greedySets_flatten inner ▸ List.sublist_flatten_of_mem child) ascending

/-- Equation 11 with its division multiplied out. -/
theorem child_mul_groupCount (inner : ¬ FitsLeaf blockSize entries) (child : set ∈ greedySets blockSize entries) :
    set.length * groupCount blockSize entries < 2 * entries.length + groupCount blockSize entries :=
  Nat.lt_of_le_of_lt (Nat.mul_le_mul_right _ ((greedyPivots_spaced inner).sizes set child).2)
    (ceilDiv_bounds _ (by have := three_le_groupCount blockSize entries; omega)).2

/-- A child has at most ⌈2N/3⌉ keys, and fewer than its parent. -/
theorem child_smaller (inner : ¬ FitsLeaf blockSize entries) (child : set ∈ greedySets blockSize entries) :
    3 * set.length ≤ 2 * entries.length + 2 ∧ set.length < entries.length := by
  have two := two_le_length inner
  have size := child_mul_groupCount inner child
  have := Nat.mul_le_mul_left (set.length - 1) (three_le_groupCount blockSize entries)
  rw [Nat.sub_one_mul _ (groupCount ..)] at this
  by_cases pair : entries.length = 2
  · simp [greedySets, greedyPivots, pair, childSets] at child
    rcases child with rfl | rfl <;> simp <;> omega
  · omega

end Bender
