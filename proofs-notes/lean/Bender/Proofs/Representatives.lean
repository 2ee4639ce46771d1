import Bender.Proofs.Order
import Bender.Proofs.Updates
import Bender.Proofs.WindowSizes

/-!
Corollary 5.5 and Lemma 5.8. No key of the window is shorter than the representative, so the window holds the group's
mean up. Updates leave two thirds of those keys, and move no rank by more than their number.
-/
namespace Bender
open SortedList (Entries Ascending)

variable {blockSize beta i : Nat} {entries : Entries}

theorem length_extract {start stop : Nat} (inside : stop ≤ entries.length) :
    (entries.extract start stop).length = stop - start := by simp; omega

/-- Keys that are no shorter than `least` weigh at least that much each. The others weigh at least `floor`. -/
theorem totalBytes_ge {least floor : Nat} (long : String → Bool) (heavy : ∀ key, long key → least ≤ sizeBytes key)
    (all : ∀ entry ∈ entries, floor ≤ sizeBytes entry.1) :
    least * entries.countP (long ·.1) + floor * entries.length ≤
      totalBytes entries + floor * entries.countP (long ·.1) := by
  induction entries with
  | nil => simp
  | cons first rest ih =>
    obtain ⟨_, others⟩ := List.forall_mem_cons.1 all
    have := ih others
    have := heavy first.1
    simp only [List.countP_cons, List.length_cons, totalBytes_cons]
    grind

/-- The keys from `low` to `high` that are no shorter than `least`. -/
def isLongKey (low high : String) (least : Nat) (key : String) : Bool := low ≤ key ∧ key ≤ high ∧ least ≤ sizeBytes key

/-- A group that spans the ranks of `low` and `high` has all the keys between them. -/
theorem longKeys_in_group (ascending : Ascending entries) {low high : String} {start stop : Nat} (least : Nat)
    (ordered : start ≤ stop) (left : start ≤ entries.countP (·.1 < low)) (right : entries.countP (·.1 ≤ high) ≤ stop) :
    (entries.extract start stop).countP (isLongKey low high least ·.1) =
      entries.countP (isLongKey low high least ·.1) := by
  have noneBefore : (entries.take start).countP (isLongKey low high least ·.1) = 0 :=
    List.countP_eq_zero.2 fun entry mem => by
      obtain ⟨rank, _, inside, key⟩ := rank_of_mem_take mem
      have := (lt_iff_rank_lt ascending low inside).2 (by omega)
      simp [isLongKey, key, String.not_le.2 this]
  have noneAfter : (entries.drop stop).countP (isLongKey low high least ·.1) = 0 :=
    List.countP_eq_zero.2 fun entry mem => by
      obtain ⟨rank, _, inside, key⟩ := rank_of_mem_drop mem
      have := mt (le_iff_rank_lt ascending high inside).1 (by omega)
      simp [isLongKey, key, this]
  conv => rhs; rw [← List.take_append_drop start entries, ← extract_append_drop ordered]
  simp only [List.countP_append, noneBefore, noneAfter, Nat.zero_add, Nat.add_zero]

/-- What the later steps need to know of a representative, at the time that it is chosen. -/
structure Chosen (entries : Entries) (window : Ranks) (key low high : String) : Prop where
  nonempty : 1 ≤ sizeBytes key
  inWindow : window.start ≤ entries.countP (·.1 < key) ∧ entries.countP (·.1 ≤ key) ≤ window.stop
  ends : entries.countP (·.1 < low) = window.start ∧ entries.countP (·.1 ≤ high) = window.stop
  longKeys : window.stop - window.start ≤ entries.countP (isLongKey low high (sizeBytes key) ·.1)

theorem shortest_chosen (ascending : Ascending entries) (noEmptyKey : ∀ entry ∈ entries, 1 ≤ sizeBytes entry.1)
    {window : Ranks} (nonempty : window.start < window.stop) (inside : window.stop ≤ entries.length) :
    Chosen entries window (keyAt entries (shortest (lengthsOf entries) window.start window.stop))
      (keyAt entries window.start) (keyAt entries (window.stop - 1)) := by
  obtain ⟨inWindow, least⟩ := shortest_isShortest (lengthsOf entries) nonempty
  simp only [lengthOf_lengthsOf] at least
  refine ⟨?_, ?_, ?_, ?_⟩
  · rw [keyAt_eq (by omega)]; exact noEmptyKey _ (List.getElem_mem _)
  · rw [countP_lt_keyAt ascending (by omega), countP_le_keyAt ascending (by omega)]; omega
  · rw [countP_lt_keyAt ascending (by omega), countP_le_keyAt ascending (by omega)]; omega
  · rw [← length_extract inside]
    refine Nat.le_trans (Nat.le_of_eq (List.countP_eq_length.2 fun entry mem => ?_).symm)
      ((List.take_sublist ..).trans (List.drop_sublist ..)).countP_le
    obtain ⟨rank, low, high, stored, key⟩ := rank_of_mem_extract mem
    rw [key]
    exact decide_eq_true ⟨key_le ascending low stored, key_le ascending (by omega) (by omega), least rank low high⟩

