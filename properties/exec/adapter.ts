import type { Tree } from "../../spec/contract.ts";
import { PIPE, type PipedSubject } from "../runner/pipe.ts";
import { isThenable } from "../runner/task.ts";
import { STARTS, type Step } from "../trace.ts";
import { decodeHello, TREE_METHODS } from "./hello.ts";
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
    create: methods.has("create") ? (config) => start("create", [config]) : undefined,
    build: methods.has("build") ? (config, sorted) => start("build", [config, sorted]) : undefined,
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
  for (const op of TREE_METHODS.filter((name) => methods.has(name))) {
    function method(this: RemoteTree, ...args: unknown[]): unknown {
      return pipeline.call(this.recipe, { op, args });
    }
    Object.defineProperty(prototype, op, op === "size" ? { get: method } : { value: method });
  }
  return prototype;
}

function requestsFor(config: unknown, steps: readonly Step[], methods: ReadonlySet<string>): Request[] {
  const requests: Request[] = [];
  for (const { name, args, quiet } of steps) {
    if (!methods.has(name)) continue;
    requests.push({ op: name, args: STARTS.has(name) ? [config, ...args] : args });
    if (!quiet && methods.has("snapshot")) requests.push(SNAPSHOT);
  }
  return requests;
}
