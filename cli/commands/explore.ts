import { type ExploreOptions, explore } from "../../properties/campaign/explore.ts";
import { deliver } from "./deliver.ts";
import { chosenTarget, type SubjectFlags, watching } from "./subject-flags.ts";

interface Flags extends SubjectFlags, Omit<ExploreOptions, "timeSeconds"> {
  readonly time?: number;
}

export async function run(subject: string | undefined, flags: Flags): Promise<number> {
  const target = chosenTarget(subject, flags);
  const result = await watching(target, flags, (options) =>
    explore(target, { ...flags, ...options, reference: options.reference, timeSeconds: flags.time }),
  );
  return deliver({ ...result, isNew: true }, flags);
}
