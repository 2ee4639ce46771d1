import { type VerifyOptions, verify } from "../../properties/verify.ts";
import { deliver } from "./deliver.ts";
import { chosenTarget, type SubjectFlags, watching } from "./subject-flags.ts";

interface Flags
  extends SubjectFlags,
    Pick<VerifyOptions, "seed" | "runs" | "config" | "keepGoing" | "shard"> {
  readonly time?: number;
  readonly keys?: string;
  readonly encoding?: string;
}

export async function run(subject: string | undefined, flags: Flags): Promise<number> {
  const target = chosenTarget(subject, flags);
  const { seed, runs, config, keepGoing, shard } = flags;
  const keys =
    flags.keys === undefined
      ? undefined
      : (await (await import("../../properties/files/read-keys.ts")).readKeys(flags.keys, flags)).keys;
  const result = await watching(target, flags, (options) =>
    verify(target, { ...options, seed, runs, timeSeconds: flags.time, config, keepGoing, shard, keys }),
  );
  return deliver({ ...result, isNew: true }, flags);
}
