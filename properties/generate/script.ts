import { canChange } from "../operations/table.ts";
import { audit, MOST_KEYS_AUDITED, probeGaps } from "./audits.ts";
import { replaceEdges, reshapeStretch, writeInBulk } from "./episodes.ts";
import { PhaseWriter } from "./phases.ts";
import type { Setting } from "./plan.ts";
import { type LiveTrees, type Script, StepWriter } from "./writer.ts";

const BULK_WRITES = 4;
const ROUNDS_AT_EDGES = 3;

/** The steps of an ordinary run: growth, then the plan's other phases. Queries and episodes follow each. */
export function* scriptFor(setting: Setting, live: LiveTrees): Script {
  const { description, plan, random } = setting;
  const writer = new StepWriter(setting, live);
  const phases = new PhaseWriter(writer);
  for (const [i, phase] of plan.phases.entries()) {
    yield* i === 0 ? phases.start(phase) : phases.play(phase);
    for (const tree of writer.models.keys()) writer.on(tree, () => audit(writer, MOST_KEYS_AUDITED));
    yield* writer.flush();
    if (random.chance(plan.probeRate)) yield* probeGaps(writer);
    if (!canChange(description)) break;
    if (writer.endings.length > 0 && random.chance(0.7)) {
      writer.endTransaction(random.chance(plan.abortRate), true);
      audit(writer, MOST_KEYS_AUDITED);
    }
    yield* episodes(writer);
  }
  for (let round = 0; round < ROUNDS_AT_EDGES; round++) {
    yield* writer.flush();
    replaceEdges(writer);
  }
  yield* writer.flush();
}

function* episodes(writer: StepWriter): Script {
  const { plan, random } = writer.setting;
  const bulkWrites = new Array<typeof writeInBulk>(writer.writes.length > 0 ? BULK_WRITES : 0).fill(
    writeInBulk,
  );
  for (const episode of [...bulkWrites, reshapeStretch]) {
    if (writer.model.size === 0 || !random.chance(plan.episodeRate)) continue;
    yield* writer.flush();
    yield* episode(writer);
  }
}
