import { setImmediate } from "node:timers/promises";
import { expandJob, refuteJob, surveyJob, walkJob } from "../explore/jobs.ts";
import { ownKeysJob, runsJob, scenarioJob, tracesJob } from "../generate/jobs.ts";
import { framesJob } from "../shrink/confirm.ts";
import { shrinkJob } from "../shrink/shrink-job.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { attemptsJob } from "../workers/attempts.ts";
import { WorkerContext } from "../workers/context.ts";
import { guardExit } from "../workers/exit-guard.ts";
import { workerHeartbeat } from "../workers/heartbeat.ts";
import type { Job } from "../workers/job.ts";
import { perform } from "../workers/job.ts";
import { removeScratch, SCRATCH } from "../workers/scratch.ts";
import type { Reply, Request } from "../workers/worker-process.ts";

// The program of a worker process. It answers one request at a time.

const scratch = process.env[SCRATCH];

/** Nothing that the subject started or wrote may outlive the supervisor. */
function endProcessGroup(): void {
  context?.harness.pipe?.stop();
  removeScratch(scratch);
  process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
}

const send = process.send?.bind(process) as (reply: Reply) => void;
// A subject that sees `process.send` may take itself for someone's worker.
process.send = undefined;
guardExit();
process.on("disconnect", endProcessGroup);

const JOBS: readonly Job<never, unknown>[] = [
  runsJob,
  scenarioJob,
  tracesJob,
  ownKeysJob,
  attemptsJob,
  shrinkJob,
  framesJob,
  expandJob,
  surveyJob,
  refuteJob,
  walkJob,
];

let context: WorkerContext;

async function answer(request: Request): Promise<unknown> {
  if ("contextOptions" in request) {
    context = await WorkerContext.open(request.contextOptions, workerHeartbeat(endProcessGroup));
    return context.harness.description;
  }
  const outcome = await perform(
    context,
    JOBS.find(({ name }) => name === request.job) as Job<unknown, unknown>,
    request.input,
    request.limits,
  );
  // If a callback of the subject's is about to end the process, it is this job's doing.
  await setImmediate();
  return outcome;
}

process.on("message", (request: Request | "hurry") => {
  if (request === "hurry") return context?.hurry();
  answer(request).then(
    (result) => send({ result }),
    (error) =>
      send({
        error: error instanceof UsageError ? error.message : (error?.stack ?? messageOf(error)),
        isUsage: error instanceof UsageError,
      }),
  );
});
