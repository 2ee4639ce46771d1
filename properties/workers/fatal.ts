import { noExit, returns } from "../../spec/ordered-map.ts";
import type { Rule } from "../../spec/rule.ts";
import type { Found } from "../failure.ts";
import { CREATE } from "../operations/lifecycle.ts";
import { showCall } from "../run/answers.ts";
import type { Position } from "../run/harness.ts";

// Failures of a step that never came back to be judged. The trace ends with that step.

function fatal({ isClosing, ...trace }: Position, rule: Rule, complaint: string, output?: string): Found {
  const step = trace.steps.at(-1) ?? CREATE;
  const message = `${isClosing ? "dispose()" : showCall(step)} ${complaint}`;
  return {
    trace,
    failure: {
      rule: rule.id,
      message,
      operation: step.name,
      tree: step.tree || undefined,
      fatal: true,
      output,
    },
  };
}

const STALLS = { loops: "did not return", "never settles": "did not settle", "is silent": "got no reply" };

export function stalled(trace: Position, how: keyof typeof STALLS, limitMs: number, output = ""): Found {
  return fatal(trace, returns, `${STALLS[how]} within ${limitMs} ms`, output.trim() || undefined);
}

export function crashed(trace: Position, how: string, output: string): Found {
  if (/heap out of memory|invalid (table|array) size|invalid size error/i.test(output))
    return fatal(trace, returns, "ran out of memory");
  return fatal(trace, noExit, `ended the process ${how}`, output.trim() || undefined);
}
