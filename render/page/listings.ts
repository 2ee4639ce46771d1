import type { TreeFrame } from "../../properties/run/frames.ts";
import type { Entry, Key } from "../../spec/contract.ts";
import { plural } from "../../spec/plural.ts";
import { amountOf, type CellChange } from "../drawing/card.ts";
import { labelOf, shortened } from "../drawing/labels.ts";
import type { Content } from "../drawing/markup.ts";
import { type Markup, markup } from "../drawing/markup.ts";
import { fillOf } from "../drawing/scale.ts";
import { type LinkedNode, pathName } from "../linked-picture.ts";

// What a drawing has to shorten is given here in full, or on hover.

const MAX_LISTED_ENTRIES = 60;
const MAX_CHIP_KEY_COLUMNS = 40;
const MAX_VALUE_COLUMNS = 20;

export function nodeListing(node: LinkedNode, changes: readonly (CellChange | undefined)[] = []): Markup {
  const fill = fillOf(node);
  const inBytes = fill.unit === "bytes";
  const facts = [
    inBytes && `${plural(node.keys.length, "key")} ·`,
    amountOf(fill),
    !!fill.overhead && `· overhead ${fill.overhead}`,
    !!fill.least && `· at least ${fill.least}`,
    !!fill.most && `· at most ${fill.most}`,
  ];
  const rows = node.keys.map((key, i) => {
    const cursors = (node.cursors ?? []).flatMap(({ number, index, isGone }) =>
      index === i && !isGone ? `cursor${number}` : [],
    );
    const notes = [changes[i], node.deleted?.[i] && "marked deleted", ...cursors].filter(Boolean).join(", ");
    return markup`<tr class="${changes[i]}${cursors.length > 0 && " held"}"><td><code>${labelOf(key)}</code></td>${node.values && markup`<td>${valueText(node.values[i] ?? "")}</td>`}${inBytes && markup`<td>${fill.parts[i]}</td>`}<td>${notes}</td></tr>`;
  });
  const name = node.parent ? `${node.leaf ? "Leaf" : "Node"} ${pathName(node)}` : "The root";
  return markup`<section class="listing node-listing"><h3>${name} <span class="note">${facts.filter(Boolean).join(" ")}</span></h3>
${rows.length > 0 && markup`<div class="rows"><table><tr><th>key</th>${node.values && markup`<th>value</th>`}${inBytes && markup`<th>bytes</th>`}<th></th></tr>${rows}</table></div>`}</section>`;
}

function valueText(value: string): Markup {
  return markup`<code title="${labelOf(value)}">${shortened(labelOf(value), MAX_VALUE_COLUMNS)}</code>`;
}

/** Where each open cursor should stand, and whether there is anything to commit. */
export function statusListing(now: TreeFrame, earlier: TreeFrame | undefined): Content {
  const { cursors = [], entries, transaction } = now;
  const chip = (key: Key): Markup =>
    markup`<code class="chip">${shortened(labelOf(key), MAX_CHIP_KEY_COLUMNS)}</code>`;
  const items = cursors.map(({ number, key }) => {
    const from = earlier?.cursors?.find((cursor) => cursor.number === number)?.key;
    const origin = from !== undefined && from !== key && markup`came from ${chip(from)} and `;
    const isGone = entries?.every(([held]) => held !== key);
    const place =
      key === undefined ? "on no entry" : isGone ? markup`where ${chip(key)} was` : markup`on ${chip(key)}`;
    return markup`<li>cursor${number} ${origin}should stand ${place}</li>`;
  });
  if (transaction) items.push(markup`<li class="note">${transactionText(transaction)}</li>`);
  return items.length > 0 && markup`<ul class="narration status">${items}</ul>`;
}

function transactionText({ hasChanges, committedEntries }: NonNullable<TreeFrame["transaction"]>): string {
  if (committedEntries === undefined) return "this clone has had no commit";
  if (!hasChanges) return "nothing to commit";
  return `not committed; the last commit has ${plural(committedEntries, "entry", "entries")}`;
}

/** What the tree should hold. Of many entries, those around the first that the step changed. */
export function oracleListing(now: readonly Entry[], earlier: readonly Entry[], whole: boolean): Markup {
  const [values, earlierValues] = [new Map<Key, string>(now), new Map<Key, string>(earlier)];
  const rows = now.map(([key, value]): [Entry, CellChange | undefined] => {
    const was = earlierValues.get(key);
    return [[key, value], was === value ? undefined : was === undefined ? "added" : "updated"];
  });
  for (const [i, entry] of earlier.entries())
    if (!values.has(entry[0])) rows.splice(i, 0, [entry, "removed"]);

  const count = whole ? rows.length : MAX_LISTED_ENTRIES;
  const firstChanged = rows.findIndex(([, change]) => change);
  const start = Math.max(0, Math.min(firstChanged - Math.floor(count / 2), rows.length - count));
  const skipped = (number: number) =>
    number > 0 && markup`<span class="note">…&nbsp;${number}&nbsp;more&nbsp;…</span> `;
  const chips = rows.slice(start, start + count).map(([[key, value], change]) => {
    const keyText = shortened(labelOf(key), MAX_CHIP_KEY_COLUMNS);
    return markup`<code class="chip ${change}" title="${labelOf(key)} → ${labelOf(value)}">${keyText}${value !== "" && markup`<span class="note">:${shortened(labelOf(value), MAX_VALUE_COLUMNS)}</span>`}</code> `;
  });
  return markup`<section class="listing oracle-listing"><h3>The oracle holds <span class="note">${plural(now.length, "entry", "entries")}</span></h3>
<div class="rows">${skipped(start)}${chips}${skipped(rows.length - start - count)}</div></section>`;
}
