import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Subject } from "../../spec/contract.ts";
import { benderDynamicFaults } from "./faults/bender-dynamic.ts";
import { benderStaticFaults } from "./faults/bender-static.ts";
import { cursorFaults } from "./faults/cursors.ts";
import { drozdekFaults } from "./faults/drozdek.ts";
import { edelmanFaults } from "./faults/edelman.ts";
import { engineFaults } from "./faults/engines.ts";
import { pageFaults } from "./faults/pages.ts";
import { scanFaults } from "./faults/scans.ts";
import { schweringFaults } from "./faults/schwering.ts";
import { textbookFaults } from "./faults/textbook.ts";
import { transactionFaults } from "./faults/transactions.ts";
import type { Mutant } from "./mutant.ts";
import { importPatched } from "./patched-import.ts";

/** By the name that the command takes. */
export const mutants: ReadonlyMap<string, Mutant> = new Map(
  [
    ...engineFaults,
    ...schweringFaults,
    ...edelmanFaults,
    ...drozdekFaults,
    ...benderStaticFaults,
    ...benderDynamicFaults,
    ...textbookFaults,
    ...pageFaults,
    ...scanFaults,
    ...cursorFaults,
    ...transactionFaults,
  ].map((mutant) => [`mutant/${mutant.name}`, mutant]),
);

export async function mutantSubject({ name, tree, spec, patches }: Mutant): Promise<Subject> {
  const builtTrees = pathToFileURL(createRequire(import.meta.url).resolve("#trees"));
  const { subjects } = await importPatched<{ subjects: Record<string, Subject> }>(builtTrees, patches);
  return { ...subjects[tree], ...(spec && { spec }), name: `mutant/${name}` };
}
