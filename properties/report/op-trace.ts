import { keyTypes } from "../keys/key-types.ts";
import { stepFromJson, stepToJson } from "../operations/json.ts";
import { builtIns, tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import { type Step, type Trace, toOp, toStep } from "../trace.ts";
import type { OpTrace } from "./report.ts";

export function opTraceOf(description: Description, { config, steps }: Trace): OpTrace {
  const keyType = keyTypes[description.keys];
  const ops = steps.map((step) => toOp(stepToJson(step, tableOf(description).of(step), keyType)));
  return { config, ops, ...(keyType.encoding && { keys: "bytes" }) };
}

/** Without the subject, the keys of its custom operations stay as they were written. */
export function stepsOf({ ops, keys }: Pick<OpTrace, "ops" | "keys">, description?: Description): Step[] {
  const keyType = keyTypes[description?.keys ?? keys ?? "string"];
  const known = description ? tableOf(description).all : [...builtIns.values()];
  const operationOf = (step: Step) => known.find(({ name }) => name === step.name);
  return ops.map(toStep).map((step) => stepFromJson(step, operationOf(step), keyType));
}
