import Bender.Proofs.Groups
import Bender.Proofs.Order

/-! Lemmas 2.1 and 2.2. A pivot is no longer than any share of its group, and all the shares weigh f·N·K. -/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize : Nat} {entries : Entries}

/-- The weight of the first so many shares, where a share weighs as much as its key. -/
def shareBytes (lengths : KeyLengths) (f : Nat) : Nat → Nat
  | 0 => 0
  | share + 1 => shareBytes lengths f share + lengthOf lengths (share / f)

theorem shareBytes_add_ge {lengths : KeyLengths} {f start least : Nat} (shares : Nat)
    (heavy : ∀ share, start ≤ share → share < start + shares → least ≤ lengthOf lengths (share / f)) :
    shareBytes lengths f start + least * shares ≤ shareBytes lengths f (start + shares) := by
  induction shares with
  | zero => simp
  | succ shares ih =>
    have := ih fun share low high => heavy share low (by omega)
    have := heavy (start + shares) (by omega) (by omega)
    rw [← Nat.add_assoc, shareBytes, Nat.mul_succ]; omega

theorem shareBytes_within_key (lengths : KeyLengths) {f : Nat} (rank shares : Nat) (within : shares ≤ f) :
    shareBytes lengths f (rank * f + shares) = shareBytes lengths f (rank * f) + shares * lengthOf lengths rank := by
  induction shares with
  | zero => simp
  | succ shares ih =>
    have sameKey : (rank * f + shares) / f = rank := Nat.div_eq_of_lt_le (by omega) (by rw [Nat.succ_mul]; omega)
    rw [← Nat.add_assoc, shareBytes, ih (by omega), sameKey, Nat.succ_mul]; omega

theorem shareBytes_of_keys (f keys : Nat) (inside : keys ≤ entries.length) :
    shareBytes (lengthsOf entries) f (keys * f) = f * totalBytes (entries.take keys) := by
  induction keys with
  | zero => simp [shareBytes]
  | succ keys ih =>
    rw [Nat.succ_mul, shareBytes_within_key _ _ _ (Nat.le_refl f), ih (by omega), lengthOf_lengthsOf, keyAt_eq inside,
      List.take_succ_eq_append_getElem inside, totalBytes_append]
    simp [Nat.mul_add]

/-- The paper's Equation 3, for the groups from 1 to `groups`. -/
theorem shortest_keys_le_shares (lengths : KeyLengths) {count f : Nat} (keys : 0 < count) (positive : 0 < f)
    (groups : Nat) :
    (((List.range' 1 groups).map (shortestOfGroup lengths count f)).map (lengthOf lengths)).sum * count ≤
      shareBytes lengths f ((1 + groups) * count) := by
  induction groups with
  | zero => simp
  | succ groups ih =>
    have lastGroup := shareBytes_add_ge (start := (1 + groups) * count) count fun share low high =>
      (shortestOfGroup_spec lengths (1 + groups) keys positive).2 _ (touches_share positive low high)
    rw [← Nat.add_assoc, Nat.succ_mul (1 + groups), List.range'_1_concat]
    simp only [List.map_append, List.sum_append, List.map_singleton, List.sum_singleton]
    rw [Nat.add_mul]; omega

/-- The last group gives no pivot, and its last key is not empty. That makes both lemmas strict. -/
theorem shares_before_last_group (ascending : Ascending entries) (two : 2 ≤ entries.length) {f : Nat}
    (positive : 0 < f) :
    shareBytes (lengthsOf entries) f ((f - 1) * entries.length) < f * totalBytes entries := by
  have all := shareBytes_of_keys f entries.length (Nat.le_refl _)
  have allButOne := shareBytes_add_ge (lengths := lengthsOf entries) (f := f) (start := (f - 1) * entries.length)
    (least := 0) (entries.length - 1) (by simp)
  have lastShare : entries.length * f = (f - 1) * entries.length + (entries.length - 1) + 1 := by
    have := Nat.le_mul_of_pos_left entries.length positive
    rw [Nat.sub_one_mul, Nat.mul_comm]; omega
  have lastKey : ((f - 1) * entries.length + (entries.length - 1)) / f = entries.length - 1 :=
    Nat.div_eq_of_lt_le (by rw [Nat.sub_one_mul]; omega) (by rw [Nat.sub_add_cancel (by omega)]; omega)
  have := sizeBytes_pos ascending (rank := entries.length - 1) (by omega) (by omega)
  rw [lastShare, shareBytes, lastKey, lengthOf_lengthsOf, List.take_length] at all
  omega

theorem sum_le_of_sublist {some all : List Nat} (sublist : some.Sublist all) : some.sum ≤ all.sum := by
  induction sublist <;> simp <;> omega

/-- The keys of the root over these entries. -/
def pivotKeys (blockSize : Nat) (entries : Entries) : List String :=
  (greedyPivots blockSize entries).map (keyAt entries)

/-- The paper's Equation 4: the root holds less than f·K bytes. -/
theorem root_size (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries) :
    keyBytes (pivotKeys blockSize entries) * entries.length < groupCount blockSize entries * totalBytes entries := by
  have two := two_le_length inner
  have three := three_le_groupCount blockSize entries
  have byRank : keyBytes (pivotKeys blockSize entries) =
      ((greedyPivots blockSize entries).map (lengthOf (lengthsOf entries))).sum := by
    simp [keyBytes, pivotKeys, Function.comp_def, ← lengthOf_lengthsOf]
  rw [byRank]
  simp only [greedyPivots]
  generalize groupCount blockSize entries = f at *
  split
  next pair =>
    have := Nat.mul_le_mul_right (totalBytes entries) three
    match entries, pair with
    | [first, second], _ => simp [lengthOf, lengthsOf, FitsLeaf] at *; omega
  next =>
    calc _ ≤ _ := Nat.mul_le_mul_right _ (sum_le_of_sublist ((dropRepeats_sublist _).map _))
      _ ≤ _ := shortest_keys_le_shares _ (by omega) (by omega) (f - 2)
      _ < _ := show 1 + (f - 2) = f - 1 by omega ▸ shares_before_last_group ascending two (by omega)

theorem root_size_of_short_keys (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries)
    (short : 3 * totalBytes entries ≤ blockSize * entries.length) :
    keyBytes (pivotKeys blockSize entries) < blockSize := by
  have size := root_size ascending inner
  rw [groupCount, Nat.max_eq_right ((Nat.le_div_iff_mul_le (by omega)).2 short)] at size
  exact Nat.lt_of_mul_lt_mul_right (Nat.lt_of_lt_of_le size (Nat.div_mul_le_self ..))

theorem root_size_of_long_keys (ascending : Ascending entries) (inner : ¬ FitsLeaf blockSize entries)
    (long : blockSize * entries.length < 3 * totalBytes entries) :
    (pivotKeys blockSize entries).length = 1 ∧
    keyBytes (pivotKeys blockSize entries) * entries.length < 3 * totalBytes entries := by
  have threeGroups : groupCount blockSize entries = 3 :=
    Nat.max_eq_left (Nat.le_of_lt ((Nat.div_lt_iff_lt_mul (by omega)).2 long))
  refine ⟨?_, threeGroups ▸ root_size ascending inner⟩
  simp only [pivotKeys, greedyPivots, threeGroups]
  split <;> simp [dropRepeats]

end Bender
