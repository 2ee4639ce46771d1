import type { Key } from "../../spec/contract.ts";
import { get } from "../operations/by-key.ts";
import { walk } from "./cursor-steps.ts";
import { shortStretch, stretchUnder } from "./stretches.ts";
import type { Script, StepWriter } from "./writer.ts";

// Queries that read back what the changes have left. A snapshot does not show all of a tree, nor how it is searched.

export const MOST_KEYS_AUDITED = 48;
const MOST_GAPS = 3000;

/** Tries each query, and looks up so many keys. */
export function audit(writer: StepWriter, mostKeys: number): void {
  const { model } = writer;
  const isThorough = mostKeys === MOST_KEYS_AUDITED;
  for (const query of writer.queries)
    for (let times = isThorough && query.args.length > 0 ? 3 : 1; times > 0; times--) writer.call(query);
  writer.unchecked(() => {
    if (isThorough && writer.hasCursors) walk(writer, writer.setting.random.chance(0.5));
    for (let rank = 0; rank < Math.min(model.size, mostKeys); rank++)
      writer.push(get, [model.size <= mostKeys ? model.keyAt(rank) : model.anyKey()]);
  });
}

/** Every kind of query in every gap of the tree or of a long stretch; given a snapshot, often at its leaves' edges only. */
export function* probeGaps(writer: StepWriter): Script {
  const { model, view } = writer;
  const { random } = writer.setting;
  const edges =
    view && view.height > 1 && random.chance(0.7) && view.leaves.map((leaf) => stretchUnder(leaf, model));
  const ranks = edges
    ? [...new Set(edges.flatMap(({ start, end }) => [start - 1, start, end - 2, end - 1]))]
    : Array.from({ length: model.size + 1 }, (_, i) => i - 1);
  const start = random.between(0, Math.max(0, ranks.length - MOST_GAPS));
  for (const rank of ranks.slice(start, start + MOST_GAPS)) {
    probeGapAbove(writer, rank, edges ? 1 : 0.3);
    if (writer.isDue) yield* writer.flush();
  }
}

/** Every kind of query just above the entry of this rank, or below the first for -1; and by chance at the entry too. */
export function probeGapAbove(writer: StepWriter, rank: number, chanceAtEntry: number): void {
  const { model, maker } = writer;
  const { random } = writer.setting;
  const [below, above] = [model.keyAt(rank), model.keyAt(rank + 1)];
  const beside = (key: Key | undefined, direction: 1 | -1): Key | undefined =>
    key === undefined ? undefined : maker.beside(key, direction);
  const isInGap = (key: Key | undefined): boolean =>
    key !== undefined && key !== above && model.oracle.rank(key) === rank + 1;
  const inGap = [beside(below, 1), beside(above, -1), beside(below, 1)].find(isInGap);
  const atEntry = inGap === undefined || random.chance(chanceAtEntry) ? (below ?? above) : undefined;
  writer.unchecked(() => {
    for (const key of [inGap, atEntry]) {
      if (key === undefined) continue;
      for (const query of writer.queries)
        if (query.args.length > 0)
          writer.call(query, shortStretch(model, rank + random.between(0, 1), random), key);
      if (writer.hasCursors) walk(writer, random.chance(0.5), key, 2);
    }
  });
}
