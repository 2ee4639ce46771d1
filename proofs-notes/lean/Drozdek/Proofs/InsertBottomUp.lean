import Drozdek.Proofs.Invariant
import Drozdek.Proofs.NearestGoodSplit
/-! `insertBottomUp` keeps the invariant, and puts the new slot at the place where its path ends. -/
namespace Drozdek

variable {options : Options}

/-- The loop's invariant: the rising key has valid subtrees of one height on both sides. -/
structure ValidSplit (options : Options) (height : Nat) (split : Split) : Prop where
  left : Valid options height split.left
  slot : split.slot.Admitted options
  right : Valid options height split.right

theorem Slot.Admitted.le_half {slot : Slot} (legal : options.Legal) (admitted : slot.Admitted options) :
    slot.sizeBytes ≤ options.capacity / 2 := by
  grind [Slot.Admitted, Options.inlineKeyBytes, Options.capacity, Options.Legal]

theorem nodeOver_valid (legal : options.Legal) (rising : ValidSplit options height split) :
    ValidNode options (Valid options height) (nodeOver split) where
  shaped := rfl
  admitted := by simpa [nodeOver] using rising.slot
  children := by simp [nodeOver, rising.left, rising.right]
  holdsKey := Nat.one_pos
  fits := bytesOf_le_of_two (by simpa [nodeOver] using rising.slot.le_half legal) (Nat.le_succ 1)

theorem incorporate_wellFormed (valid : WellFormed options (Valid options height) node)
    (inRange : index ≤ node.slots.length) (rising : ValidSplit options height split) :
    WellFormed options (Valid options height) (incorporate ⟨node, index⟩ split) where
  shaped := by have := valid.shaped; simp [incorporate, SlotNode.Shaped]; omega
  admitted := by
    have := valid.admitted
    simp only [incorporate]
    grind [ValidSplit]
  children := by
    have := valid.children
    simp only [incorporate]
    grind [ValidSplit]

theorem bytesOf_incorporate :
    bytesOf (incorporate ⟨node, index⟩ split).slots = bytesOf node.slots + split.slot.sizeBytes := by
  have := bytesOf_take_add_drop node.slots index
  simp [incorporate]
  omega

/-- A good split restores what an overfull node lacks. -/
theorem splitAt_valid (formed : WellFormed options (Valid options height) node)
    (good : GoodSplit node.slots options.capacity index) : ValidSplit options (height + 1) (splitAt node index) := by
  obtain ⟨notFirst, notLast, leftFits, rightFits⟩ := good
  have := formed.shaped
  refine ⟨⟨_, rfl, ?left⟩, formed.admitted _ ?slot, ⟨_, rfl, ?right⟩⟩
  case slot => simp [splitAt, Nat.lt_of_succ_lt notLast]
  case left => exact {
    shaped := by simp [SlotNode.Shaped]; omega
    admitted := fun _ mem => formed.admitted _ (List.mem_of_mem_take mem)
    children := fun _ mem => formed.children _ (List.mem_of_mem_take mem)
    holdsKey := by simp; omega
    fits := leftFits }
  case right => exact {
    shaped := by simp [SlotNode.Shaped]; omega
    admitted := fun _ mem => formed.admitted _ (List.mem_of_mem_drop mem)
    children := fun _ mem => formed.children _ (List.mem_of_mem_drop mem)
    holdsKey := by simp; omega
    fits := rightFits }

theorem insertBottomUp_holds (legal : options.Legal) (policy : PromotionPolicy)
    (validPath : ValidPath options height path) (rising : ValidSplit options height split) :
    Holds options (applyEdit (insertBottomUp options.capacity policy path split))
      (Path.before path ++ split.slots ++ Path.after path) := by
  induction path generalizing height split with
  | nil =>
    exact ⟨⟨height + 1, _, rfl, nodeOver_valid legal rising⟩, by simp [insertBottomUp, applyEdit, slotsOf_nodeOver]⟩
  | cons turn above next =>
    obtain ⟨node, index⟩ := turn
    obtain ⟨valid, inRange, validPath⟩ := validPath
    have formed := incorporate_wellFormed valid.toWellFormed inRange rising
    have inOrder := slotsOf_incorporate (rising := split) valid.shaped inRange
    simp only [insertBottomUp]
    split
    next fits =>
      have holdsKey : 0 < (incorporate ⟨node, index⟩ split).slots.length := by simp [incorporate]; omega
      simpa [inOrder] using applyEdit_holds validPath ⟨_, rfl, formed, holdsKey, fits⟩
    next over =>
      have overfull : Overfull (incorporate ⟨node, index⟩ split).slots options.capacity := {
        over := Nat.not_le.1 over
        byOneEntry := bytesOf_incorporate ▸ Nat.add_le_add valid.fits (rising.slot.le_half legal)
        entriesFit := fun slot mem => (formed.admitted slot mem).le_half legal }
      have good := (nearestGoodSplit_spec overfull (askPolicy policy (incorporate ⟨node, index⟩ split))).1
      simpa [slots_splitAt formed.shaped (Nat.lt_of_succ_lt good.2.1), inOrder]
        using next validPath (splitAt_valid formed good)

end Drozdek
