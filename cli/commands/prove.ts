import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { select } from "../../proofs-notes/ledger/select.ts";
import type { Proof } from "../../proofs-notes/smt/proof.ts";
import { proofs } from "../../proofs-notes/smt/proofs.ts";
import { type ProofResult, prove } from "../../proofs-notes/smt/prove.ts";
import { exportProof } from "../../proofs-notes/smt/queries.ts";
import { proofLines } from "../../render/proofs.ts";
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
  const chosen = select(
    {
      noun: "proof",
      items: proofs,
      nameOf: ({ id }) => id,
      groupOf: ({ id }) => id.slice(0, id.indexOf("/")),
      listedBy: "btree-spec prove",
    },
    ids,
  );
  if (options.export !== undefined) return exportAll(chosen, options.export, options.json);

  const status = new StatusLine();
  const results: (ProofResult & Pick<Proof, "statement" | "outsideSolver">)[] = [];
  for (const [i, proof] of chosen.entries()) {
    status.show(`proving ${proof.id} (${i + 1} of ${chosen.length})`);
    const result = await prove(proof, options.queryTime).finally(() => status.clear());
    results.push({ statement: proof.statement, outsideSolver: proof.outsideSolver, ...result });
    if (!options.json) print(...proofLines(proof, result, ids.includes(proof.id)), "");
  }
  const count = (verdict: ProofResult["verdict"]): number =>
    results.filter((result) => result.verdict === verdict).length;
  if (options.json) printJson({ proofs: results });
  else print(`${count("proved")} proved, ${count("failed")} failed, ${count("unknown")} unknown.`);
  if (count("failed") > 0) return EXIT.fail;
  return count("unknown") > 0 ? EXIT.inconclusive : EXIT.pass;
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
