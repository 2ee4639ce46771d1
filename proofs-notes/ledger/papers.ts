import type { Paper } from "./claim.ts";

/** The publications, in the ledger's order. */
export const papers: Readonly<Record<Paper, { readonly authors: string; readonly title: string }>> = {
  Schwering: { authors: "Schwering", title: "Space-Efficient Bounded-Entry B⁺-Tree" },
  Bender: {
    authors: "Bender, Ebrahimi, Hu and Kuszmaul",
    title: "B-Trees and Cache-Oblivious B-Trees with Different-Sized Atomic Keys",
  },
  Drozdek: { authors: "Drozdek and Vujanović", title: "Atomic-key B-trees" },
  Edelman: { authors: "Edelman", title: "Practical B-tree design" },
};
