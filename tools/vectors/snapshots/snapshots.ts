import { checkSnapshot } from "../../../properties/snapshot/check.ts";
import type { Node } from "../../../spec/contract.ts";
import type { Example, Setting } from "./example.ts";

/** It is also a document that `btree-spec check` reads. */
export interface SnapshotVector extends Omit<Setting, "examples">, Omit<Example, "breaks"> {
  readonly valid: boolean;
  /** The first rule of the profile that the snapshot breaks, and the node at which it does. */
  readonly rule?: string;
  readonly path?: readonly number[];
  /** The later rules that it breaks too. */
  readonly alsoBreaks?: readonly string[];
}

export function snapshotVectors(settings: readonly Setting[]): SnapshotVector[] {
  return settings.flatMap(({ examples, ...setting }) =>
    examples.map(({ name, about, breaks, root, entries }): SnapshotVector => {
      const head = { name: `${setting.spec}/${name}`, about, ...setting };
      if (!breaks) return { ...head, valid: true, root, entries };
      const { violations } = checkSnapshot({ ...setting, root: root as Node, entries });
      const path = violations.find(({ rule }) => rule === breaks.id)?.path;
      const alsoBreaks = [...new Set(violations.map(({ rule }) => rule))].filter(
        (rule) => rule !== breaks.id,
      );
      return { ...head, valid: false, rule: breaks.id, path, alsoBreaks, root, entries };
    }),
  );
}
