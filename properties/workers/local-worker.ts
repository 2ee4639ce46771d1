import type { Description } from "../subject/description.ts";
import { type ContextOptions, WorkerContext } from "./context.ts";
import { guardExit } from "./exit-guard.ts";
import type { Job } from "./job.ts";
import { perform } from "./job.ts";
import type { JobLimits, Outcome } from "./outcome.ts";
import { borrowScratch } from "./scratch.ts";
import type { Worker } from "./worker.ts";

/** Runs a subject object in this process. Loops are interrupted, but nothing survives a crash or a full heap. */
export class LocalWorker implements Worker {
  readonly description: Promise<Description>;
  private readonly returnScratch = borrowScratch();
  private readonly context: Promise<WorkerContext>;

  constructor(options: ContextOptions) {
    this.context = WorkerContext.open(options);
    this.description = this.context.then(({ harness }) => harness.description);
  }

  async run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    limits: JobLimits,
  ): Promise<Outcome<Output>> {
    const context = await this.context;
    const undo = guardExit();
    try {
      return await perform(context, job, input, limits);
    } finally {
      undo();
    }
  }

  hurry(): void {
    this.context.then((context) => context.hurry());
  }

  close(): void {
    // A command that this worker started as a reference ends with it.
    this.context
      .then(({ harness, options }) => options.reference && harness.pipe?.stop())
      .catch(() => undefined);
    this.returnScratch();
  }
}
