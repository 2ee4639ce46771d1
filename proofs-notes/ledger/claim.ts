import type { Evidence } from "./evidence.ts";

/** The first author's surname. */
export type Paper = "Schwering" | "Bender" | "Drozdek" | "Edelman";

export const verdicts = {
  holds: "True as printed, as far as its evidence reaches.",
  "holds after rounding": "True once a quantity that the paper treats as whole is rounded as the entry says.",
  misprint: "A slip of the pen, whose intended reading is clear from the paper itself.",
  false: "Wrong in substance: a witness contradicts it.",
  "left undefined": "The paper omits something that is needed to implement or to check it.",
} as const;

export type Verdict = keyof typeof verdicts;

interface Statement {
  /** Stable, since people cite it: "schwering/theorem-1", "bender/lemma-5.8". */
  readonly id: string;
  /** Exact enough to find the sentence: "Lemma 5.8", "Procedure 3, step 4". */
  readonly where: string;
  /** What the paper says, in our words, with each of its quantifiers and conditions. */
  readonly statement: string;
  /** Whatever the verdict rests on that we read into the paper, and that it does not say. */
  readonly inferred?: string;
  /** Only for the few findings that open the errata: the finding in a sentence or two. */
  readonly headline?: string;
  /** Only if a program written to the letter of the paper would fail: what its user would see. */
  readonly breaks?: string;
  readonly evidence: readonly Evidence[];
}

/** `corrected` is the statement that is true, or the choice that we made where the paper is silent. */
type Judgement =
  | { readonly verdict: "holds"; readonly corrected?: string }
  | { readonly verdict: Exclude<Verdict, "holds">; readonly corrected: string };

export type Claim = Statement & Judgement & { readonly paper: Paper };

export function claimsOf(paper: Paper, entries: readonly (Statement & Judgement)[]): Claim[] {
  return entries.map((entry) => ({
    ...entry,
    paper,
    evidence: entry.evidence.map((evidence) => gradedUnder(entry.verdict, evidence)),
  }));
}

/** Only these verdicts say that the paper prints something untrue. */
export const accuses = (verdict: Verdict): boolean => verdict === "false" || verdict === "misprint";

/** Under any other verdict, a witness tells against a reading, and must not be cited against the paper. */
function gradedUnder(verdict: Verdict, evidence: Evidence): Evidence {
  return evidence.grade === "refuted" && !accuses(verdict) ? { ...evidence, grade: "illustrated" } : evidence;
}
