import type { Subject, Tree } from "../../spec/contract.ts";
import type { Rule } from "../../spec/rule.ts";
import { remove, set } from "../operations/by-key.ts";
import { build, create } from "../operations/lifecycle.ts";
import { isOffered, methodOf, type Operation } from "../operations/operation.ts";
import { listedAs, methodNamed, methods } from "../operations/table.ts";
import { suggestion, synonymsOf } from "./nearest-name.ts";

// What a subject's author may expect to be checked, and the verifier would otherwise skip in silence.

/** Warnings about the names in `methods` that lead to no call. */
export function unusedMethods({ methods: named = [] }: Subject, tree: Tree): string[] {
  const known = [...new Set(methods.map(listedAs))];
  return named.flatMap((name) => {
    if (["snapshot", create.name, build.name].includes(name)) return [];
    const operation = methodNamed(name);
    if (!operation)
      return [`\`${name}\` in \`methods\` is unknown, and was ignored. ${suggestion(name, known)}`];
    if (isOffered(tree, operation)) return [];
    return [
      `\`methods\` names \`${name}\`, but the tree has no \`${methodOf(operation)}\`, so it was not called.`,
    ];
  });
}

/** What no run of this subject can see, in sentences for a pass to print. */
export function blindSpots(
  subject: Subject,
  tree: Tree,
  offered: readonly Operation[],
  rules: readonly Rule[],
): string[] {
  const has = (effect: Operation["effect"]): boolean => offered.some((each) => each.effect === effect);
  const lacks = (name: string): string => {
    const other = synonymsOf(name).find((each) => each in tree);
    return `the tree has no \`${name}\`.${other ? ` It has \`${other}\`; offer that as \`${name}\`.` : ""}`;
  };
  const unless = Object.keys(subject.operations ?? {}).length > 0 ? ", unless by a custom operation" : "";
  return [
    !has("adds") && `Nothing was added${subject.build ? " after `build`" : ""}${unless}: ${lacks(set.name)}`,
    !has("removes") && `Nothing was deleted${unless}: ${lacks(remove.name)}`,
    !tree.snapshot && "No structure was seen, only answers: the tree has no `snapshot()`.",
    tree.snapshot &&
      !rules.some((rule) => rule.check) &&
      "No structure was checked: `spec` has no rule that reads a snapshot.",
  ].filter((sentence) => typeof sentence === "string");
}
