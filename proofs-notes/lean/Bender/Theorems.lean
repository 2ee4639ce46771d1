import Bender.Proofs.ExpectedCost
import Bender.Proofs.Representatives

/-! Each statement of `Statements.lean` is a theorem. -/
namespace Bender

theorem searchTree : SearchTree := fun blockSize sorted ascending =>
  ⟨build_entries sorted, fun pivots children =>
    atEveryInnerNode_of_root (claim := fun _ _ pivots children => Separates pivots (children.map Node.entries))
      (fun ascending inner => by simpa [Function.comp_def] using greedySets_separated ascending inner)
      blockSize sorted pivots children ascending⟩

theorem queries : Queries := fun _ _ ascending key high =>
  ⟨build_get ascending key, build_rank ascending key, build_range ascending key high⟩

theorem baseCase : BaseCase := by
  intro blockSize sorted node ascending has
  obtain ⟨under, _, rfl⟩ := subtree_is_built ascending has
  rw [build_entries]
  exact ⟨fun leaf => Decidable.byContradiction fun inner => (nomatch build_inner inner ▸ leaf), build_leaf⟩

theorem rootSizeShortKeys : RootSizeShortKeys := atEveryInnerNode_of_root root_size_of_short_keys

theorem rootSizeLongKeys : RootSizeLongKeys := atEveryInnerNode_of_root root_size_of_long_keys

theorem childSizes : ChildSizes := atEveryInnerNode_of_root fun _ inner =>
  ⟨by simpa [pivotKeys] using greedyPivots_length_le _ _, by simpa [greedySets] using (greedyPivots_spaced inner).sizes⟩

theorem expectedSearchCost : ExpectedSearchCost := fun _ _ _ _ => expected_cost

theorem goodWhenChosen : GoodWhenChosen := good_when_chosen

theorem goodAfterUpdates : GoodAfterUpdates := good_after_updates

end Bender
