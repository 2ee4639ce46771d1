import { bTree } from "./b-tree.ts";
import { atomicDynamic } from "./bender/dynamic/profile.ts";
import { atomicCost } from "./bender/expected-cost.ts";
import { benderProfiles } from "./bender/profiles.ts";
import { drozdekProfiles } from "./drozdek/profiles.ts";
import { practical } from "./edelman/practical.ts";
import { orderedMap } from "./ordered-map.ts";
import { paged } from "./paged/paged.ts";
import type { Rule, Spec } from "./rule.ts";
import { boundedEntry } from "./schwering/bounded-entry.ts";
import { boundedEntryRelaxed } from "./schwering/relaxed.ts";
import { searchTree } from "./search-tree/profile.ts";

/** The built-in profiles, by name. */
export const profiles = {
  "ordered-map": orderedMap,
  "search-tree": searchTree,
  "b-tree": bTree,
  paged,
  "bounded-entry": boundedEntry,
  "bounded-entry-relaxed": boundedEntryRelaxed,
  "atomic-cost": atomicCost,
  ...benderProfiles,
  "atomic-dynamic": atomicDynamic,
  practical,
  ...drozdekProfiles,
} as const satisfies Record<string, readonly Rule[]>;

/** Every built-in rule, by id. */
export const rules: Readonly<Record<string, Rule>> = Object.fromEntries(
  Object.values(profiles).flatMap((profile) => profile.map((rule) => [rule.id, rule])),
);

/** The rules of a profile, given by name or as a list. */
export function rulesOf(spec: Spec): readonly Rule[] {
  if (typeof spec !== "string") {
    const named = (item: string): readonly Rule[] =>
      Object.hasOwn(rules, item) ? [rules[item] as Rule] : rulesOf(item);
    return [...new Set(spec.flatMap((item) => (typeof item === "string" ? named(item) : item)))];
  }
  if (Object.hasOwn(profiles, spec)) return profiles[spec as keyof typeof profiles];
  throw new RangeError(
    `no profile is named ${JSON.stringify(spec)}; there are ${Object.keys(profiles).join(", ")}`,
  );
}

/** A profile with some rules switched off. */
export function without(spec: Spec, ...ids: string[]): Rule[] {
  const profile = rulesOf(spec);
  for (const id of ids) {
    const rule = profile.find((candidate) => candidate.id === id);
    if (!rule) throw new RangeError(`the profile has no rule ${JSON.stringify(id)} to switch off`);
    if (!rule.check) throw new RangeError(`${id} holds for every subject and cannot be switched off`);
  }
  return profile.filter((rule) => !ids.includes(rule.id));
}
