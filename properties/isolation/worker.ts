import { setImmediate } from "node:timers/promises";
import { messageOf, UsageError } from "../usage-error.ts";
import { guardExit } from "./exit-guard.ts";
import { perform } from "./jobs.ts";
import { workerLifeline } from "./lifeline.ts";
import { Station } from "./station.ts";
import type { Reply, Request } from "./worker-process.ts";

// The program of a worker process. It answers one request at a time.

/** Nothing that the subject started may outlive the supervisor. */
function endProcessGroup(): void {
  process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
}

const send = process.send?.bind(process) as (reply: Reply) => void;
// A subject that sees `process.send` may take itself for someone's worker.
process.send = undefined;
guardExit();
process.on("disconnect", endProcessGroup);

let station: Station;

async function answer(request: Request): Promise<unknown> {
  if ("opening" in request) {
    station = await Station.open(request.opening, workerLifeline(endProcessGroup));
    return station.rig.description;
  }
  const outcome = await perform(station, request.name, request.input as never, request.terms);
  // If a callback of the subject's is about to end the process, it is this job's doing.
  await setImmediate();
  return outcome;
}

process.on("message", (request: Request | "hurry") => {
  if (request === "hurry") return station?.hurry();
  answer(request).then(
    (result) => send({ result }),
    (error) =>
      send({
        error: error instanceof UsageError ? error.message : (error?.stack ?? messageOf(error)),
        isUsage: error instanceof UsageError,
      }),
  );
});
