import { type ExploreOptions, explore } from "../../properties/campaign/explore.ts";
import { chosenTarget, type SubjectFlags } from "./subject-flags.ts";
import { supervise } from "./supervise.ts";

interface Flags extends SubjectFlags, Omit<ExploreOptions, "timeSeconds"> {
  readonly time?: number;
}

export async function run(subject: string | undefined, flags: Flags): Promise<number> {
  const target = chosenTarget(subject, flags);
  return supervise({ target, flags }, (options) =>
    explore(target, { ...flags, ...options, reference: options.reference, timeSeconds: flags.time }),
  );
}