theorem CanChoose.chosen (can : CanChoose blockSize beta entries i) :
    let f := fanoutFor blockSize entries
    ∃ window width low high, Centred (groupOf entries.length f i) window beta (ceilDiv entries.length f) width ∧
      Chosen entries window (chooseRepresentative entries f i beta) low high := by
  intro f
  have enough : f ≤ entries.length :=
    Nat.max_le.2 ⟨two_le_length can.inner, Nat.le_of_lt (keysPerBlock_lt can.inner)⟩
  have inside := groupOf_stop_le (count := entries.length) can.index.2
  have centred := windowOf_centred can.beta can.index.1 (Nat.zero_lt_of_lt can.index.2) enough
  have nonempty := centred.windowSize ▸ Nat.lt_add_of_pos_right centred.atMostHalf.1
  exact ⟨_, _, _, _, centred,
    shortest_chosen can.ascending can.noEmptyKey nonempty (Nat.le_trans centred.inside.2 inside)⟩

theorem good_when_chosen : GoodWhenChosen := by
  intro blockSize beta entries i can f
  obtain ⟨window, width, low, high, centred, chosen⟩ := can.chosen
  have inside := groupOf_stop_le (count := entries.length) can.index.2
  simp only [IsGood, f, length_extract inside]
  generalize groupOf entries.length (fanoutFor blockSize entries) i = group,
    chooseRepresentative entries (fanoutFor blockSize entries) i beta = key at *
  obtain ⟨_, _, _, _, wide, narrow, _⟩ := centred
  obtain ⟨nonempty, _, _, _⟩ := chosen
  refine ⟨?_, central_when_chosen narrow (by omega) (by omega), central_when_chosen narrow (by omega) (by omega)⟩
  refine short_when_chosen (width := width) (long := entries.countP (isLongKey low high (sizeBytes key) ·.1))
    can.beta nonempty (by omega) (by omega) (by omega) ?_
  rw [← longKeys_in_group can.ascending (start := group.start) (stop := group.stop) _ (by omega) (by omega) (by omega),
    ← length_extract inside]
  exact totalBytes_ge _ (by simp [isLongKey]) fun entry mem =>
    can.noEmptyKey entry (List.mem_of_mem_drop (List.mem_of_mem_take mem))

theorem good_after_updates : GoodAfterUpdates := by
  intro blockSize beta built i updates now can updated f allowed
  obtain ⟨window, width, low, high, centred, chosen⟩ := can.chosen
  obtain ⟨inserts, deletes, rfl, ascending, length, counts⟩ := updated.changes can.ascending
  have few : 3 * (beta * (inserts + deletes)) < ceilDiv built.length (fanoutFor blockSize built) :=
    (lt_ceilDiv (Nat.zero_lt_of_lt can.index.2)).2 (by grind)
  obtain ⟨shrinkage, redrawn⟩ :=
    window_after_updates centred (by have := Nat.mul_le_mul_right (inserts + deletes) can.beta; omega)
      (groupOf_moves can.index.2 length) (groupOf_moves can.index.2 length.symm)
  simp only [IsGood, f, length_extract (groupOf_stop_le can.index.2)]
  generalize groupOf now.length (fanoutFor blockSize built) i = group,
    chooseRepresentative built (fanoutFor blockSize built) i beta = key at *
  obtain ⟨_, _, _, _⟩ := redrawn
  have windowSize := centred.windowSize
  refine ⟨?short, ?central⟩
  case short =>
    have weight := totalBytes_ge (entries := now.extract group.start group.stop) (least := sizeBytes key) (floor := 0)
      (isLongKey low high (sizeBytes key)) (by simp [isLongKey]) (by simp)
    have ends := chosen.ends
    rw [longKeys_in_group ascending _ (by omega) (by have := (counts (· < low)).1; omega)
      (by have := (counts (· ≤ high)).2; omega), Nat.zero_mul, Nat.zero_mul] at weight
    have kept := Nat.le_trans chosen.longKeys (counts (isLongKey low high (sizeBytes key))).1
    refine short_after_updates chosen.nonempty centred.wideEnough few ?_ ?_ weight <;> omega
  case central =>
    have inWindow := chosen.inWindow
    have smaller := (counts (· < key)).1
    have noLarger := (counts (· ≤ key)).2
    constructor <;>
      refine central_after_updates (shrinkage := shrinkage) can.beta centred.narrowEnough few ?_ ?_ <;> omega

end Bender
