import { subjectNamed } from "../../api/catalog.ts";
import { type Claim, verdicts } from "../../proofs-notes/ledger/claim.ts";
import { claims } from "../../proofs-notes/ledger/claims.ts";
import type { Context } from "../../proofs-notes/ledger/evidence.ts";
import { papers } from "../../proofs-notes/ledger/papers.ts";
import { type Rerun, rerun } from "../../proofs-notes/ledger/rerun.ts";
import { select } from "../../proofs-notes/ledger/select.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { claimHeading, claimList, evidenceLines, rerunLines, rerunTotals } from "../../render/claims.ts";
import { printJson } from "../../render/prose.ts";
import { print, StatusLine } from "../../render/terminal.ts";
import { show } from "../../spec/messages.ts";
import { EXIT } from "../exit-status.ts";

interface Options {
  readonly paper?: string;
  readonly verdict?: string;
  readonly rerun?: boolean;
  readonly json?: boolean;
}

export async function run(ids: string[], options: Options): Promise<number> {
  const chosen = choose(ids, options);
  if (ids.length === 0 && !options.rerun) {
    if (options.json) printJson({ claims: chosen });
    else print(...claimList(chosen));
    return EXIT.pass;
  }
  const say = options.json ? () => {} : print;
  const context = { subjectNamed, runsLean: options.rerun === true };
  const checked = [];
  for (const claim of chosen) checked.push(await check(claim, context, say));
  const reruns = checked.flatMap(({ evidence }) => evidence);
  if (options.json) printJson({ claims: checked });
  else print(rerunTotals(reruns));
  if (reruns.some(({ status }) => status === "failed")) return EXIT.fail;
  // A recorded result is enough to show a claim, but not for one who asked to have it all rerun.
  return options.rerun && reruns.some(({ status }) => status === "skipped") ? EXIT.inconclusive : EXIT.pass;
}

function choose(ids: readonly string[], options: Options): Claim[] {
  const paper = oneOf("--paper", options.paper, Object.keys(papers));
  const verdict = oneOf("--verdict", options.verdict, Object.keys(verdicts));
  const named = select(
    { noun: "claim", items: claims, nameOf: ({ id }) => id, listedBy: "btree-spec claims" },
    ids,
  );
  const chosen = named.filter(
    (claim) => claim.paper === (paper ?? claim.paper) && claim.verdict === (verdict ?? claim.verdict),
  );
  // Dropping a claim that was asked for by name would pass it unchecked.
  const dropped = ids.length > 0 && named.find((claim) => !chosen.includes(claim));
  if (dropped) throw new UsageError(`${dropped.id} does not match --paper or --verdict`);
  return chosen;
}

function oneOf(option: string, given: string | undefined, choices: readonly string[]): string | undefined {
  if (given === undefined) return undefined;
  const choice = choices.find((name) => name.toLowerCase() === given.toLowerCase().replaceAll("-", " "));
  if (choice) return choice;
  throw new UsageError(`${option} is ${show(given)}; it must be one of ${choices.map(show).join(", ")}`);
}

async function check(
  claim: Claim,
  context: Context,
  say: typeof print,
): Promise<Claim & { evidence: readonly Rerun[] }> {
  const status = new StatusLine();
  const checked = [];
  say(...claimHeading(claim));
  for (const evidence of claim.evidence) {
    say("", ...evidenceLines(evidence));
    status.show(`rerunning the evidence of ${claim.id}`);
    const result = await rerun(evidence, context);
    status.clear();
    say(...rerunLines(evidence, result));
    checked.push({ ...evidence, ...result });
  }
  say("");
  return { ...claim, evidence: checked };
}
