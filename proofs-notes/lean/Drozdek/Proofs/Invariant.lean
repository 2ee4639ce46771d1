import Drozdek.Statements
import Drozdek.Proofs.InOrder
/-! The invariant of a tree's shape and sizes, what it gives a reader, and that an edit keeps it. -/
namespace Drozdek

/-- The slot has the size that `admit` gives to its key. -/
def Slot.Admitted (options : Options) (slot : Slot) : Prop :=
  slot.sizeBytes = min slot.key.utf8ByteSize options.inlineKeyBytes + options.pointerSize

/-- All that is asked of a node but its fill. `valid` is asked of its children. -/
structure WellFormed (options : Options) (valid : Subtree → Prop) (node : SlotNode) : Prop where
  shaped : node.Shaped
  admitted : ∀ slot ∈ node.slots, slot.Admitted options
  children : ∀ child ∈ node.children, valid child

structure ValidNode (options : Options) (valid : Subtree → Prop) (node : SlotNode) : Prop
    extends WellFormed options valid node where
  holdsKey : 0 < node.slots.length
  fits : bytesOf node.slots ≤ options.capacity

/-- The invariant of a subtree of the given height. Order is kept apart, as a fact about `slotsOf`. -/
def Valid (options : Options) : Nat → Subtree → Prop
  | 0, subtree => subtree = none
  | height + 1, subtree => ∃ node, subtree = some node ∧ ValidNode options (Valid options height) node

/-- The path goes down through valid nodes, to the place of a subtree of the given height. -/
def ValidPath (options : Options) : Nat → Path → Prop
  | _, [] => True
  | height, ⟨node, index⟩ :: above =>
    ValidNode options (Valid options height) node ∧ index ≤ node.slots.length ∧
      ValidPath options (height + 1) above

/-- The subtree is valid, and these are its slots. -/
def Holds (options : Options) (subtree : Subtree) (slots : List Slot) : Prop :=
  (∃ height, Valid options height subtree) ∧ slotsOf subtree = slots

theorem applyEdit_holds (path : ValidPath options height above) (valid : Valid options height subtree) :
    Holds options (applyEdit ⟨above, subtree⟩) (Path.before above ++ slotsOf subtree ++ Path.after above) := by
  induction above generalizing height subtree with
  | nil => exact ⟨⟨height, valid⟩, by simp [applyEdit]⟩
  | cons turn above next =>
    obtain ⟨node, index⟩ := turn
    obtain ⟨parent, inRange, path⟩ := path
    have edited : ValidNode options (Valid options height) { node with children := node.children.set index subtree } :=
      { parent with
        shaped := by simpa [SlotNode.Shaped] using parent.shaped
        children := fun child mem => (List.mem_or_eq_of_mem_set mem).elim (parent.children child) (· ▸ valid) }
    simpa [applyEdit, slotsOf_set_child parent.shaped inRange] using next path ⟨_, rfl, edited⟩

theorem Valid.hasHeight (valid : Valid options height subtree) : HasHeight subtree height := by
  induction height generalizing subtree with
  | zero => exact valid
  | succ height next =>
    obtain ⟨node, rfl, valid⟩ := valid
    exact ⟨node, rfl, fun child mem => next (valid.children child mem)⟩

theorem Valid.everyNode (valid : Valid options height subtree) (has : HasNode subtree node) :
    ∃ height, ValidNode options (Valid options height) node := by
  induction has generalizing height with
  | root =>
    match height, valid with
    | height + 1, ⟨_, rfl, valid⟩ => exact ⟨height, valid⟩
  | inChild mem _ next =>
    match height, valid with
    | height + 1, ⟨_, rfl, valid⟩ => exact next (valid.children _ mem)

/-- The model's sum of slot sizes is the block's bytes, less the first pointer. -/
theorem ValidNode.fitsBlock (legal : options.Legal) (valid : ValidNode options below node) :
    nodeBytes options node ≤ options.blockSize := by
  have longest : (options.blockSize - 3 * options.pointerSize) / 2 = options.inlineKeyBytes := by
    grind [Options.inlineKeyBytes, Options.capacity]
  have bytes (slots : List Slot) (admitted : ∀ slot ∈ slots, slot.Admitted options) : bytesOf slots =
      (slots.map (min ·.key.utf8ByteSize options.inlineKeyBytes)).sum + slots.length * options.pointerSize := by
    induction slots <;> simp_all [bytesOf, Slot.Admitted, Nat.succ_mul] <;> omega
  have := bytes node.slots valid.admitted
  have := valid.fits
  rw [nodeBytes, longest, valid.shaped, Nat.succ_mul]
  simp only [Options.capacity, Options.Legal] at *
  omega

end Drozdek
