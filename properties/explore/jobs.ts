import type { Job } from "../workers/job.ts";
import type { Batch, BatchResult } from "./batch.ts";
import { BatchRunner } from "./batch.ts";
import type { Walks, WalksResult } from "./walk.ts";
import { walk } from "./walk.ts";

export const expandJob: Job<Batch, BatchResult> = {
  name: "expand",
  run: (context, batch) =>
    context.watch(() =>
      context.cached("search", batch.searchId, () => new BatchRunner(context.harness, batch)).run(batch),
    ),
};

export const walkJob: Job<Walks, WalksResult> = {
  name: "walk",
  run: (context, walks) => context.watch(() => walk(context.harness, walks)),
};
