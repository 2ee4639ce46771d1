import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkInLean } from "../../proofs-notes/lean-check.ts";
import { type LeanProof, leanProofs } from "../../proofs-notes/lean-theorems.ts";
import { select } from "../../proofs-notes/ledger/select.ts";
import type { Proof } from "../../proofs-notes/smt/proof.ts";
import { proofs } from "../../proofs-notes/smt/proofs.ts";
import { type ProofResult, prove } from "../../proofs-notes/smt/prove.ts";
import { exportProof } from "../../proofs-notes/smt/queries.ts";
import { ToolMissingError } from "../../proofs-notes/tool-missing.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { type LeanReport, leanLines, proofLines } from "../../render/proofs.ts";
import { printJson } from "../../render/prose.ts";
import { print, printable, StatusLine } from "../../render/terminal.ts";
import { plural } from "../../spec/messages.ts";
import { EXIT } from "../exit-status.ts";

interface Options {
  readonly export?: string;
  readonly queryTime?: number;
  readonly json?: boolean;
}

export async function run(ids: string[], options: Options): Promise<number> {
  const chosen = select<Proof | LeanProof>(
    {
      noun: "proof",
      items: [...proofs, ...leanProofs],
      nameOf: ({ id }) => id,
      groupOf: ({ id }) => id.slice(0, id.indexOf("/")),
      listedBy: "btree-spec prove",
    },
    ids,
  );
  const inSmt = chosen.filter((proof) => "lemmas" in proof);
  const inLean = chosen.filter((proof) => "theorems" in proof);
  const isNamed = ({ id }: Proof | LeanProof): boolean => ids.some((word) => word.toLowerCase() === id);
  if (options.export !== undefined) {
    const named = inLean.find(isNamed);
    if (named) throw new UsageError(`${named.id} is in Lean, and cannot be exported as SMT-LIB`);
    return exportAll(inSmt, options.export, options.json);
  }

  const say = options.json ? () => {} : print;
  const status = new StatusLine();
  const results: (ProofResult & Pick<Proof, "statement" | "outsideSolver">)[] = [];
  for (const [i, proof] of inSmt.entries()) {
    status.show(`proving ${proof.id} (${i + 1} of ${chosen.length})`);
    const result = await prove(proof, options.queryTime).finally(() => status.clear());
    results.push({ statement: proof.statement, outsideSolver: proof.outsideSolver, ...result });
    say(...proofLines(proof, result, isNamed(proof)), "");
  }
  const lean: LeanReport[] = [];
  for (const proof of inLean) {
    status.show(`checking ${proof.id}; the first build takes minutes`);
    const report = await leanReport(proof, isNamed(proof)).finally(() => status.clear());
    lean.push(report);
    say(...leanLines(report, isNamed(proof)), "");
  }

  const count = (verdict: string): number =>
    [...results, ...lean].filter((each) => each.verdict === verdict).length;
  const skipped = count("skipped") > 0 ? `, ${count("skipped")} skipped for lack of Lean` : "";
  if (options.json) printJson({ proofs: results, lean });
  else print(`${count("proved")} proved, ${count("failed")} failed, ${count("unknown")} unknown${skipped}.`);
  if (count("failed") > 0) return EXIT.fail;
  return count("unknown") > 0 ? EXIT.inconclusive : EXIT.pass;
}

/** Lean is large, so its absence is an error only for a proof that was asked for by name. */
async function leanReport(proof: LeanProof, isNamed: boolean): Promise<LeanReport> {
  try {
    return { ...proof, ...(await checkInLean(proof)) };
  } catch (error) {
    if (isNamed || !(error instanceof ToolMissingError)) throw error;
    return { ...proof, verdict: "skipped", detail: error.message };
  }
}

function exportAll(chosen: readonly Proof[], directory: string, json?: boolean): number {
  mkdirSync(directory, { recursive: true });
  const files = chosen.map((proof) => {
    const file = join(directory, `${proof.id.replaceAll("/", "-")}.smt2`);
    writeFileSync(file, exportProof(proof));
    return file;
  });
  if (json) printJson({ files });
  else {
    print(
      ...files.map(printable),
      `Exported ${plural(files.length, "proof")} and checked none. Each query's :status is the answer that it needs.`,
    );
  }
  return EXIT.pass;
}
