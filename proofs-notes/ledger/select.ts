import { UsageError } from "../../properties/usage-error.ts";
import { show } from "../../spec/messages.ts";

const MOST_SUGGESTIONS = 8;

interface Catalog<Item> {
  /** "claim", "proof". */
  readonly noun: string;
  readonly items: readonly Item[];
  nameOf(item: Item): string;
  /** Another name that picks the item with others, such as its paper. */
  groupOf?(item: Item): string;
  /** The command that lists the names. */
  readonly listedBy: string;
}

/** The items that the words name, each once; all of them if there are no words. Case does not matter. */
export function select<Item>(catalog: Catalog<Item>, words: readonly string[]): readonly Item[] {
  if (words.length === 0) return catalog.items;
  return [...new Set(words.flatMap((word) => named(catalog, word)))];
}

function named<Item>({ noun, items, nameOf, groupOf, listedBy }: Catalog<Item>, word: string): Item[] {
  const wanted = word.toLowerCase();
  const found = items.filter((item) => nameOf(item) === wanted || groupOf?.(item).toLowerCase() === wanted);
  if (found.length > 0) return found;
  const fragment = wanted.trim().replace(/\s+/g, "-");
  const near = fragment ? items.map(nameOf).filter((name) => name.includes(fragment)) : [];
  const hint = near.length > 0 ? ` Did you mean ${near.slice(0, MOST_SUGGESTIONS).join(" or ")}?` : "";
  throw new UsageError(`no ${noun} is named ${show(word)}.${hint} \`${listedBy}\` lists them.`);
}
