import { availableParallelism } from "node:os";
import { table } from "../../proofs-notes/ledger/markdown.ts";
import type { Work } from "./baseline.ts";
import { newsOf } from "./child.ts";

export const CORRECT = [
  "bounded-entry",
  "practical",
  "atomic-bottom-up",
  "atomic-dynamic",
  "examples/published/sorted-btree-2.1.0.ts",
];

/** Random testing of a correct subject, after start-up. */
export interface Speed {
  readonly subject: string;
  readonly cores: number;
  readonly tuned: Work;
  readonly oneWorker: Work;
  readonly allWorkers: Work;
}

export async function measureSpeed(subject: string): Promise<Speed> {
  const rate = async (tool: "verify" | "tuned", workers: number): Promise<Work> => {
    for await (const [{ perSecond }] of newsOf({ task: "speed", tool, subject, seed: 1, workers })) {
      if (perSecond) return perSecond;
    }
    throw new Error(`${tool} did not finish on ${subject}`);
  };
  const cores = availableParallelism();
  return {
    subject,
    cores,
    tuned: await rate("tuned", 1),
    oneWorker: await rate("verify", 1),
    allWorkers: await rate("verify", cores),
  };
}

export function speedTable(speeds: readonly Speed[]): string {
  const rows = speeds.flatMap(({ subject, cores, tuned, oneWorker, allWorkers }) =>
    (["steps", "snapshots"] as const).map((unit) => {
      const against = (ours: Work): string =>
        `${Math.round(ours[unit])} (${(ours[unit] / tuned[unit]).toFixed(1)}×)`;
      return [
        subject,
        unit,
        `${Math.round(tuned[unit])}`,
        against(oneWorker),
        `${against(allWorkers)} on ${cores}`,
      ];
    }),
  );
  return table(["subject", "checked per second", "tuned", "verify, one worker", "verify, every core"], rows);
}
