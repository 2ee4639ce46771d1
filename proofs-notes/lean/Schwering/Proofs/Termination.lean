import Schwering.Proofs.Procedures
/-!
An edit ends, and leaves a balanced tree. The induction is on the number of entries in the edited level, not on the
height: a level of k ≥ 2 nodes has 2k entries or more, and its two edits meet k and at most k + 1 entries above.
-/
namespace Schwering
variable {config : Config}

@[simp] theorem bottom_growRootIfOverfull (root : Node) : (growRootIfOverfull config root).bottom = root := by
  unfold growRootIfOverfull; split <;> simp [Tree.bottom]

theorem growRootIfOverfull_balanced (roomy : 8 ≤ config.capacity) {root : Node} (fit : AllFit config root)
    (bounded : totalBytes config root ≤ config.capacity + config.capacity / 4) :
    Balanced config (growRootIfOverfull config root) := by
  unfold growRootIfOverfull; split
  next small => exact ⟨fit, small⟩
  next overfull =>
    have allowed := halves_allowed roomy fit (by omega) (by omega)
    have left : ValidNode config (leftHalf config root) := ⟨fit.take _, allowed.1⟩
    have right : ValidNode config (rightHalf config root) := ⟨fit.drop _, allowed.2⟩
    have leftFits := left.innerEntry_fits roomy
    have rightFits := right.innerEntry_fits roomy
    refine balanced_level.2 ⟨by simp [left, right], by simp, rfl, by simp [leftFits, rightFits], ?_⟩
    have := leftFits.1; have := rightFits.1
    simp; omega

@[simp] theorem bottom_dropRootIfSingle (nodes : List Node) (above : Tree) :
    (dropRootIfSingle nodes above).bottom = nodes.flatten := by
  unfold dropRootIfSingle; split <;> simp [Tree.bottom]

theorem dropRootIfSingle_balanced {nodes : List Node} {above : Tree} (valid : ∀ node ∈ nodes, ValidNode config node)
    (nonempty : nodes ≠ []) (separators : above.bottom = nodes.map innerEntry) (balanced : Balanced config above) :
    Balanced config (dropRootIfSingle nodes above) :=
  match nodes with
  | [node] => have valid := valid node List.mem_cons_self; ⟨valid.fit, valid.allowed.1⟩
  | _ :: _ :: _ => balanced_level.2 ⟨valid, by simp, separators, balanced⟩

/-- With this much fuel, every legal edit of a level with fewer entries ends as it should. -/
def EditsEnd (config : Config) (fuel : Nat) : Prop :=
  ∀ {tree : Tree} {edit : Edit}, Balanced config tree → edit.Legal config tree.bottom.length →
    tree.bottom.length < fuel →
    ∃ edited, applyEdit config fuel tree edit = some edited ∧ Balanced config edited ∧
      edited.bottom = edit.apply tree.bottom

theorem EditsEnd.inSequence {fuel : Nat} (each : EditsEnd config fuel) {edits : List Edit} {tree : Tree}
    {goal : List Entry} (balanced : Balanced config tree) (leads : Leads config tree.bottom edits goal)
    (enough : tree.bottom.length + edits.length ≤ fuel) :
    ∃ edited, edits.foldlM (applyEdit config fuel) tree = some edited ∧ Balanced config edited ∧
      edited.bottom = goal := by
  induction edits generalizing tree with
  | nil => exact ⟨tree, rfl, balanced, leads⟩
  | cons edit later ih =>
    rw [List.length_cons] at enough
    obtain ⟨next, result, balancedNext, bottom⟩ := each balanced leads.1 (by omega)
    have := edit.length_apply_le tree.bottom
    simpa [result] using ih balancedNext (bottom ▸ leads.2) (by rw [bottom]; omega)

theorem edits_end (roomy : 8 ≤ config.capacity) (fuel : Nat) : EditsEnd config fuel := by
  induction fuel with
  | zero => intro _ _ _ _ _; omega
  | succ fuel ih =>
    intro tree edit balanced legal enough
    cases tree with
    | root node =>
      have grown := legal.totalBytes_le
      exact ⟨_, rfl, growRootIfOverfull_balanced roomy (legal.allFit balanced.1)
        (Nat.le_trans grown (Nat.add_le_add_right balanced.2 _)), bottom_growRootIfOverfull _⟩
    | level nodes above =>
      obtain ⟨valid, several, separators, balancedAbove⟩ := balanced_level.1 balanced
      obtain ⟨repair, repaired, mends⟩ := level_repaired roomy valid several legal
      have fewerAbove : above.bottom.length + repair.edits.length ≤ fuel := by
        have := twice_as_many_entries roomy valid
        have := mends.atMostTwo
        rw [separators, List.length_map]; simp only [Tree.bottom] at enough; omega
      obtain ⟨newAbove, edited, balancedAbove, separators⟩ :=
        EditsEnd.inSequence ih balancedAbove (separators ▸ mends.leads) fewerAbove
      refine ⟨dropRootIfSingle repair.nodes newAbove, by simp [applyEdit, repaired, edited],
        dropRootIfSingle_balanced mends.valid mends.nonempty separators balancedAbove, ?_⟩
      rw [bottom_dropRootIfSingle, mends.sameEntries, List.flatten_singleton]; rfl

end Schwering
