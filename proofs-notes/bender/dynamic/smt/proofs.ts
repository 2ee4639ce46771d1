import type { Proof } from "../../../smt/proof.ts";
import { groupSizes } from "./group-sizes.ts";
import { corollary55, lemma54 } from "./lemma-5.4.ts";
import { lemma56 } from "./lemma-5.6.ts";
import { lemma58 } from "./lemma-5.8.ts";
import { rootSize } from "./root-size.ts";

/** Section 5's arithmetic. The first is used by most of the others. */
export const dynamicProofs: readonly Proof[] = [groupSizes, rootSize, lemma54, corollary55, lemma56, lemma58];
