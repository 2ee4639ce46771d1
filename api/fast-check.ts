import {
  type ModelOptions,
  modelOf as modelOfTarget,
  type SubjectModel,
} from "../properties/fast-check/model.ts";
import type { Tree } from "../spec/contract.ts";
import type { SubjectKey } from "../spec/data.ts";
import { type SubjectReference, targetOf } from "./targets.ts";

export type { Command, Model, Real } from "../properties/fast-check/commands.ts";
export type { ModelOptions, SubjectModel };

/** A subject as a stateful model for fast-check. The subject runs in this process. */
export function modelOf<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options?: ModelOptions,
): Promise<SubjectModel> {
  return modelOfTarget(targetOf(subject), options);
}
