import { argued, type Evidence } from "../../ledger/evidence.ts";
import { opsOf } from "../../ledger/shorthand.ts";
import { holdsUnderExplore, holdsUnderVerify, refutedByTrace } from "../../ledger/verifier.ts";
import { halfANode } from "../overfull-nodes.ts";
import { bareBlock } from "./trees.ts";

const RUNS = 32;

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "drozdek/notes.md", heading);

export function verified(subject: string, rules: string[]): Evidence {
  const summary = `The repaired tree passes ${RUNS} random runs, in blocks of 4 to 500 bytes.`;
  return holdsUnderVerify(summary, { subject, rules, runs: RUNS, situations: ["three-levels"] });
}

export function explored(subject: string, rules: string[], { blockSize = 4, maxKeys = 5 } = {}): Evidence {
  const keyBytes = upToHalfOf(blockSize);
  return holdsUnderExplore(
    `The repaired tree passes in every state with up to ${maxKeys} keys of ${keyBytes.join(" or ")} ` +
      `${keyBytes.length > 1 ? "bytes" : "byte"}, in blocks of ${blockSize} bytes with no pointers.`,
    { subject, rules, config: bareBlock(blockSize), maxKeys, entrySizes: sizesOf(keyBytes) },
  );
}

const upToHalfOf = (blockSize: number): number[] =>
  Array.from({ length: halfANode(blockSize) }, (_, i) => i + 1);

const sizesOf = (keyBytes: readonly number[]): [number, number][] => keyBytes.map((bytes) => [bytes, 0]);

interface Failure {
  /** What follows "drozdek-printed-" in the subject's name. */
  readonly printed: string;
  readonly repaired: string;
  readonly blockSize: number;
  readonly steps: string;
  readonly rule: string;
}

/** A shortest failing trace, among all whose keys are at most half a block long. */
export function failsAsPrinted(
  outcome: string,
  { printed, repaired, blockSize, steps, rule }: Failure,
): Evidence {
  const ops = opsOf(steps);
  return refutedByTrace(
    `In nodes of ${blockSize} bytes, after \`${steps}\`, ${outcome}. At that size no shorter trace fails ` +
      "whose keys are at most half a node long.",
    {
      subject: `drozdek-printed-${printed}`,
      repaired,
      config: bareBlock(blockSize),
      ops,
      rule,
      minimality: { shortest: { maxKeys: ops.length, entrySizes: sizesOf(upToHalfOf(blockSize)) } },
    },
  );
}
