import Drozdek.Proofs.Histories
/-! A theorem for each statement of Statements.lean. -/
namespace Drozdek

theorem equals_sorted_list : EqualsSortedList := fun _ history legal =>
  have represents := history_represents legal history
  ⟨represents.entries, represents.size, fun key value =>
    ⟨(represents.get_and_set legal key value).1, (represents.insert legal key value).1⟩⟩

theorem keeps_order : KeepsOrder := fun _ history legal =>
  have ⟨⟨_, valid⟩, entries, _, ascending⟩ := history_represents legal history
  ⟨fun _ has => (valid.everyNode has).elim fun _ node => node.shaped,
    show SortedList.Ascending (entriesOf _) from entries ▸ ascending⟩

theorem keeps_capacity : KeepsCapacity := fun _ history legal _ has =>
  have ⟨_, valid⟩ := (history_represents legal history).valid
  have ⟨_, node⟩ := valid.everyNode has
  ⟨List.ne_nil_of_length_pos node.holdsKey, node.fitsBlock legal⟩

theorem keeps_equal_depth : KeepsEqualDepth := fun _ history legal =>
  have ⟨height, valid⟩ := (history_represents legal history).valid
  ⟨height, valid.hasHeight⟩

theorem splits_at_nearest_good : SplitsAtNearestGood := fun _ wanted _ overfull =>
  nearestGoodSplit_spec overfull wanted

theorem quarters_leaves_fourths : QuartersLeavesFourths := by
  intro entryBytes three
  simp only [quarters, middleKey]
  split <;> omega

end Drozdek
