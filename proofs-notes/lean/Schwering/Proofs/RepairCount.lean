import Schwering.Proofs.Termination
/-! The repairs of an edit are linear in the entries of its level, by the same induction that shows that it ends. -/
namespace Schwering
variable {config : Config}

theorem repairs_le (roomy : 8 ≤ config.capacity) (fuel : Nat) {tree : Tree} {edit : Edit}
    (balanced : Balanced config tree) (legal : edit.Legal config tree.bottom.length)
    (enough : tree.bottom.length < fuel) : repairs config fuel tree edit ≤ 2 * (tree.bottom.length - 2) + 1 := by
  induction fuel generalizing tree edit with
  | zero => omega
  | succ fuel ih =>
    have here := Bool.toNat_le (edit.needsRepair config tree.bottom)
    cases tree with
    | root node => simp only [repairs]; omega
    | level nodes above =>
      obtain ⟨valid, several, separators, balancedAbove⟩ := balanced_level.1 balanced
      obtain ⟨repair, repaired, mends⟩ := level_repaired roomy valid several legal
      have twice : 2 * nodes.length ≤ (Tree.level nodes above).bottom.length := twice_as_many_entries roomy valid
      have entriesAbove : above.bottom.length = nodes.length := by rw [separators, List.length_map]
      have leads := separators ▸ mends.leads
      simp only [repairs, repaired, Option.elim_some]
      match repair.edits, mends.atMostTwo, leads with
      | [], _, _ => simp only [totalOver]; omega
      | first :: later, atMostTwo, ⟨legalFirst, leads⟩ =>
        have firstCost := ih balancedAbove legalFirst (by omega)
        obtain ⟨next, result, balancedNext, bottom⟩ := edits_end roomy fuel balancedAbove legalFirst (by omega)
        have oneMore := bottom ▸ first.length_apply_le above.bottom
        simp only [totalOver, result, Option.elim_some]
        match later, atMostTwo, bottom ▸ leads with
        | [], _, _ => simp only [totalOver]; omega
        | [second], _, ⟨legalSecond, _⟩ =>
          have secondCost := ih balancedNext legalSecond (by omega)
          simp only [totalOver]
          cases applyEdit config fuel next second <;> simp only [Option.elim] <;> omega

end Schwering
