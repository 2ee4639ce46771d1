/**
 * The results of the evidence that needs Z3, Berkeley DB or Lean, for a user who lacks the tool. The tests fail if a
 * run gives another.
 */
export const recordedResults: Readonly<Record<string, string>> = {
  "bender/berkeley-db": "depths 8 and 3",
  "bender/corollary-5.5": "10 conclusions proved; the premises can be met; 5 weakened premises refuted",
  "bender/dynamic-root-size": "2 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "bender/group-sizes": "6 conclusions proved; the premises can be met; 3 weakened premises refuted",
  "bender/lemma-5.4": "1 conclusion proved; the premises can be met; 1 weakened premise refuted",
  "bender/lemma-5.6": "4 conclusions proved; the premises can be met; 4 weakened premises refuted",
  "bender/lemma-5.8": "14 conclusions proved; the premises can be met; 5 weakened premises refuted",
  "drozdek/quarters": "1 conclusion proved; the premises can be met; 1 weakened premise refuted",
  "drozdek/safe-sizes": "1 conclusion proved; the premises can be met; 2 weakened premises refuted",
  "edelman/borrow": "2 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "edelman/finalize": "2 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "edelman/merge": "2 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "edelman/minimum": "4 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "edelman/split": "3 conclusions proved; the premises can be met; 1 weakened premise refuted",
  lean: "Lean's kernel accepts the proofs, and they use no axiom beyond its three standard ones",
  "schwering/best-minimum-fill": "8 conclusions proved; the premises can be met; 4 weakened premises refuted",
  "schwering/optimal-split": "5 conclusions proved; the premises can be met; 4 weakened premises refuted",
  "schwering/remark-1": "3 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "schwering/remark-2": "2 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "schwering/theorem-1": "7 conclusions proved; the premises can be met; 4 weakened premises refuted",
  "schwering/theorem-1-seven-eighths":
    "3 conclusions proved; the premises can be met; 2 weakened premises refuted",
  "schwering/theorem-2": "11 conclusions proved; the premises can be met; 5 weakened premises refuted",
};
