import type { Job } from "../workers/job.ts";
import type { Batch, BatchResult } from "./batch.ts";
import { BatchRunner } from "./batch.ts";
import type { Bounds } from "./bounds.ts";
import { ClosureReader } from "./closures.ts";
import { type Survey, unreadable } from "./method.ts";
import { type Attempts, type Refutation, refute } from "./refute.ts";
import { Surveyor } from "./survey.ts";
import type { Walks, WalksResult } from "./walk.ts";
import { walk } from "./walk.ts";

export const surveyJob: Job<Bounds, Survey> = {
  name: "survey",
  async run(context, bounds) {
    if (context.harness.pipe) return { value: unreadable("another process") };
    // Node can be built without its debugger.
    const closures = await import("node:inspector")
      .then((inspector) => new ClosureReader(inspector))
      .catch(() => undefined);
    try {
      return await context.watch(() => new Surveyor(context.harness, bounds, closures).run());
    } finally {
      closures?.close();
    }
  },
};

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

export const refuteJob: Job<Attempts, Refutation> = {
  name: "refute",
  run: (context, attempts) => context.watch(() => refute(context.harness, attempts)),
};
