import { join } from "node:path";
import { print, printable } from "../../render/terminal.ts";
import { plural } from "../../spec/messages.ts";
import { basicVectors, engineVectors, vectorFiles, vectorsText } from "../../tools/vectors/vectors.ts";
import { EXIT } from "../exit-status.ts";
import { writeOutput } from "../write-output.ts";

export function run({ out, json }: { readonly out: string; readonly json?: boolean }): number {
  if (json) {
    process.stdout.write(vectorsText(basicVectors()));
    return EXIT.pass;
  }
  for (const set of [basicVectors(), engineVectors()]) {
    const files = vectorFiles(set);
    for (const [name, text] of Object.entries(files)) writeOutput(join(out, name), text);

    const { traces, snapshots } = set;
    const steps = traces.reduce((sum, trace) => sum + trace.steps.length, 0);
    const valid = snapshots.filter((snapshot) => snapshot.valid).length;
    print(
      `${plural(traces.length, "trace")} with ${plural(steps, "answer")}; ${valid} valid and ${snapshots.length - valid} invalid snapshots.`,
      ...Object.keys(files).map((name) => `Wrote ${printable(join(out, name))}`),
    );
  }
  return EXIT.pass;
}
