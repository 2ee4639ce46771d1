import { expect, test } from "vitest";
import { profiles, rules, rulesOf, without } from "./profiles.ts";

const idsOf = (spec) => rulesOf(spec).map(({ id }) => id);

test.each(Object.keys(profiles))("%s lists each rule once, under an id that no other rule has", (name) => {
  expect(new Set(idsOf(name)).size).toBe(profiles[name].length);
  for (const rule of profiles[name]) expect(rules[rule.id], rule.id).toBe(rule);
});

test("every rule has an id of the form profile/name, a sentence and a source", () => {
  for (const { id, statement, source } of Object.values(rules)) {
    expect(id).toMatch(/^[a-z0-9-]+\/[a-z0-9.-]+$/);
    expect(statement, id).toMatch(/\S\.$/);
    expect(source, id).toMatch(/\S/);
  }
});

test.each([
  ["search-tree", "ordered-map"],
  ["b-tree", "search-tree"],
  ["paged", "search-tree"],
  ["bounded-entry", "search-tree"],
  ["bounded-entry-relaxed", "search-tree"],
])("%s starts with the rules of %s", (name, base) => {
  expect(idsOf(name).slice(0, profiles[base].length)).toEqual(idsOf(base));
});

test.each(["b-tre", "constructor", "__proto__"])(
  "%s is no profile, and the error lists those that are",
  (name) => {
    expect(() => rulesOf(name)).toThrow(/no profile is named .*; there are ordered-map, search-tree/);
  },
);

test("rules can be switched off, and the profile stays as it was", () => {
  const rest = without(without("b-tree", "b-tree/min-keys"), "b-tree/max-keys");
  expect(idsOf("b-tree").filter((id) => !idsOf(rest).includes(id))).toEqual([
    "b-tree/max-keys",
    "b-tree/min-keys",
  ]);
});

test("switching off a rule that is absent, or one that binds every subject, is an error", () => {
  expect(() => without("search-tree", "b-tree/min-keys")).toThrow('no rule "b-tree/min-keys"');
  expect(() => without("b-tree", "ordered-map/answer")).toThrow("cannot be switched off");
});
