import type { EntrySize } from "../../../properties/explore/bounds.ts";
import type { Subject } from "../../../spec/contract.ts";
import type { Evidence } from "../../ledger/evidence.ts";
import { opsOf, setting } from "../../ledger/shorthand.ts";
import { refutedByTrace } from "../../ledger/verifier.ts";
import { schweringPrinted } from "../printed/subjects.ts";
import { SMALLEST } from "./evidence.ts";

interface Sizes {
  readonly entrySizes: readonly EntrySize[];
  readonly inWords: string;
}

const ONE_SIZE: Sizes = { entrySizes: [[1, 1]], inWords: "entries of two bytes" };
const BOTH_SIZES: Sizes = {
  entrySizes: [
    [1, 0],
    [1, 1],
  ],
  inWords: "entries of one or two bytes",
};

function shortest(what: string, trace: string, rule: string, outcome: string, sizes = BOTH_SIZES): Evidence {
  const ops = opsOf(trace);
  return refutedByTrace(
    `At B = 8, in \`${trace}\`, ${outcome}. No shorter trace fails there with ${sizes.inWords}.`,
    {
      subject: `schwering-printed-${what}`,
      repaired: "bounded-entry",
      config: SMALLEST,
      ops,
      rule,
      minimality: { shortest: { maxKeys: ops.length, entrySizes: sizes.entrySizes } },
    },
  );
}

/** With the rules about structure switched off, the damage goes on to show in an answer. */
function wrongAnswer(what: string, trace: string, outcome: string): Evidence {
  const printed = schweringPrinted[`schwering-printed-${what}`] as Subject;
  return refutedByTrace(`Judged by its answers alone: at B = 8, in \`${trace}\`, ${outcome}.`, {
    subject: { ...printed, spec: "ordered-map", refusesOversize: false },
    repaired: "bounded-entry",
    config: SMALLEST,
    ops: opsOf(trace),
    rule: "ordered-map/answer",
    minimality: "unreduced",
  });
}

export const printedFails = {
  argMax: shortest("arg-max", "+a=v +b=v ?a", "ordered-map/answer", "the search misses a"),
  leafSearch: shortest("leaf-search", "+b=v ?a", "ordered-map/answer", "the search for a returns b's value"),
  singleShift: shortest(
    "single-shift",
    "+e= +f=v +g=v +a=v +b=v +c= +d=v +f= -g",
    "ordered-map/no-throw",
    "a tree that moves only one entry is left with a leaf that can neither merge nor be filled",
  ),
  mergeLinks: shortest(
    "merge-links",
    "+a= +b=v +c=v +d=v +e=v -a",
    "search-tree/sibling-links",
    "the merged leaf's left link leads to the leaf that was removed",
  ),
  splitLinks: shortest(
    "split-links",
    setting("afghibcde"),
    "search-tree/sibling-links",
    "the second split leaves the first leaf linked to the third",
  ),
  splitLinksScan: wrongAnswer("split-links", `${setting("afghibcde")} *`, "the scan skips the second leaf"),
  splitParents: shortest(
    "split-parents",
    setting("abcefghijklmnd"),
    "ordered-map/no-throw",
    "a leaf is looked for in a parent that no longer holds it",
    ONE_SIZE,
  ),
  degree: shortest(
    "degree",
    setting("abcefghijklmndo"),
    "search-tree/inherited-bounds",
    "the root's last separator stays n, below the key o",
    ONE_SIZE,
  ),
  degreeSooner: refutedByTrace(
    "With entries of one byte too, 14 steps suffice. We have not shown that these are the fewest.",
    {
      subject: "schwering-printed-degree",
      repaired: "bounded-entry",
      config: SMALLEST,
      ops: opsOf(`+g= +l=v +m= +i=v +k=v +c= ${setting("hfedjban")}`),
      rule: "search-tree/inherited-bounds",
      minimality: "unreduced",
    },
  ),
  degreeSearch: wrongAnswer("degree", `${setting("mpvudsnbxfackqeo")} ?p`, "the search misses p"),
};
