import type { KeyType } from "../keys/key-type.ts";
import { keyTypes } from "../keys/key-types.ts";
import { namesCursor } from "../operations/cursors.ts";
import { stepToJson } from "../operations/json.ts";
import { build, create, isClone, isStart } from "../operations/lifecycle.ts";
import { methodOf } from "../operations/operation.ts";
import { builtIns } from "../operations/table.ts";
import { PIPE, type PipedSubject } from "../subject/pipe.ts";
import type { Trace } from "../trace.ts";
import { decodeHello } from "./hello.ts";
import { launch } from "./launch.ts";
import { type Request, SNAPSHOT } from "./messages.ts";
import { Pipeline } from "./pipeline.ts";
import { cursorOnWire, remoteTrees } from "./remote-tree.ts";

// A command that speaks the protocol of docs/other-languages.md, as a subject. A worker process loads this file.

export async function subjectNamed(command: string, loadTimeoutMs: number): Promise<PipedSubject> {
  // The time limit for loading counts from the start of this process.
  return commandSubject(command, loadTimeoutMs, Math.max(1, loadTimeoutMs - performance.now()));
}

export async function commandSubject(
  command: string,
  startMs: number,
  firstStartMs = startMs,
): Promise<PipedSubject> {
  const { child, hello } = await launch(command, firstStartMs);
  const { fields, methods, warnings } = decodeHello(hello);
  const pipeline = new Pipeline(child, async (echoes) => (await launch(command, startMs, echoes)).child);
  // An unknown type of key is refused later, when the subject is validated.
  const keyType = keyTypes[fields.keys ?? "string"] ?? keyTypes.string;
  const start = remoteTrees(pipeline, methods, keyType.encoding);
  return {
    ...fields,
    create: methods.has(create.name) ? (config) => start(create.name, config) : undefined,
    build: methods.has(build.name) ? (config, sorted) => start(build.name, config, sorted) : undefined,
    [PIPE]: {
      sendAhead: (config, steps, liveTrees = 1) =>
        pipeline.sendAhead(requestsFor({ config, steps }, liveTrees, methods, keyType)),
      stop: () => pipeline.stop(),
      isBetweenSteps: () => pipeline.isBetweenSteps,
      unclearLosses: () => pipeline.unclearLosses,
      warnings,
    },
  };
}

/** The requests that the runner will make for these steps. */
function requestsFor(
  { config, steps }: Trace,
  liveTrees: number,
  methods: ReadonlySet<string>,
  keyType: KeyType,
): Request[] {
  const requests: Request[] = [];
  let trees = liveTrees;
  for (const step of steps) {
    const operation = builtIns.get(step.name);
    if (operation && methods.has(methodOf(operation))) {
      const { tree = 0 } = step;
      let { args } = stepToJson(step, operation, keyType);
      if (isStart(step)) [args, trees] = [[config, ...args], 1];
      else if (isClone(step)) args = [trees++];
      else if (namesCursor(operation)) args = args.with(0, cursorOnWire(tree, args[0] as number));
      requests.push({ op: step.name, args, tree });
    }
    if (step.unchecked || !methods.has(SNAPSHOT)) continue;
    for (let each = 0; each < trees; each++) requests.push({ op: SNAPSHOT, args: [], tree: each });
  }
  return requests;
}
