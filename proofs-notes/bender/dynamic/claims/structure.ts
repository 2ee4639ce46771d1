// Section 5, from Equation 23 to Lemma 5.4.

import { claimsOf } from "../../../ledger/claim.ts";
import { proved } from "../../../ledger/proved.ts";
import { explored, verified } from "../evidence.ts";
import { emptyWindow, rootOverTheFloor } from "../witnesses.ts";

export const structureClaims = claimsOf("Bender", [
  {
    id: "bender/equation-23",
    where: "Equation 23",
    statement:
      "A node over keys of mean size K has f = max(2, ⌊B/K⌋) children. Equations 24 and 25 are its two cases.",
    verdict: "holds",
    corrected: "A definition.",
    evidence: [verified("fanout"), explored("fanout")],
  },
  {
    id: "bender/dynamic-groups",
    where: "Section 5, the groups",
    statement: "The first and last of f + 1 groups have N/(2f) keys each, and the others N/f.",
    verdict: "holds after rounding",
    corrected: "Group i starts at rank ⌊(2i - 1)N/(2f)⌋.",
    evidence: [proved("bender/group-sizes")],
  },
  {
    id: "bender/lemma-5.2",
    where: "Lemma 5.2",
    statement:
      "If K <= B/2, and each representative is at most β times its group's mean, the root holds at most βB bytes.",
    verdict: "holds after rounding",
    corrected: "True of the shortest keys of windows whose width is rounded up, to ⌈N/(βf)⌉.",
    evidence: [proved("bender/dynamic-root-size"), verified("root-size-short-keys")],
  },
  {
    id: "bender/lemma-5.3",
    where: "Lemma 5.3",
    statement: "If K > B/2, the root holds one key, of at most 2βK bytes.",
    verdict: "holds after rounding",
    corrected: "True of the shortest key of a window whose width is rounded up, to ⌈N/(2β)⌉.",
    evidence: [proved("bender/dynamic-root-size"), verified("root-size-long-keys")],
  },
  {
    id: "bender/lemma-5.3-blocks",
    where: "Lemma 5.3, the blocks",
    statement: "That key fits in ⌊2βK/B⌋ blocks.",
    verdict: "misprint",
    corrected: "It is the ceiling, as in the proof. The slip may lie in our copy of the text.",
    evidence: [rootOverTheFloor],
  },
  {
    id: "bender/lemma-5.4",
    where: "Lemma 5.4",
    statement: "More than (1 - 1/β)N/f keys of a group are shorter than β times its mean.",
    verdict: "holds after rounding",
    corrected: "Read N/f as the number of keys that the group has. We check whole β only.",
    evidence: [proved("bender/lemma-5.4")],
  },
  {
    id: "bender/dynamic-window",
    where: "Section 5, choosing a representative",
    statement:
      "The representative of group i is the shortest key whose rank lies between (i - 1/(2β))N/f and (i + 1/(2β))N/f.",
    verdict: "holds after rounding",
    corrected: "No rank need lie there. Take the ⌈N/(βf)⌉ keys in the middle of the group.",
    evidence: [emptyWindow, proved("bender/corollary-5.5")],
  },
]);
