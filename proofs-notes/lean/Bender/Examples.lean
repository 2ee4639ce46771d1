import Bender.Theorems

/-! Each theorem is applied to a case that meets its premises, so none is true for lack of cases. -/
namespace Bender.Examples
open SortedList (Entries Ascending)

def entriesOf (keys : List String) : Entries := keys.map (·, "")

/-! ## The static tree. With B = 6, the root is over short keys, and its last child is over long ones. -/

def sorted : Entries := entriesOf ["a", "b", "c", "d", "e", "ffff", "ggg"]

def lastChild : Node := .inner ["ffff"] [.leaf (entriesOf ["e", "ffff"]), .leaf (entriesOf ["ggg"])]

def root : Node := .inner ["d"] [.leaf (entriesOf ["a", "b", "c", "d"]), lastChild]

theorem ascending : Ascending sorted := by unfold Ascending; decide

theorem hasRoot : (build 6 sorted).Has root := .self

theorem hasLastChild : (build 6 sorted).Has lastChild :=
  show root.Has lastChild from .under (.tail _ (.head _)) .self

example := (searchTree 6 sorted ascending).2 _ _ hasLastChild

example : (build 6 sorted).get "ggg" = some "" := (queries 6 sorted ascending "ggg" "z").1

example := baseCase 6 sorted lastChild ascending hasLastChild

example : keyBytes ["d"] < 6 :=
  rootSizeShortKeys 6 sorted _ _ ascending hasRoot (by simp [lastChild, Node.entries]; decide)

example := rootSizeLongKeys 6 sorted _ _ ascending hasLastChild (by simp [Node.entries]; decide)

example := childSizes 6 sorted _ _ ascending hasRoot

/-- Here 2 + B/K = 5.5, and log_5.5 7 is just under 8/7. -/
example := expectedSearchCost 6 sorted 8 7 (by decide) ascending (by decide) (by decide)

/-! ## The dynamic tree. With 26 keys, f = 2 and β = 2, two updates are allowed. One deletes the representative. -/

def alphabet : Entries := entriesOf ("abcdefghijklmnopqrstuvwxyz".toList.map String.singleton)

theorem canChoose : CanChoose 2 2 alphabet 1 :=
  ⟨by unfold Ascending; decide +kernel, by decide +kernel, by decide +kernel, by decide, by decide +kernel⟩

example : chooseRepresentative alphabet 2 1 2 = "m" := by decide +kernel

example := goodWhenChosen 2 2 alphabet 1 canChoose

example := goodAfterUpdates 2 2 alphabet 1 2 _ canChoose
  (.insert "hh" "" (.delete "m" .none (by decide +kernel)) (by decide +kernel)) (by decide +kernel)

/-- Corollary 5.5 needs its premise that no key is empty: this group's mean is 0, and no key is shorter than that. -/
example : ¬ IsGood { length := (2, 1), offCentre := (1, 4) } (entriesOf ["", "aaaaa"]) 2 1
    (chooseRepresentative (entriesOf ["", "aaaaa"]) 2 1 2) := fun good => absurd good.1 (by decide)

end Bender.Examples
