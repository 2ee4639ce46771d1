// `explore` against a plain search that checks nothing. After `npm run build`: npx jiti bench/explorer.ts [keys fewer]
// It exits with 1 if the two count different states.

import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { fileURLToPath } from "node:url";
import type { EntrySize } from "../properties/explore/bounds.ts";
import type { Config, Subject } from "../spec/contract.ts";
import { measured } from "./command.ts";
import { plainSearch } from "./explorer/plain-search.ts";

// Both sides run the built tree, which no loader has rewritten.
const built: typeof import("../api/index.ts") = await import(
  new URL("../dist/api/index.js", import.meta.url).href
);
const { explore } = built;
// Not from the bundle, so that a profile can tell the tree's code by its file.
const { subjects }: typeof import("../impl/subjects.ts") = await import(
  new URL("../dist/impl/subjects.js", import.meta.url).href
);
const BYTE_TREE = new URL("./explorer/byte-tree.mjs", import.meta.url);

interface Case {
  readonly target: string;
  readonly subject: Subject;
  readonly config: Config;
  readonly sizes: string;
  readonly maxKeys: number;
  readonly profiledKeys: number;
}

const fewer = Number(process.argv[2] ?? 0);
const schwering = {
  target: "bounded-entry",
  subject: subjects["bounded-entry"] as Subject,
  config: { capacity: 12, addressSize: 1 },
};
const outside = {
  target: fileURLToPath(BYTE_TREE),
  subject: (await import(BYTE_TREE.href)).default as Subject,
  config: { capacity: 12 },
};
const cases: Case[] = [
  { ...schwering, sizes: "2:1", maxKeys: 25 - fewer, profiledKeys: 19 - fewer },
  { ...schwering, sizes: "1:2,2:1", maxKeys: 12 - fewer, profiledKeys: 10 - fewer },
  { ...outside, sizes: "1:1,3:1", maxKeys: 10 - fewer, profiledKeys: 8 - fewer },
];

for (const { target, subject, config, sizes, maxKeys, profiledKeys } of cases) {
  const entrySizes = sizes.split(",").map((size) => size.split(":").map(Number) as unknown as EntrySize);
  const flags = `--entry-sizes ${sizes} --max-keys ${maxKeys} --time 3600`.split(" ");
  const { report, seconds } = await measured([
    "explore",
    target,
    "--config",
    JSON.stringify(config),
    ...flags,
  ]);
  const start = performance.now();
  const plain = plainSearch(() => subject.create?.(config) as never, entrySizes, maxKeys);
  const plainSeconds = (performance.now() - start) / 1000;
  const share = await subjectsShare(() =>
    explore(subject, { config, entrySizes, maxKeys: profiledKeys, maxStates: 1e9 }),
  );

  const { states, transitions, maxHeight, complete } = report.stats;
  console.log(
    `${subject.name}, sizes ${sizes}, ${maxKeys} keys, ${maxHeight} levels, ${complete ? "complete" : report.reason}`,
  );
  console.log(`  explore  ${states} states, ${transitions} transitions, ${seconds.toFixed(1)} s`);
  console.log(
    `  plain    ${plain.states} states, ${plain.transitions} transitions, ${plainSeconds.toFixed(1)} s`,
  );
  console.log(
    `  ${(plainSeconds / seconds).toFixed(2)} times as fast; at ${profiledKeys} keys it takes ${(1 / share).toFixed(1)} times the tree's own time`,
  );
  if (plain.states !== states) process.exitCode = 1;
}

/** The share of a profile's samples that fall in the tree's code. */
async function subjectsShare(work: () => Promise<unknown>): Promise<number> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  await work();
  const { nodes } = (await session.post("Profiler.stop")).profile;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = (node: Profiler.ProfileNode, isInside: boolean): number => {
    const counts = isInside || /\/impl\/|byte-tree/.test(node.callFrame.url);
    const below = (node.children ?? []).map((id) => samples(byId.get(id) as Profiler.ProfileNode, counts));
    return below.reduce((a, b) => a + b, counts ? (node.hitCount ?? 0) : 0);
  };
  const root = nodes[0] as Profiler.ProfileNode;
  return samples(root, false) / samples(root, true);
}
