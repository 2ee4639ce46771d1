import Schwering.CostlyDelete.Windows
/-! A procedure reads only a node and its two neighbours. So it acts on a window as it does within a longer level. -/
namespace Schwering.CostlyDelete
variable {config : Config} (before after : List Node)

def framed (repair : Repair) : Repair := ⟨before ++ repair.nodes ++ after, repair.edits.map (shift before.length)⟩

theorem locate_skips {nodes : List Node} (nonempty : nodes ≠ []) (place : Nat) (left : List Node) :
    locate (before ++ nodes) (place + before.flatten.length) left = locate nodes place (before.reverse ++ left) := by
  induction before generalizing left with
  | nil => rfl
  | cons node before ih =>
    rw [List.cons_append, locate, List.flatten_cons, List.length_append, if_neg (by simp [nonempty]; omega),
      show place + (node.length + before.flatten.length) - node.length = place + before.flatten.length by omega, ih]
    simp

theorem locate_within (further : List Node) {nodes left : List Node} {place : Nat}
    (inner : (locate nodes place left).neighbours.right ≠ []) :
    locate (nodes ++ after) place (left ++ further) =
      let position := locate nodes place left
      { position with neighbours := ⟨position.neighbours.left ++ further, position.neighbours.right ++ after⟩ } := by
  induction nodes generalizing place left with
  | nil => exact absurd rfl inner
  | cons node right ih =>
    by_cases last : right = []
    · simp [locate, last] at inner
    by_cases inside : place < node.length
    · simp [locate, inside]
    · simp only [locate, List.cons_append, List.append_eq_nil_iff, inside, last, false_and, or_self,
        if_false] at inner ⊢
      exact ih inner

section
variable (left right : List Node) (node other : Node)
attribute [local simp] framed shift synchronize Neighbours.around Neighbours.place Nat.add_right_comm

theorem keep_framed : keep ⟨left ++ before.reverse, right ++ after⟩ node =
    framed before after (keep ⟨left, right⟩ node) := by
  simp [keep]

theorem split_framed : split config ⟨left ++ before.reverse, right ++ after⟩ node =
    framed before after (split config ⟨left, right⟩ node) := by simp [split]

theorem tryKeep_framed : tryKeep config ⟨left ++ before.reverse, right ++ after⟩ node =
    (tryKeep config ⟨left, right⟩ node).map (framed before after) := by simp only [tryKeep, keep_framed, Option.map_if]

theorem tryMerge_framed : tryMerge config ⟨left ++ before.reverse, right ++ after⟩ node other =
    (tryMerge config ⟨left, right⟩ node other).map (framed before after) := by simp [tryMerge]

theorem tryRedistribute_framed : tryRedistribute config ⟨left ++ before.reverse, right ++ after⟩ node other =
    (tryRedistribute config ⟨left, right⟩ node other).map (framed before after) := by simp [tryRedistribute]

theorem withLeft_framed {attempt : Neighbours → Node → Node → Option Repair} (hasLeft : left ≠ [])
    (commutes : ∀ left right node other, attempt ⟨left ++ before.reverse, right ++ after⟩ node other =
      (attempt ⟨left, right⟩ node other).map (framed before after)) :
    withLeft attempt ⟨left ++ before.reverse, right ++ after⟩ node =
      (withLeft attempt ⟨left, right⟩ node).map (framed before after) :=
  match left with | _ :: _ => commutes ..

theorem withRight_framed {attempt : Neighbours → Node → Node → Option Repair} (hasRight : right ≠ [])
    (commutes : ∀ left right node other, attempt ⟨left ++ before.reverse, right ++ after⟩ node other =
      (attempt ⟨left, right⟩ node other).map (framed before after)) :
    withRight attempt ⟨left ++ before.reverse, right ++ after⟩ node =
      (withRight attempt ⟨left, right⟩ node).map (framed before after) :=
  match right with | _ :: _ => commutes ..
end

theorem handleChange_framed {window : List Node} {place : Nat} (change : Change)
    (hasLeft : (locate window place).neighbours.left ≠ []) (hasRight : (locate window place).neighbours.right ≠ []) :
    handleChange config (locate (before ++ window ++ after) (place + before.flatten.length)) change =
      (handleChange config (locate window place) change).map (framed before after) := by
  have nonempty : window ≠ [] := by rintro rfl; exact hasRight rfl
  rw [List.append_assoc, locate_skips before (by simp [nonempty]), List.append_nil,
    ← List.nil_append before.reverse, locate_within after _ hasRight]
  generalize locate window place = position at *
  obtain ⟨⟨left, right⟩, node, index⟩ := position
  cases change <;>
    simp only [handleChange, handleIncrease, handleDecrease, keep_framed, split_framed, tryKeep_framed,
      withLeft_framed before after _ _ _ hasLeft (tryMerge_framed before after),
      withLeft_framed before after _ _ _ hasLeft (tryRedistribute_framed before after),
      withRight_framed before after _ _ _ hasRight (tryMerge_framed before after),
      withRight_framed before after _ _ _ hasRight (tryRedistribute_framed before after),
      Option.orElse_eq_orElse, Option.orElse_eq_or, Option.map_or, Option.map_some, apply_ite (Option.map _)]

end Schwering.CostlyDelete
