import { constants } from "node:os";

/** A terminal signals the whole process group, and `npx` passes the signal on, so one Ctrl-C can arrive twice. */
const ECHO_MS = 100;

/** Aborts at the first SIGINT or SIGTERM, with its name as the reason. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit(128 + constants.signals[name]);
      controller.abort(name);
    });
  }
  return controller.signal;
}
