import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { type Found, kindOf } from "../failure.ts";
import { PRINTABLE } from "../keys/alphabet.ts";
import { get } from "../operations/by-key.ts";
import { listing } from "../operations/ranges.ts";
import { Random } from "../random.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import { keyTypeUnder, sizesUnder } from "../subject/description.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { askAll } from "./ask.ts";
import type { Bounds } from "./bounds.ts";
import { type Material, RandomSteps } from "./random-steps.ts";

// Before a search's claim is printed, random traces try to refute it. They keep to its bounds and share nothing else
// with it: their keys are concrete and drawn as `verify` draws them, no two of them merge, and queries come anywhere.

export interface Attempts {
  readonly bounds: Bounds;
  readonly seed: number;
  /** How many steps to take in all. */
  readonly steps: number;
  /** The longest trace that the claim covers, and the length at which most states have been reached. */
  readonly longest: number;
  readonly usual: number;
  /** A few steps are taken even past this time, so that no claim goes untried. */
  readonly deadline: number;
}

export interface Refutation {
  readonly traces: number;
  readonly found?: Found;
}

const LEAST_STEPS = 100;
/** One trace in so many is long, for a counter that must run up. */
const LONG_PERIOD = 40;

export function* refute(harness: Harness, attempts: Attempts): Task<Refutation> {
  const { bounds, seed, steps, longest, usual, deadline } = attempts;
  const isInTime = (taken: number): boolean =>
    !harness.late && (taken < LEAST_STEPS || Date.now() < deadline);
  let traces = 0;
  for (let taken = 0; taken < steps && isInTime(taken); ) {
    const random = new Random(seed, traces++);
    const length = Math.min(longest, traces % LONG_PERIOD === 0 ? Math.max(usual, steps / 4) : usual);
    const session = new Session(harness, bounds.config);
    const material = materialFor(harness, bounds, Math.min(bounds.maxKeys ?? length, length), random);
    const writer = new RandomSteps(harness, bounds, material, random);
    // In place of a last step, half of the traces try every lookup.
    const lookups = random.chance(0.5) ? lookupsOf(harness, bounds, material) : [];
    const found = yield* session.close(
      yield* runTrace(session, writer, length, lookups, () => isInTime(taken++)),
    );
    if (found && !harness.known.has(kindOf(found.failure))) return { traces, found };
    taken++;
  }
  return { traces };
}

function* runTrace(
  session: Session,
  writer: RandomSteps,
  length: number,
  lookups: readonly Step[],
  mayGoOn: () => boolean,
): Task<Found | undefined> {
  const { steps } = session.history;
  const build = writer.start();
  let failure = build ? yield* session.step(build) : yield* session.begin();
  while (!failure && steps.length < length && mayGoOn()) {
    const step = writer.next(session);
    if (!step) break;
    if (steps.length === length - 1 && lookups.length > 0) return yield* askAll(session, lookups);
    failure = yield* session.step(step);
    yield;
  }
  return failure && session.found(failure);
}

function lookupsOf({ description }: Harness, { config, operations }: Bounds, { keys }: Material): Step[] {
  const { maxKeyBytes } = sizesUnder(description, config);
  return [
    ...keys.filter((key) => sizeBytes(key) <= maxKeyBytes).map((key) => ({ name: get.name, args: [key] })),
    ...(operations.includes(listing.name) ? [{ name: listing.name, args: [] }] : []),
  ].map((step) => ({ ...step, unchecked: true }));
}

/** A few more keys than the tree can hold. Many are neighbours, which makes prefixes of one another. */
function materialFor(
  { description }: Harness,
  { config, entrySizes }: Bounds,
  most: number,
  random: Random,
): Material {
  const keySizes = entrySizes.map(([bytes]) => bytes);
  const wanted = 1 + random.between(random.chance(0.3) ? 0 : most >> 1, most + (most >> 1) + 1);
  const style = {
    span: random.pick([2 * wanted, 1000, 2 ** 53]),
    drawBytes: () => random.pick(keySizes),
    sharesPrefix: random.chance(0.5),
    unicode: description.alphabet === "unicode",
  };
  const source = keyTypeUnder(description, config).source(style, random);
  const nearChance = random.pick([0, 0.5, 0.9]);
  const keys: Key[] = [];
  for (let tries = 0; keys.length === 0 || (keys.length < wanted && tries < 4 * wanted); tries++) {
    const near = keys.length > 0 && random.chance(nearChance);
    const key = near ? source.beside(random.pick(keys), random.pick([1, -1] as const)) : source.any();
    if (key !== undefined && !keys.includes(key) && keySizes.includes(sizeBytes(key))) keys.push(key);
  }
  return {
    keys: keys.sort(compareKeys),
    value(bytes) {
      let pattern = "";
      while (pattern.length < Math.min(bytes, 13)) pattern += random.pick(PRINTABLE);
      return "".padEnd(bytes, pattern);
    },
  };
}
