import { plural } from "../../spec/messages.ts";
import { leanProofOf } from "../lean-theorems.ts";
import { type Claim, type Paper, type Verdict, verdicts } from "./claim.ts";
import { type Evidence, grades } from "./evidence.ts";
import { anchor, link, table, text } from "./markdown.ts";
import { papers } from "./papers.ts";
import { SHORTHAND } from "./shorthand.ts";

const GENERATED =
  "<!-- biome-ignore-all format: generated from the claims by `npm run ledger`. Edit the claims, not this page. -->";

const PARAPHRASE = "the paper, in our words";

const paperNames = Object.keys(papers) as Paper[];
const verdictNames = Object.keys(verdicts) as Verdict[];

/** proofs-notes/ledger.md */
export function ledgerPage(claims: readonly Claim[]): string {
  const count = (paper: Paper, verdict: Verdict): string =>
    String(claims.filter((claim) => claim.paper === paper && claim.verdict === verdict).length);
  return page([
    "# The ledger",
    `${plural(claims.length, "claim")} of four papers, each with a verdict and its evidence. ` +
      "`btree-spec claims ID` reruns the evidence of one. The [errata](errata.md) pick out what is wrong.",
    table(
      ["paper", ...verdictNames],
      paperNames.map((paper) => [
        link(papers[paper].authors, `#${anchor(papers[paper].authors)}`),
        ...verdictNames.map((verdict) => count(paper, verdict)),
      ]),
    ),
    table(["verdict", "meaning"], Object.entries(verdicts)),
    table(["grade of evidence", "meaning"], Object.entries(grades)),
    "All that is exhausted, tested or measured also names a wrong tree or statement, which the same check must reject on every rerun.",
    SHORTHAND,
    ...paperNames.flatMap((paper) =>
      paperSection(
        paper,
        claims.filter((claim) => claim.paper === paper),
      ),
    ),
  ]);
}

function paperSection(paper: Paper, claims: readonly Claim[]): string[] {
  const rows = claims.map(({ id, where, verdict, evidence }) => [
    link(id, `#${anchor(id)}`),
    text(where),
    verdict,
    gradesOf(evidence),
  ]);
  return [
    `## ${papers[paper].authors}`,
    `*${papers[paper].title}*`,
    table(["id", "place", "verdict", "evidence"], rows),
    ...claims.flatMap((claim) => [
      `### ${claim.id}`,
      `**${text(claim.where)}: ${claim.verdict}.** ${text(claim.statement)}`,
      ...(claim.inferred ? [inference(claim)] : []),
      ...(claim.corrected ? [`**${correctionLabel(claim)}.** ${text(claim.corrected)}`] : []),
      ...(claim.breaks ? [`**In an implementation.** ${text(claim.breaks)}`] : []),
      claim.evidence.map(evidenceItem).join("\n"),
    ]),
  ];
}

/** proofs-notes/errata.md */
export function errataPage(claims: readonly Claim[]): string {
  const breaking = claims.filter((claim) => claim.breaks);
  const rest = (heading: string, verdict: Verdict): string[] => [
    `## ${heading}`,
    verdicts[verdict],
    table(
      ["place", PARAPHRASE, verdict === "left undefined" ? "our reading" : "corrected"],
      claims
        .filter((claim) => claim.verdict === verdict && !claim.breaks)
        .map((claim) => [entryLink(claim), paraphrase(claim), text(claim.corrected ?? "")]),
    ),
  ];
  const holding = claims.filter(({ verdict }) => verdict === "holds" || verdict === "holds after rounding");
  return page([
    "# Errata",
    `Of the ${claims.length} claims in the [ledger](ledger.md), ${holding.length} hold, as ` +
      "printed or after rounding. These findings matter most:",
    claims
      .flatMap((claim) => (claim.headline ? [`- ${text(claim.headline)} (${entryLink(claim)})`] : []))
      .join("\n"),
    "The rest of this page lists all that a reader should correct or fill in, first what would break a program. It " +
      "judges the papers' text, not their authors' own programs, and the authors have not reviewed it. We worked " +
      "from text extracted from the PDFs, so check a lone floor or ceiling against the original.",
    "## What would break an implementation",
    table(
      ["place", "what goes wrong", PARAPHRASE, "repair"],
      breaking.map((claim) => [
        `${entryLink(claim)}: ${claim.verdict}`,
        `**${text(claim.breaks ?? "")}**`,
        paraphrase(claim),
        text(claim.corrected ?? ""),
      ]),
    ),
    "Each link leads to the witness, and `btree-spec claims ID` runs it.",
    ...rest("Other false statements", "false"),
    ...rest("Gaps", "left undefined"),
    ...rest("Misprints", "misprint"),
    ...rest("Rounding", "holds after rounding"),
  ]);
}

const inference = ({ inferred = "" }: Claim): string => `**Our inference.** ${text(inferred)}`;

function paraphrase(claim: Claim): string {
  return claim.inferred ? `${text(claim.statement)} ${inference(claim)}` : text(claim.statement);
}

export function gradesOf(evidence: readonly Evidence[]): string {
  return [...new Set(evidence.map(({ grade, theorem }) => (theorem ? "proved in Lean" : grade)))].join(", ");
}

export function correctionLabel({ verdict }: Claim): string {
  if (verdict === "holds") return "Note";
  return verdict === "left undefined" ? "Our reading" : "Corrected";
}

function evidenceItem({ grade, summary, rules, proof, theorem, subject, notes, rejects }: Evidence): string {
  const pointers = [
    proof && `\`btree-spec prove ${proof}\``,
    theorem && `\`btree-spec prove ${leanProofOf(theorem).id}\``,
    subject && `subject \`${subject}\``,
    ...(rules ?? []).map((rule) => `\`${rule}\``),
    notes && link(text(notes.heading), `${notes.page}#${anchor(notes.heading)}`),
  ].filter(Boolean);
  const control = rejects ? ` It rejects ${text(rejects.summary)}.` : "";
  return `- *${grade}*: ${text(summary)}${control}${pointers.length > 0 ? ` (${pointers.join(", ")})` : ""}`;
}

function entryLink({ id, paper, where }: Claim): string {
  return link(`${paper}, ${text(where)}`, `ledger.md#${anchor(id)}`);
}

function page(blocks: readonly string[]): string {
  return `${[GENERATED, ...blocks].join("\n\n")}\n`;
}
