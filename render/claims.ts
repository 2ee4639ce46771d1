import type { Claim } from "../proofs-notes/ledger/claim.ts";
import type { Evidence } from "../proofs-notes/ledger/evidence.ts";
import { correctionLabel, gradesOf } from "../proofs-notes/ledger/pages.ts";
import { papers } from "../proofs-notes/ledger/papers.ts";
import type { Rerun } from "../proofs-notes/ledger/rerun.ts";
import { SHORTHAND } from "../proofs-notes/ledger/shorthand.ts";
import { plural } from "../spec/messages.ts";
import { rules } from "../spec/profiles.ts";
import { paragraph } from "./prose.ts";
import { aligned, bold, dim, green, red, yellow } from "./terminal.ts";

const MARGIN = 13;
const LONGEST_WITNESS = 600;

export function claimList(claims: readonly Claim[]): string[] {
  if (claims.length === 0) return ["No claim matches."];
  const sections = Object.entries(papers).flatMap(([paper, { authors, title }]) => {
    const rows = claims
      .filter((claim) => claim.paper === paper)
      .map(({ id, where, verdict, evidence }) => [id, verdict, gradesOf(evidence), where]);
    return rows.length > 0 ? [bold(`${authors}: ${title}`), ...aligned(rows, "  "), ""] : [];
  });
  return [
    ...sections,
    `${plural(claims.length, "claim")}: ${tally(claims.map(({ verdict }) => verdict))}.`,
    "Nothing was rerun. `btree-spec claims ID` shows one claim and reruns its evidence.",
  ];
}

export function claimHeading(claim: Claim): string[] {
  const { id, paper, where, verdict, statement, inferred, corrected, breaks } = claim;
  const enforcing = Object.values(rules).filter((rule) => rule.claim === id);
  const fields: [label: string, text: string | undefined][] = [
    ["place", `${papers[paper].authors}, ${where}`],
    ["statement", statement],
    ["we infer", inferred],
    ["verdict", (verdict === "false" ? red : verdict === "holds" ? green : yellow)(verdict)],
    [correctionLabel(claim).toLowerCase(), corrected],
    ["breaks", breaks],
    ["rules", enforcing.map((rule) => rule.id).join(", ")],
    ["notation", claim.evidence.some(({ summary }) => summary.includes("`+")) ? SHORTHAND : undefined],
  ];
  return [bold(id), ...fields.flatMap(([label, text]) => (text ? [paragraph(text, MARGIN, label)] : []))];
}

export function evidenceLines({ grade, summary, proof, subject, witness }: Evidence): string[] {
  const asides = [
    proof && `every query: btree-spec prove ${proof}`,
    subject && `subject: ${subject}`,
    witness !== undefined && `witness: ${shortened(JSON.stringify(witness))}`,
  ];
  return [
    paragraph(summary, MARGIN, grade),
    ...asides.flatMap((aside) => (aside ? [paragraph(dim(aside), MARGIN)] : [])),
  ];
}

function shortened(json: string): string {
  return json.length <= LONGEST_WITNESS ? json : `${json.slice(0, LONGEST_WITNESS)}… (--json has it all)`;
}

const STATUS: Readonly<Record<Rerun["status"], string>> = {
  confirmed: green("confirmed:"),
  failed: red("FAILED:"),
  skipped: yellow("not run:"),
  written: yellow("nothing to run; read"),
};

export function rerunLines({ rejects }: Evidence, { status, detail, rejection, recorded }: Rerun): string[] {
  const lines = recorded
    ? [`${yellow("recorded, not rerun:")} ${recorded}`, `to recheck: ${detail}`]
    : [`${STATUS[status]} ${detail}`, rejection && dim(`rejects ${rejects?.summary}: ${rejection}`)];
  return lines.flatMap((line) => (line ? [paragraph(line, MARGIN)] : []));
}

export function rerunTotals(reruns: readonly Rerun[]): string {
  if (reruns.length === 0) return "No claim matches.";
  return `Evidence: ${tally(reruns.map(({ status, recorded }) => (recorded ? "recorded" : status)))}.`;
}

/** "3 confirmed, 1 failed" */
function tally(words: readonly string[]): string {
  const counted = (word: string): string => `${words.filter((other) => other === word).length} ${word}`;
  return [...new Set(words)].map(counted).join(", ");
}
