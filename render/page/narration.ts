import type { Key } from "../../spec/contract.ts";
import { plural } from "../../spec/plural.ts";
import type { CellChange } from "../drawing/card.ts";
import { labelOf, shortened } from "../drawing/labels.ts";
import { type Content, type Markup, markup } from "../drawing/markup.ts";
import type { LinkedNode } from "../linked-picture.ts";
import type { Changes, Side } from "./changes.ts";

const CHANGES = ["removed", "added", "updated", "moved"] as const;
const MAX_NAMED_KEYS = 6;
const MAX_KEY_COLUMNS = 20;

/** What a step changed in a tree, in a few words. */
export function narration({ before, after }: Changes): Markup {
  const figure = (name: string, of: (side: Side) => number): Content =>
    of(before) !== of(after) && markup`<li>${name} ${of(before)} → ${of(after)}</li>`;
  const keysIn = (lead: string, isWanted: (node: LinkedNode) => boolean): Content => {
    const phrases = CHANGES.flatMap((change) => {
      const keys = [...(change === "removed" ? before : after).changed].flatMap(([node, cells]) =>
        isWanted(node) ? node.keys.filter((_, i) => cells[i] === change) : [],
      );
      return keys.length > 0 ? markup`<span>${change} ${chips([...new Set(keys)], change)}</span> ` : [];
    });
    return phrases.length > 0 && markup`<li>${lead}${phrases}</li>`;
  };
  const items = [
    keysIn("", ({ leaf }) => leaf),
    keysIn("in inner nodes: ", ({ leaf }) => !leaf),
    figure("nodes", ({ nodes }) => nodes.length),
    figure("levels", ({ nodes }) => nodes.reduce((most, { depth }) => Math.max(most, depth + 1), 0)),
  ].filter(Boolean);
  const otherwise =
    after.changed.size > 0 ? `${plural(after.changed.size, "node")} rearranged` : "no node changed";
  return markup`<ul class="narration">${items.length > 0 ? items : markup`<li>${otherwise}</li>`}</ul>`;
}

function chips(keys: readonly Key[], change: CellChange): Content {
  const named = keys.slice(0, MAX_NAMED_KEYS).map((key) => {
    return markup`<code class="chip ${change}">${shortened(labelOf(key), MAX_KEY_COLUMNS)}</code> `;
  });
  return [named, keys.length > MAX_NAMED_KEYS && `and ${keys.length - MAX_NAMED_KEYS} more`];
}
