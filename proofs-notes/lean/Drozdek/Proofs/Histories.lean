import Drozdek.Proofs.InsertBottomUp
import Drozdek.Proofs.Search
import Drozdek.Proofs.SortedList
/-! Each operation does to the tree what it does to the sorted list, and so every history does. -/
namespace Drozdek
open SortedList (Entries)

def entriesOf (slots : List Slot) : Entries := slots.map fun slot => (slot.key, slot.value)

/-- The tree is valid, and stands for this sorted list. -/
structure Represents (options : Options) (tree : Tree) (list : Entries) : Prop where
  valid : ∃ height, Valid options height tree.root
  entries : entriesOf (slotsOf tree.root) = list
  size : tree.size = list.length
  ascending : SortedList.Ascending list

variable {options : Options} {tree : Tree} {list : Entries}

theorem Represents.slotsAscend (represents : Represents options tree list) : Ascending (slotsOf tree.root) := by
  simpa [← represents.entries, entriesOf, SortedList.Ascending, Ascending, List.pairwise_map]
    using represents.ascending

/-- `set` changes one slot and leaves the others: the slots in `old`, none or one, give way to `new`. -/
theorem Represents.set_between {after : Tree} {left old right : List Slot} {new : Slot}
    (represents : Represents options tree list) (whole : slotsOf tree.root = left ++ old ++ right)
    (smaller : ∀ slot ∈ left, slot.key < new.key) (equal : ∀ slot ∈ old, slot.key = new.key)
    (larger : ∀ slot ∈ right, new.key < slot.key)
    (holds : Holds options after.root (left ++ new :: right)) (size : after.size + old.length = tree.size + 1) :
    Represents options after (SortedList.set list new.key new.value) := by
  have entries : SortedList.set list new.key new.value = entriesOf (left ++ new :: right) := by
    simp only [← represents.entries, whole, entriesOf, List.map_append, List.map_cons]
    exact Drozdek.set_between (by grind) (by grind) _ (by grind) _
  refine ⟨holds.1, by rw [entries, holds.2], ?_, ascending_set represents.ascending _ _⟩
  have := represents.size
  simp [← represents.entries, whole, entriesOf] at this
  simp [entries, entriesOf]
  omega

theorem Represents.get_between {left old right : List Slot} (represents : Represents options tree list)
    (whole : slotsOf tree.root = left ++ old ++ right)
    (smaller : ∀ slot ∈ left, slot.key < key) (larger : ∀ slot ∈ right, key < slot.key) :
    SortedList.get list key = SortedList.get (entriesOf old) key := by
  simp only [← represents.entries, whole, entriesOf, List.map_append]
  exact Drozdek.get_between (by grind) (by grind) _

/-- A slot that a search has found divides the tree's slots, and `replaceValue` changes that one alone. -/
theorem replaceValue_holds (validPath : ValidPath options height (⟨node, index⟩ :: above))
    (there : node.slots[index]? = some slot) :
    ∃ left right, Path.before above ++ slotsOf (some node) ++ Path.after above = left ++ [slot] ++ right ∧
      ∀ value, Holds options (applyEdit (replaceValue value (⟨node, index⟩ :: above)))
        (left ++ { slot with value } :: right) := by
  obtain ⟨valid, -, validPath⟩ := validPath
  obtain ⟨inRange, rfl⟩ := List.getElem?_eq_some_iff.1 there
  refine ⟨Path.before above ++ slotsOf (splitAt node index).left,
    slotsOf (splitAt node index).right ++ Path.after above,
    by simp [← slots_splitAt valid.shaped inRange, Split.slots, splitAt, inRange], fun value => ?_⟩
  let new := { node.slots[index] with value }
  have sameBytes : bytesOf (node.slots.set index new) = bytesOf node.slots := by
    rw [bytesOf, List.map_set, ← List.getElem_map Slot.sizeBytes (h := by simpa), List.set_getElem_self, bytesOf]
  have edited : ValidNode options (Valid options height) { node with slots := node.slots.set index new } := {
    shaped := by simpa [SlotNode.Shaped] using valid.shaped
    admitted := fun slot mem => (List.mem_or_eq_of_mem_set mem).elim (valid.admitted slot)
      (· ▸ valid.admitted node.slots[index] (List.getElem_mem inRange))
    children := valid.children
    holdsKey := by simpa using valid.holdsKey
    fits := sameBytes ▸ valid.fits }
  simpa [replaceValue, List.modify_eq_set, inRange, slotsOf_set_slot valid.shaped inRange, Split.slots]
    using applyEdit_holds validPath ⟨_, rfl, edited⟩

theorem Represents.get_and_set (legal : options.Legal) (represents : Represents options tree list)
    (key value : String) :
    tree.get key = SortedList.get list key ∧
    Represents options (tree.set options key value) (SortedList.set list key value) := by
  obtain ⟨_, valid⟩ := represents.valid
  have outcome := search_outcome valid represents.slotsAscend key
  unfold Tree.get Tree.set
  generalize search key tree.root = result at outcome
  cases outcome with
  | @absent path validPath whole smaller larger =>
    replace whole : slotsOf tree.root = Path.before path ++ [] ++ Path.after path := by simpa using whole
    have holds := insertBottomUp_holds legal options.policy (split := ⟨none, admit options key value, none⟩)
      validPath ⟨rfl, rfl, rfl⟩
    refine ⟨by rw [represents.get_between whole smaller larger]; rfl, ?_⟩
    exact represents.set_between (new := admit options key value) whole smaller (by simp) larger
      (by simpa [Split.slots, Tree.add] using holds) (by simp [Tree.add])
  | @present _ _ _ _ slot validPath whole there equal =>
    subst equal
    obtain ⟨left, right, divided, holds⟩ := replaceValue_holds validPath there
    rw [divided] at whole
    obtain ⟨smaller, larger⟩ : (∀ other ∈ left, other.key < slot.key) ∧ ∀ other ∈ right, slot.key < other.key := by
      have := whole ▸ represents.slotsAscend
      grind [Ascending]
    refine ⟨by rw [represents.get_between whole smaller larger]; simp [SortedList.get, entriesOf], ?_⟩
    exact represents.set_between (new := { slot with value }) whole smaller (by simp) larger
      (by simpa using holds value) (by simp)

theorem Tree.insert_eq (options : Options) (tree : Tree) (key value : String) :
    tree.insert options key value =
      if (tree.get key).isSome then (tree, false) else (tree.set options key value, true) := by
  grind [Tree.insert, Tree.get, Tree.set]

theorem Represents.insert (legal : options.Legal) (represents : Represents options tree list) (key value : String) :
    (tree.insert options key value).2 = (SortedList.get list key).isNone ∧
    Represents options (tree.insert options key value).1 (SortedList.insert list key value) := by
  obtain ⟨get, set⟩ := represents.get_and_set legal key value
  rw [Tree.insert_eq, SortedList.insert, get]
  cases SortedList.get list key <;> simpa

theorem history_represents (legal : options.Legal) (history : List Operation) :
    Represents options (treeAfter options history) (listAfter history) :=
  List.foldl_rel ⟨⟨0, rfl⟩, by simp [entriesOf], rfl, .nil⟩ fun
    | .set key value, _, _, _, represents => (represents.get_and_set legal key value).2
    | .insert key value, _, _, _, represents => (represents.insert legal key value).2

end Drozdek
