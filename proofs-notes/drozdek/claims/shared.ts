import type { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";
import type { Op } from "../../../properties/trace.ts";
import { argued, type Evidence } from "../../ledger/evidence.ts";
import { holdsUnderExplore, holdsUnderVerify, refutedByTrace } from "../../ledger/verifier.ts";
import { halfANode } from "../overfull-nodes.ts";

const RUNS = 32;

export const inNotes = (summary: string, heading: string): Evidence =>
  argued(summary, "drozdek/notes.md", heading);

export const bareBlock = (blockSize: number) => ({ blockSize, pointerSize: 0 });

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

/** "a bb -a" inserts two keys and deletes the first. */
function opsOf(steps: string): Op[] {
  return steps
    .split(" ")
    .map((step) => (step.startsWith("-") ? ["delete", step.slice(1)] : ["set", step, ""]));
}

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
  const trace = steps.replace(/(^| )(?!-)/g, "$1+");
  return refutedByTrace(
    `In nodes of ${blockSize} bytes, after \`${trace}\`, ${outcome}. At that size no shorter trace fails ` +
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

/** Seven-byte keys, ascending. */
export const ascendingKeys = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => String(i).padStart(7, "0"));

/** A block of the paper's smallest size, with the pointers that fit its Table 6.1. */
export const smallBlock = { blockSize: 100, pointerSize: 8 };

export function filled<T extends AtomicTree>(tree: T, keys: readonly string[]): T {
  for (const key of keys) tree.set(key, "");
  return tree;
}

/** The mean node accesses of one call, over these keys. */
export function meanAccesses(tree: AtomicTree, method: "get" | "delete", keys: readonly string[]): number {
  tree.nodeAccesses = 0;
  for (const key of keys) tree[method](key);
  return tree.nodeAccesses / keys.length;
}
