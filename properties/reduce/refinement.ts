import type { Found } from "../failure.ts";
import type { Task } from "../runner/task.ts";
import type { Description } from "../subject/description.ts";
import { isLess, type Measure, rankOf } from "./measure.ts";
import { perturb, type Walk } from "./perturb.ts";
import { type Effort, type Reduced, reduce, shorten, type Tester } from "./reducer.ts";

/** One piece of work on a failure, as plain data, so that it can be done in any process. */
export interface Refinement {
  readonly found: Found;
  readonly effort: Effort;
  /** A walk comes first, and where it ends is reduced only if that ranks below the rival. */
  readonly detour?: { readonly walk: Walk; readonly effort: Effort; readonly rival: Measure };
}

export function* refined(
  { found, effort, detour }: Refinement,
  description: Description,
  test: Tester,
): Task<Reduced | undefined> {
  if (!detour) return yield* reduce(found, description, test, effort);
  const start = yield* shorten(found, description, test, detour.effort);
  const end = yield* perturb(start, description, test, detour.effort, detour.walk);
  const isBetter = isLess(rankOf(description, end.trace), detour.rival);
  return isBetter ? yield* reduce(end, description, test, effort) : undefined;
}
