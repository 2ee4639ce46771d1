import * as t from "io-ts";
import type { Config } from "../../spec/contract.ts";
import { profiles, rules } from "../../spec/profiles.ts";
import type { Rule } from "../../spec/rule.ts";
import {
  callable,
  configCodec,
  decode,
  listOf,
  object,
  oneOf,
  satisfying,
  text,
  wholeNumber,
} from "../decode.ts";

// What a subject and a snapshot on its own both have. Nothing here needs Node.

export const routingCodec = oneOf("classic", "equal-left", "equal-right", "max-key");

const ruleCodec = object(
  { id: text },
  {
    statement: text,
    source: text,
    check: callable,
    applies: callable,
    limits: callable,
    scenarios: callable,
  },
);

const profileNames = Object.keys(profiles);

const profileOrRule = satisfying<string>(
  "the name of a profile or the id of a rule",
  (name) => typeof name === "string" && (Object.hasOwn(profiles, name) || Object.hasOwn(rules, name)),
);

export const specCodec = t.union(
  [
    oneOf(...profileNames),
    listOf(t.union([profileOrRule, ruleCodec], "a rule, the id of one, or the name of a profile")),
  ],
  `a list of rules, or one of ${profileNames.join(", ")}`,
);

/** Checks the fields that the rules read. */
export function validateConfig(config: Config, rules: readonly Rule[]): void {
  decode(configCodec, config, "the config");
  for (const { id, reads = {} } of rules) {
    for (const [field, { min, optional }] of Object.entries(reads)) {
      const props = { [field]: wholeNumber(min) };
      const what = `config ${JSON.stringify(config)}, read by ${id}`;
      decode(optional ? t.partial(props) : t.type(props), config, what);
    }
  }
}
