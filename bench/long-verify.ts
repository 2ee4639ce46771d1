// Memory over a long `verify`. After `npm run build`: npx jiti bench/long-verify.ts [seconds] [flags of verify]

import { measured } from "./command.ts";

const [seconds = "600", ...flags] = process.argv.slice(2);
const PARTS = 10;

const { report, samples } = await measured([
  "verify",
  "bounded-entry",
  "--seed",
  "1",
  "--time",
  seconds,
  ...flags,
]);
console.log(report.verdict, JSON.stringify(report.stats));
console.log("Resident megabytes in each tenth of the time, median and peak:");
for (let part = 0; part < PARTS; part++) {
  const within = samples.filter((sample) => Math.floor((PARTS * sample.seconds) / Number(seconds)) === part);
  const cells = (["ownMegabytes", "allMegabytes"] as const).map((field) => {
    const sorted = within.map((sample) => Math.round(sample[field])).sort((a, b) => a - b);
    return `${sorted[sorted.length >> 1] ?? "-"}, ${sorted.at(-1) ?? "-"}`;
  });
  console.log(`${String(part + 1).padStart(3)}  supervisor ${cells[0]}  with workers ${cells[1]}`);
}
