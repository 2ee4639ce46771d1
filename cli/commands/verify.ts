import { type VerifyOptions, verify } from "../../properties/campaign/verify.ts";
import type { KeysOptions } from "../../properties/files/read-keys.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { warn } from "../../render/terminal.ts";
import { chosenTarget, type SubjectFlags } from "./subject-flags.ts";
import { supervise } from "./supervise.ts";

interface Flags
  extends SubjectFlags,
    KeysOptions,
    Pick<VerifyOptions, "seed" | "runs" | "config" | "keepGoing" | "shard"> {
  readonly time?: number;
  readonly keys?: string;
}

export async function run(subject: string | undefined, flags: Flags): Promise<number> {
  const target = chosenTarget(subject, flags);
  const { seed, runs, config, keepGoing, shard } = flags;
  if (flags.column !== undefined && flags.keys === undefined) throw new UsageError("--column needs --keys");
  const keys = flags.keys === undefined ? undefined : await ownKeys(flags.keys, flags);
  return supervise({ target, flags }, (options) =>
    verify(target, { ...options, seed, runs, timeSeconds: flags.time, config, keepGoing, shard, keys }),
  );
}

async function ownKeys(path: string, flags: Flags): Promise<string[]> {
  const { paddedNote, readKeys } = await import("../../properties/files/read-keys.ts");
  const file = await readKeys(path, flags);
  for (const warning of file.warnings ?? []) warn(warning);
  if (file.padded > 0) warn(paddedNote(file));
  return file.keys;
}
