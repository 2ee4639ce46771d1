import { atomicVariant } from "../../../impl/drozdek/subjects.ts";
import { AtomicBottomUpTree } from "../../../impl/drozdek/trees.ts";
import { subjects } from "../../../impl/subjects.ts";
import type { Subject } from "../../../spec/contract.ts";
import { argued, type Evidence, type Wrong, wrong } from "../../ledger/evidence.ts";
import { opsOf } from "../../ledger/shorthand.ts";
import { holdsUnderExplore, holdsUnderVerify, refutedByTrace, wrongTreeFor } from "../../ledger/verifier.ts";
import type { SubjectOrName } from "../../ledger/verifier-cases.ts";
import { wholeNumbers } from "../../numbers.ts";
import { halfANode } from "../overfull-nodes.ts";
import { bareBlock } from "./trees.ts";

const RUNS = 32;

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "drozdek/notes.md", heading);

const overfilling: Subject<string> = {
  ...subjects["atomic-bottom-up"],
  create: ({ blockSize, pointerSize }) =>
    new AtomicBottomUpTree<string>({
      blockSize: (blockSize as number) + 1,
      pointerSize: pointerSize as number,
    }),
};

const secondKeyPromoted = wrong(
  "a tree that always promotes its second key",
  atomicVariant({
    name: "wrong-bottom-up",
    tree: AtomicBottomUpTree<string>,
    policy: () => 1,
    spec: "atomic-bottom-up",
  }),
);

/** Each run must reject the tree that is listed for the first of its rules. */
const wrongTrees: Readonly<Record<string, Wrong<SubjectOrName>>> = {
  "search-tree/contents": wrong("a split that loses the new key", "drozdek-printed-bottom-up-literal"),
  "search-tree/inherited-bounds": wrong(
    "a deletion that takes a key from an inner child",
    "drozdek-printed-deletion",
  ),
  "atomic-split/capacity": wrong("a tree that takes its block for one byte larger", overfilling),
  "atomic-split/overflow-keys": wrong(
    "a tree that cuts a key that just fits",
    "mutant/longest-whole-key-cut",
  ),
  "atomic-split/no-empty-node": wrong("a tree that keeps an empty leaf", "mutant/empty-leaf-kept"),
  "atomic-bottom-up/promotion": secondKeyPromoted,
  "atomic-bottom-up/quarter": secondKeyPromoted,
  "atomic-bottom-up/equal-depth": wrong(
    "a tree whose inner splits go downward",
    "mutant/inner-split-stays-down",
  ),
  "atomic-hybrid/parent-first": wrong(
    "a tree that keeps a key down if it would fill the parent exactly",
    "mutant/exact-fit-goes-down",
  ),
  "atomic-combined/promotion": wrong(
    "a tree that counts the promoted key among those on its right",
    "mutant/margin-counts-promoted-key",
  ),
};

export function verified(subject: string, rules: string[]): Evidence {
  const summary = `The repaired tree passes ${RUNS} random runs, in blocks of 4 to 500 bytes.`;
  return holdsUnderVerify(summary, {
    subject,
    rules,
    runs: RUNS,
    situations: ["three-levels"],
    rejects: wrongTreeFor(wrongTrees, rules),
  });
}

export function explored(subject: string, rules: string[], { blockSize = 4, maxKeys = 5 } = {}): Evidence {
  const keyBytes = upToHalfOf(blockSize);
  return holdsUnderExplore(
    `The repaired tree passes in every state with up to ${maxKeys} keys of ${keyBytes.join(" or ")} ` +
      `${keyBytes.length > 1 ? "bytes" : "byte"}, in blocks of ${blockSize} bytes with no pointers.`,
    {
      subject,
      rules,
      config: bareBlock(blockSize),
      maxKeys,
      entrySizes: sizesOf(keyBytes),
      rejects: wrongTreeFor(wrongTrees, rules),
    },
  );
}

const upToHalfOf = (blockSize: number): number[] => wholeNumbers(1, halfANode(blockSize));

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
