import type { Config, Routing } from "../../spec/contract.ts";
import type { Rule } from "../../spec/rule.ts";
import type { KeyType } from "../keys/key-type.ts";
import { type KeyTypeName, keyTypeWithin } from "../keys/key-types.ts";
import { type Offer, tableOf } from "../operations/table.ts";
import type { Sizes } from "./sizes.ts";
import type { Source } from "./target.ts";

/** All that is known of a subject, as plain data that can cross between processes. */
export interface Description extends Offer {
  readonly name: string;
  readonly keys: KeyTypeName;
  readonly alphabet: "ascii" | "unicode";
  readonly routing: Routing | undefined;
  readonly hasStableCursors: boolean;
  /** Where the tree comes from that the subject is compared with. */
  readonly reference?: Source;
  readonly hasSnapshot: boolean;
  readonly notState: readonly string[];
  readonly faults: readonly string[];
  readonly refusesOversize: boolean;
  readonly situations: readonly string[];
  readonly rules: readonly RuleDescription[];
  /** Smallest first. */
  readonly configs: readonly { readonly config: Config; readonly sizes: Sizes }[];
  /** For each config, how many of its rules' scenarios the subject can be given. */
  readonly scenarioCounts: readonly number[];
  /** What was ignored in the subject, and what it gives no way to check, in sentences. */
  readonly warnings: readonly string[];
  readonly blindSpots: readonly string[];
}

export interface RuleDescription extends Pick<Rule, "id" | "statement" | "source" | "claim"> {
  /** Whether it reads snapshots. */
  readonly structural: boolean;
  readonly hasScenarios: boolean;
}

export function configIndex(description: Description, config: Config): number {
  const text = JSON.stringify(config);
  return description.configs.findIndex((known) => JSON.stringify(known.config) === text);
}

export function sizesUnder(description: Description, config: Config): Sizes {
  const known = description.configs[configIndex(description, config)];
  if (!known) throw new RangeError(`the subject was not opened with config ${JSON.stringify(config)}`);
  return known.sizes;
}

export function keyTypeUnder(description: Description, config: Config): KeyType {
  return keyTypeWithin(description.keys, sizesUnder(description, config));
}

/** The names of the steps that a trace can hold for this subject, as a report lists them. */
export function operationsOf(description: Description): string[] {
  return tableOf(description).all.map(({ name }) => name);
}
