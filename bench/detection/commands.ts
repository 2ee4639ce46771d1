import fc from "fast-check";
import { PRINTABLE } from "../../properties/keys/alphabet.ts";
import { keyTypes } from "../../properties/keys/key-types.ts";
import { tableOf } from "../../properties/operations/table.ts";
import type { Description } from "../../properties/subject/description.ts";
import { operationsOf } from "../../properties/subject/description.ts";
import { roomForValue, type Sizes } from "../../properties/subject/sizes.ts";
import type { Step } from "../../properties/trace.ts";
import type { Config, Entry, Key } from "../../spec/contract.ts";
import { compareKeys, keyOfBytes, sizeBytes } from "../../spec/keys.ts";

// The baseline: fast-check's model-based testing, as a careful user would set it up. Every method, custom
// operation, config, clone and injected fault of a subject is in reach, and our own runner does the judging.

/** "tuned" has up to 200 commands at full size, 64 keys, and twice the inserts. "defaults" sets no option. */
export type Style = "defaults" | "tuned";

export interface Model {
  /** What a drawn key stands for. */
  keyOf(drawn: Key): Key;
  trees: number;
  readonly mostTrees: number;
}

/** Throws if the step breaks a rule. */
export type Real = { take(step: Step): void };

export interface Run {
  readonly config: Config;
  /** The sizes of the 64 keys, if there is such a pool. */
  readonly keyBytes: readonly number[] | undefined;
  /** The entries to build the tree from, if it is not to start empty. */
  readonly built: readonly Entry[] | undefined;
  /** Clones divide the steps among them and multiply the checks, so only some runs have them. */
  readonly clones: boolean;
  readonly commands: Iterable<fc.Command<Model, Real>>;
}

const POOL = 64;
const UNSTATED_BYTES = 10;
const MOST_TREES = 4;

export function anyRun(description: Description, style: Style): fc.Arbitrary<Run> {
  return fc.oneof(...description.configs.map((under) => runsUnder(description, style, under)));
}

export function modelOf({ keyBytes, clones }: Run, { keys }: Description): Model {
  const pool = keyBytes && (keyTypes[keys].ofSizes(keyBytes) as Key[]);
  return { keyOf: (drawn) => pool?.[drawn as number] ?? drawn, trees: 1, mostTrees: clones ? MOST_TREES : 1 };
}

export function buildStep(built: readonly Entry[], model: Model, sizes: Sizes): Step {
  const entries = [...new Map(built.map((entry) => legalEntry(entry, model, sizes)))];
  return { name: "build", args: [entries.sort(([a], [b]) => compareKeys(a, b)).slice(0, sizes.maxEntries)] };
}

const labelsOf = (description: Description, name: string): string[] =>
  tableOf(description)
    .of({ name })
    .args.map(({ label }) => label);

function legalEntry([drawn, value]: Entry, model: Model, sizes: Sizes): Entry {
  const key = model.keyOf(drawn);
  return [key, value.slice(0, roomForValue(sizes, sizeBytes(key)))];
}

