import Bender.Statements
import Bender.Proofs.Shortest

/-!
The f groups of a node. Cut each key into f shares: key r has the shares from r·f, and group g is the N shares from g·N.
So every group has the same size, even where f does not divide N.
-/
namespace Bender
open SortedList (Entries)

variable {blockSize : Nat} {entries : Entries}

theorem two_le_length (inner : ¬ FitsLeaf blockSize entries) : 2 ≤ entries.length := by
  match entries with
  | [] | [_] => simp [FitsLeaf] at inner
  | _ :: _ :: _ => simp

/-- Keys that overfill a block have B/K < N. -/
theorem keysPerBlock_lt (inner : ¬ FitsLeaf blockSize entries) :
    blockSize * entries.length / totalBytes entries < entries.length :=
  Nat.div_lt_of_lt_mul (Nat.mul_lt_mul_of_pos_right (by omega) (by have := two_le_length inner; omega))

theorem three_le_groupCount (blockSize : Nat) (entries : Entries) : 3 ≤ groupCount blockSize entries :=
  Nat.le_max_left ..

theorem groupCount_le (inner : ¬ FitsLeaf blockSize entries) : groupCount blockSize entries ≤ max 3 entries.length := by
  have := keysPerBlock_lt inner
  unfold groupCount; omega

/-- The key of this rank has a share in the group. -/
def Touches (count f group rank : Nat) : Prop :=
  group * count < rank * f + f ∧ rank * f < group * count + count

theorem touches_iff {count f group rank : Nat} (positive : 0 < f) :
    Touches count f group rank ↔ group * count / f ≤ rank ∧ rank < ceilDiv ((group + 1) * count) f := by
  rw [Touches, lt_ceilDiv positive, Nat.div_le_iff_le_mul positive, Nat.succ_mul]; omega

theorem touches_share {count f group share : Nat} (positive : 0 < f) (low : group * count ≤ share)
    (high : share < group * count + count) : Touches count f group (share / f) := by
  have := Nat.div_mul_le_self share f
  have := Nat.lt_div_mul_add (a := share) positive
  constructor <;> omega

theorem shortestOfGroup_spec (lengths : KeyLengths) {count f : Nat} (group : Nat) (keys : 0 < count)
    (positive : 0 < f) :
    Touches count f group (shortestOfGroup lengths count f group) ∧
    ∀ rank, Touches count f group rank →
      lengthOf lengths (shortestOfGroup lengths count f group) ≤ lengthOf lengths rank := by
  have first := touches_share (count := count) (group := group) positive (Nat.le_refl _) (by omega)
  simp only [touches_iff positive] at first ⊢
  obtain ⟨inside, least⟩ := shortest_isShortest lengths first.2
  exact ⟨inside, fun rank touches => least rank touches.1 touches.2⟩

theorem dropRepeats_sublist (ranks : List Nat) : (dropRepeats ranks).Sublist ranks := by
  fun_induction dropRepeats ranks <;> grind

theorem greedyPivots_length_le (blockSize : Nat) (entries : Entries) :
    (greedyPivots blockSize entries).length ≤ groupCount blockSize entries - 2 := by
  have := three_le_groupCount blockSize entries
  simp only [greedyPivots]
  split
  · simp; omega
  · exact Nat.le_trans (dropRepeats_sublist _).length_le (by simp)

end Bender
