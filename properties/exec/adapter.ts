import type { Tree } from "../../spec/contract.ts";
import { build, create, isStart } from "../operations/lifecycle.ts";
import { PIPE, type PipedSubject } from "../run/pipe.ts";
import { isThenable } from "../task.ts";
import type { Step } from "../trace.ts";
import { decodeHello, REMOTE_METHODS } from "./hello.ts";
import { launch } from "./launch.ts";
import type { Request } from "./messages.ts";
import { Pipeline, type Recipe } from "./pipeline.ts";

// A command that speaks the protocol of docs/other-languages.md, as a subject. A worker process loads this file.

const SNAPSHOT: Request = { op: "snapshot", args: [] };

export async function subjectNamed(command: string, loadTimeoutMs: number): Promise<PipedSubject> {
  // The supervisor's patience counts from the start of this process.
  const { child, hello } = await launch(command, Math.max(1, loadTimeoutMs - performance.now()));
  const { fields, methods } = decodeHello(hello);
  const pipeline = new Pipeline(child, async () => (await launch(command, loadTimeoutMs)).child);
  const prototype = remoteMethods(pipeline, methods);

  const start = (op: string, args: unknown[]): Tree | PromiseLike<Tree> => {
    const tree: RemoteTree = Object.create(prototype);
    tree.recipe = [];
    const reply = pipeline.call(tree.recipe, { op, args });
    return isThenable(reply) ? reply.then(() => tree) : tree;
  };
  return {
    ...fields,
    create: methods.has(create.name) ? (config) => start(create.name, [config]) : undefined,
    build: methods.has(build.name) ? (config, sorted) => start(build.name, [config, sorted]) : undefined,
    [PIPE]: {
      sendAhead: (config, steps) => pipeline.foresee(requestsFor(config, steps, methods)),
      stop: () => pipeline.stop(),
      isBetweenSteps: () => pipeline.isBetweenSteps,
      unclearLosses: () => pipeline.unclearLosses,
    },
  };
}

interface RemoteTree extends Tree {
  recipe: Recipe;
}

function remoteMethods(pipeline: Pipeline, methods: ReadonlySet<string>): object {
  const prototype = {};
  for (const { name: op, isProperty } of [...REMOTE_METHODS, { name: SNAPSHOT.op, isProperty: false }]) {
    if (!methods.has(op)) continue;
    function method(this: RemoteTree, ...args: unknown[]): unknown {
      return pipeline.call(this.recipe, { op, args });
    }
    Object.defineProperty(prototype, op, isProperty ? { get: method } : { value: method });
  }
  return prototype;
}

function requestsFor(config: unknown, steps: readonly Step[], methods: ReadonlySet<string>): Request[] {
  const requests: Request[] = [];
  for (const step of steps) {
    const { name, args, unchecked } = step;
    if (!methods.has(name)) continue;
    requests.push({ op: name, args: isStart(step) ? [config, ...args] : args });
    if (!unchecked && methods.has("snapshot")) requests.push(SNAPSHOT);
  }
  return requests;
}
