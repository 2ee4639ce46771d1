import Schwering.Proofs.Counts
import Schwering.Proofs.Search
import Schwering.Proofs.SortedList
/-! A tree that represents a list answers every query as the list does. -/
namespace Schwering

@[simp] theorem pair?_leafEntry (pair : String × String) : (leafEntry pair).pair? = some pair := rfl

namespace Represents
variable {config : Config} {tree : Tree} {list : SortedList.Entries} (represents : Represents config tree list)
include represents

theorem length_eq : tree.bottom.length = list.length := by rw [represents.leaves, List.length_map]

theorem size_eq : tree.size = list.length := by
  rw [represents.balanced.size_eq, represents.leaves, totalCount_leaves]

theorem at_eq (index : Nat) : tree.at index = list[index]? := by
  rw [Tree.at, represents.size_eq, represents.balanced.placeByIndex_eq, represents.leaves, skip_leaves]
  split
  next inside => simp [Nat.min_eq_left (Nat.le_of_lt inside), inside]
  next beyond => simp [beyond]

variable (roomy : 8 ≤ config.capacity)
include roomy

theorem ordered : Ordered tree :=
  represents.balanced.ordered roomy (represents.leaves ▸ List.pairwise_map.2 represents.ascending)

theorem search_eq (key : String) : search key tree = SortedList.rank list key := by
  rw [represents.balanced.search_eq roomy (represents.ordered roomy), represents.leaves, firstNotBelow,
    List.takeWhile_map, List.length_map]
  exact (cut_at_rank represents.ascending key).1

theorem get_eq (key : String) : tree.get key = SortedList.get list key := by
  rw [Tree.get, represents.search_eq roomy, represents.leaves, ← get_at_rank represents.ascending, List.getElem?_map]
  cases list[SortedList.rank list key]? <;> rfl

theorem scan_eq (low : String) : tree.scan low = list.drop (SortedList.rank list low) := by
  rw [Tree.scan, represents.search_eq roomy, represents.leaves, ← List.map_drop, List.filterMap_map]
  exact List.filterMap_some

theorem entries_eq : tree.entries = list := by rw [Tree.entries, represents.scan_eq roomy, rank_empty_key]; rfl

theorem range_eq (low high : String) : tree.range low high = SortedList.range list low high := by
  rw [Tree.range, represents.scan_eq roomy, range_from_rank represents.ascending]

theorem rank_eq (key : String) : tree.rank key = SortedList.rank list key := by
  rw [Tree.rank, represents.balanced.rankOf_eq, represents.search_eq roomy, represents.leaves, ← List.map_take,
    totalCount_leaves, List.length_take_of_le rank_le_length]

end Represents
end Schwering
