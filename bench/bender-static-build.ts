// One trial of bender-static.ts, on the compiled package.

import { AtomicFixedTopologyTree, AtomicStaticTree } from "btree-spec";
import { drawer, entriesOfLengths, workloads } from "../proofs-notes/bender/keys.ts";

const trees = { AtomicStaticTree, AtomicFixedTopologyTree };

export interface Trial {
  readonly tree: keyof typeof trees;
  readonly workload: keyof typeof workloads;
  readonly blockSize: number;
  readonly count: number;
}

export interface Figures {
  readonly buildMs: number;
  /** A build of a tenth as many keys. */
  readonly tenthMs: number;
  /** `Array.prototype.sort` with no comparator, on the same keys shuffled. */
  readonly sortMs: number;
  /** Of the whole process, the input included. */
  readonly peakMegabytes: number;
}

/** The least CPU time of a few rounds: the others also pay to collect earlier rounds' garbage. */
function cpuMs(rounds: number, work: () => unknown): number {
  const times = Array.from({ length: rounds }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const { tree, workload, blockSize, count }: Trial = JSON.parse(process.argv[2] as string);
const inputOf = (keys: number) => entriesOfLengths(workloads[workload](keys));
const build = (input: ReturnType<typeof inputOf>) => new trees[tree](input, { blockSize });

// The small build goes first, so that it does not pay for collecting the large one's garbage.
const tenth = inputOf(count / 10);
const tenthMs = cpuMs(9, () => build(tenth));

const entries = inputOf(count);
const buildMs = cpuMs(9, () => build(entries));
const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;

const draw = drawer(1);
const shuffled: string[] = [];
for (const [i, [key]] of entries.entries()) {
  const other = draw(0, i);
  shuffled[i] = shuffled[other] ?? key;
  shuffled[other] = key;
}
const sortMs = cpuMs(1, () => shuffled.sort());

console.log(JSON.stringify({ buildMs, tenthMs, sortMs, peakMegabytes } satisfies Figures));
