import { show } from "../../spec/messages.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { readJson } from "../files/read-json.ts";
import { nameOfFile } from "../files/read-text.ts";
import { nearestName } from "../subject/nearest-name.ts";
import { UsageError } from "../usage-error.ts";
import type { Snapshot } from "./check.ts";

const WHAT = "snapshot";

/** Reads a bare root, or a document with a `root`. `checkSnapshot` decodes the fields. */
export async function readSnapshot(
  path: string,
  { encoding }: { encoding?: string } = {},
): Promise<Snapshot> {
  const json = await readJson(path, { what: WHAT, encoding });
  const has = (field: string): boolean => typeof json === "object" && Object.hasOwn(json ?? {}, field);
  const isNode = Array.isArray((json as { keys?: unknown } | null)?.keys);
  const isDocument = has("root") && !isNode;
  if (!isDocument && json !== null && !has("keys") && !has("children")) {
    const wanted = "a node with `keys`, null, or an object with `root`";
    const names = typeof json === "object" && !Array.isArray(json) ? Object.keys(json) : [];
    const hints = names.flatMap((name) => {
      const meant = nearestName(name, ["root", "keys", "children"]);
      return meant ? `; call \`${name}\` \`${meant}\`` : [];
    });
    throw new UsageError(
      `${nameOfFile(path, WHAT)} must hold ${wanted}, not ${show(json)}${hints.slice(0, 3).join("")}`,
    );
  }
  const snapshot = (isDocument ? json : { root: json }) as Snapshot;

  // Parsing rounds such keys, and two that became equal would be blamed on the tree.
  const isRounded = (key: unknown): boolean => Number.isInteger(key) && !Number.isSafeInteger(key);
  if (viewTree(snapshot.root, "classic").nodes.some(({ keys }) => keys.some(isRounded))) {
    const advice = "write the keys as strings of one length";
    throw new UsageError(`${nameOfFile(path, WHAT)} has a key of 2^53 or more, which JSON loses; ${advice}`);
  }
  return snapshot;
}
