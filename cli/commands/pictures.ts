import { extname } from "node:path";
import { framesOf } from "../../properties/campaign/replay.ts";
import type { Frame } from "../../properties/run/frames.ts";
import type { Target } from "../../properties/subject/target.ts";
import { type Exhibit, exhibitsOf } from "../../render/page/exhibit.ts";
import { counterexamplePage } from "../../render/page/page.ts";
import { warn } from "../../render/terminal.ts";
import { writeOutput } from "../write-output.ts";
import type { Delivery, DeliveryFlags } from "./delivery.ts";
import { exportTree } from "./export-tree.ts";

/** Does what `--html`, `--svg` and `--dot` ask, and yields each file once it is written. */
export async function* savePictures(
  { report, frames, subject, replayed }: Delivery,
  flags: DeliveryFlags,
  defaultPage: string,
): AsyncIterable<[label: string, file: string]> {
  const exhibits = exhibitsOf(report, replayed?.traces);
  if (exhibits.length === 0) warn("there is no counterexample, so nothing was drawn");
  const html = flags.html === true ? defaultPage : flags.html;
  for (const [i, exhibit] of exhibits.entries()) {
    const [page, svg, dot] = [html, flags.svg, flags.dot].map((file) => file && numbered(file, i));
    const seen = frames[i] ?? [];
    const all = subject && (page || seen.length === 0) ? await allFrames(subject, exhibit, seen) : seen;
    if (page) {
      writeOutput(page, counterexamplePage(exhibit, all));
      yield ["Page", page];
    }
    if (!svg && !dot) continue;
    const { nodes, undrawn = "no tree" } = all.at(-1)?.trees[exhibit.failure?.tree ?? 0] ?? {};
    if (!nodes) warn(`the tree was not drawn (${undrawn})`);
    else for (const file of exportTree(nodes, exhibit.failure?.path, { svg, dot })) yield ["Tree", file];
  }
}

/** The second counterexample of "page.html" goes to "page-2.html". */
function numbered(file: string, index: number): string {
  return index === 0 ? file : `${file.slice(0, -extname(file).length)}-${index + 1}${extname(file)}`;
}

/** The last frames are kept from the run that failed. Only the steps before them are run again. */
async function allFrames(
  { target, stepTimeoutMs }: { target: Target; stepTimeoutMs?: number },
  { config, ops }: Exhibit,
  seen: readonly Frame[],
): Promise<readonly Frame[]> {
  const firstSeen = seen[0]?.stepsTaken ?? Infinity;
  if (firstSeen === 0) return seen;
  const earlier = await framesOf(target, { config, ops: ops.slice(0, firstSeen) }, { stepTimeoutMs });
  return [...earlier.filter(({ stepsTaken }) => stepsTaken < firstSeen), ...seen];
}
