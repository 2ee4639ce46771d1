import type { Key } from "../../spec/contract.ts";
import type { KeyType } from "../keys/key-type.ts";
import type { Step } from "../trace.ts";
import { mapArguments } from "./arguments.ts";
import type { Declaration } from "./operation.ts";

// A report and the protocol write a key of raw bytes in hex.

export function stepToJson(step: Step, operation: Declaration, { encoding }: KeyType): Step {
  return encoding ? mapArguments(step, operation.args, { key: encoding.toJson }) : step;
}

/** Arguments that are not of the operation's kinds stay as they are, for the caller to refuse. */
export function stepFromJson(step: Step, operation: Declaration | undefined, keyType: KeyType): Step {
  const { encoding } = keyType;
  const written = { ...keyType, is: (value: unknown) => encoding?.fromJson(value) !== undefined };
  if (!encoding || !operation?.args.every((kind, i) => kind.is(step.args[i], written))) return step;
  return mapArguments(step, operation.args, { key: (text) => encoding.fromJson(text) as Key });
}