function runsUnder(
  description: Description,
  style: Style,
  { config, sizes }: Description["configs"][number],
): fc.Arbitrary<Run> {
  const tuned = style === "tuned";
  const integers = description.keys === "integer";
  const size = tuned ? "max" : undefined;
  const orUnstated = (most: number, ...landmarks: number[]): number =>
    most === Infinity ? Math.max(UNSTATED_BYTES, ...landmarks.map((bytes) => bytes + 1)) : most;
  const longestKey = orUnstated(sizes.maxKeyBytes, ...sizes.landmarkKeyBytes);
  const text = (minLength: number, maxLength: number): fc.Arbitrary<string> =>
    fc.string({ minLength, maxLength });
  const anyKey: fc.Arbitrary<Key> = {
    integer: fc.integer(),
    string: text(sizes.minKeyBytes, longestKey),
    bytes: fc.uint8Array({ minLength: sizes.minKeyBytes, maxLength: longestKey }).map(keyOfBytes),
  }[description.keys];
  const key: fc.Arbitrary<Key> = tuned ? fc.nat(POOL - 1) : anyKey;
  const longestValue = orUnstated(sizes.maxValueBytes);
  // One letter repeated reaches every size, and costs fast-check far less than a string does.
  const value = tuned
    ? fc
        .tuple(fc.integer({ min: sizes.minValueBytes, max: longestValue }), fc.nat(PRINTABLE.length - 1))
        .map(([bytes, letter]) => PRINTABLE.charAt(letter).repeat(bytes))
    : text(sizes.minValueBytes, longestValue);
  const entry = fc.tuple(key, value);
  const drawn = { key, value, count: fc.nat(POOL), keys: fc.array(key), entries: fc.array(entry) };

  const names = operationsOf(description).filter((name) => name !== "build");
  const adders = names.filter((name) => name === "set" || name === "insert");
  const commands = [...names, ...(tuned ? adders : [])].map((name) =>
    fc
      .record({
        args: fc.tuple(
          ...tableOf(description)
            .of({ name })
            .args.map(
              (kind) => drawn[kind.label as keyof typeof drawn] ?? kind.arbitrary({ fc, key, value }),
            ),
        ),
        tree: description.methods.includes("clone") ? fc.nat(MOST_TREES - 1) : fc.constant(0),
        fault: fc.constantFrom(
          undefined,
          ...(tableOf(description).isQuery({ name, args: [] }) || name === "clone" ? [] : description.faults),
        ),
      })
      .map((call) => commandFor({ name, ...call }, description, sizes)),
  );
  const entries = fc.array(entry, tuned ? { maxLength: POOL, size } : {});
  const starts = [
    ...(description.creates ? [fc.constant(undefined)] : []),
    ...(description.builds ? [entries] : []),
  ];
  const keyBytes = fc.integer({ min: sizes.minKeyBytes, max: longestKey });
  return fc.record({
    // The fields shrink in this order.
    commands: fc.commands(commands, tuned ? { maxCommands: 200, size } : {}),
    built: fc.oneof(...starts),
    clones: fc.constantFrom(false, false, true),
    config: fc.constant(config),
    keyBytes:
      tuned && !integers ? fc.array(keyBytes, { minLength: POOL, maxLength: POOL }) : fc.constant(undefined),
  });
}

function commandFor(drawn: Step, description: Description, sizes: Sizes): fc.Command<Model, Real> {
  const { name } = drawn;
  const mayBeOversize = description.refusesOversize && (name === "set" || name === "insert");
  const { args: kinds, arrange } = tableOf(description).of(drawn);
  const argumentsIn = (model: Model): unknown[] => {
    let lastKey: Key = "";
    const args = labelsOf(description, name).map((kind, i) => {
      const arg = drawn.args[i];
      if (kind === "key") lastKey = arg as Key;
      if (kind === "key") return model.keyOf(lastKey);
      if (kind === "keys") return (arg as Key[]).map(model.keyOf);
      if (kind === "entries") return (arg as Entry[]).map((entry) => legalEntry(entry, model, sizes));
      if (kind !== "value") return kinds[i]?.map(arg, { key: model.keyOf, value: String });
      // Most entries are cut to fit, or the trees would stay small.
      const staysWhole = mayBeOversize && (arg as string).charCodeAt(0) % 8 === 0;
      return staysWhole ? arg : legalEntry([lastKey, arg as string], model, sizes)[1];
    });
    return arrange?.(args) ?? args;
  };
  return {
    check: (model) => name !== "clone" || model.trees < model.mostTrees,
    run(model, real) {
      // A custom operation is promised the first tree.
      const tree = Object.hasOwn(description.operations, name) ? 0 : (drawn.tree ?? 0) % model.trees;
      real.take({
        ...drawn,
        args: argumentsIn(model),
        tree,
        unchecked: tableOf(description).isQuery({ name, args: [] }),
      });
      if (name === "clone") model.trees++;
    },
    toString: () => name,
  };
}
