import type { Key, ScanOptions } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import type { ArgumentKind } from "./argument-kinds.ts";
import { method, type Operation } from "./operation.ts";

const FLAGS = ["lowOpen", "highOpen", "reverse"] as const;
const BOUNDS = ["low", "high"] as const;

/** Leaves out the fields that have no effect, so that a trace has one way to write each scan. */
function optionsOf({ low, high, lowOpen, highOpen, reverse }: ScanOptions): ScanOptions {
  return {
    ...(low !== undefined && { low }),
    ...(high !== undefined && { high }),
    ...(low !== undefined && lowOpen && { lowOpen }),
    ...(high !== undefined && highOpen && { highOpen }),
    ...(reverse && { reverse }),
  };
}

function crosses({ low, high, lowOpen, highOpen }: ScanOptions): boolean {
  if (low === undefined || high === undefined) return false;
  return compareKeys(low, high) > 0 || (low === high && lowOpen === true && highOpen === true);
}

function uncrossed(options: ScanOptions): ScanOptions {
  if (!crosses(options)) return options;
  const { low, high, highOpen } = options;
  return optionsOf({ ...options, low: high, high: low, highOpen: highOpen && low !== high });
}

const scanOptions: ArgumentKind<ScanOptions> = {
  label: "{ low, high, lowOpen, highOpen, reverse }",
  is: (arg, keyType) =>
    typeof arg === "object" &&
    arg !== null &&
    !Array.isArray(arg) &&
    Object.entries(arg).every(([field, item]) =>
      BOUNDS.some((bound) => bound === field)
        ? keyType.is(item)
        : FLAGS.some((flag) => flag === field) && typeof item === "boolean",
    ),
  map(arg, replace) {
    const mapped: { low?: Key; high?: Key } = { ...arg };
    for (const bound of BOUNDS) if (arg[bound] !== undefined) mapped[bound] = replace.key(arg[bound]);
    return mapped;
  },
  draw(source) {
    const { random } = source;
    const [low, high] = BOUNDS.map(() => (source.stretch || random.chance(0.75) ? source.key() : undefined));
    const [lowOpen, highOpen, reverse] = FLAGS.map(() => random.chance(0.5));
    const options = optionsOf({ low, high, lowOpen, highOpen, reverse });
    return random.chance(0.7) ? uncrossed(options) : options;
  },
  arbitrary({ fc, key }) {
    const [bound, flag] = [fc.option(key, { nil: undefined }), fc.boolean()];
    return fc
      .record({ low: bound, high: bound, lowOpen: flag, highOpen: flag, reverse: flag })
      .map(optionsOf);
  },
  *enumerate(choices, earlier) {
    const openings = (bound: Key | undefined): boolean[] => (bound === undefined ? [false] : [false, true]);
    for (const reverse of [false, true])
      for (const low of [undefined, ...choices.bounds(earlier)])
        for (const high of [undefined, ...choices.bounds({ ...earlier, key: low })])
          for (const lowOpen of openings(low))
            for (const highOpen of openings(high)) yield optionsOf({ low, high, lowOpen, highOpen, reverse });
  },
  mostKeys: () => BOUNDS.length,
  withoutKeys(arg, keys) {
    const [low, high] = BOUNDS.map((bound) => (keys.has(arg[bound] as Key) ? undefined : arg[bound]));
    return optionsOf({ ...arg, low, high });
  },
  simpler: (arg) => Object.keys(arg).map((field) => optionsOf({ ...arg, [field]: undefined })),
  magnitude: (arg) => Object.keys(arg).length,
};

export const crossedScan = method({
  name: "scan",
  optIn: "scan.crossed",
  args: [scanOptions],
  effect: "reads",
  run: (tree, args) => tree.scan({ ...(args[0] as ScanOptions) }),
});

export const scan: Operation = {
  ...crossedScan,
  optIn: "scan",
  precondition: ([options]) =>
    crosses(options as ScanOptions)
      ? 'its bounds cross, and `methods` does not have "scan.crossed"'
      : undefined,
  arrange: ([options]) => [uncrossed(options as ScanOptions)],
};
