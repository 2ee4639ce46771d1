/** What users write in place of a name of ours, where the spelling gives no clue. All in lower case. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  spec: ["profile", "profiles", "rules", "invariants"],
  keys: ["keytype", "keykind"],
  create: ["new", "make", "open", "init", "factory"],
  dispose: ["close", "destroy", "cleanup", "teardown", "free"],
  operations: ["ops", "commands"],
  config: ["options", "settings", "params"],
  configs: ["options", "settings", "params"],
  run: ["apply", "call"],
  expect: ["model", "oracle"],
  children: [
    "child",
    "childs",
    "childids",
    "kids",
    "childnodes",
    "subtrees",
    "nodes",
    "pointers",
    "ptrs",
    "branches",
    "edges",
  ],
  values: ["vals"],
  parent: ["parentid"],
  next: ["nextid", "nextleaf", "nextnode", "nextsibling", "rightsibling"],
  prev: ["previous", "previd", "prevleaf", "prevnode", "prevsibling", "leftsibling"],
  root: ["tree", "snapshot", "rootnode"],
  entries: ["contents", "items"],
  set: ["put", "add", "upsert", "store"],
  delete: ["remove", "del", "erase", "unset"],
  maxEntries: ["maxkeys", "maxitems", "maxsize"],
};

/** A name without its case and its separators. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[_\-\s]/g, "");
}

export function synonymsOf(name: string): readonly string[] {
  return Object.hasOwn(SYNONYMS, name) ? (SYNONYMS[name] as string[]) : [];
}

/** The known name that was probably meant: a synonym, or one that is up to two slips away. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const given = plainName(name);
  const synonym = known.find((each) => synonymsOf(each).includes(given));
  if (synonym) return synonym;
  const inBytes = given.replace(/(?<=.)(sizes?|length|len)$/, "bytes");
  const slipsAllowed = given.length < 6 ? 1 : 2;
  return known
    .filter((each) => given.length <= 2 * each.length)
    .map((each) => ({
      each,
      slips: Math.min(editDistance(given, plainName(each)), editDistance(inBytes, plainName(each))),
    }))
    .filter(({ slips }) => slips <= slipsAllowed)
    .sort((a, b) => a.slips - b.slips)[0]?.each;
}

/** Insertions, deletions, replacements, and swaps of two neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(
        Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap),
      );
    }
  }
  return at(a.length, b.length);
}

/** A sentence for each field that nothing reads. A name that starts with `_` is the user's own. */
export function unknownFields(value: unknown, known: readonly string[], owner: string): string[] {
  const sentences: string[] = [];
  for (const name in Object(value)) {
    if (known.includes(name) || name.startsWith("_")) continue;
    sentences.push(`\`${name}\` in ${owner} is unknown, and was ignored. ${suggestion(name, known)}`);
  }
  return sentences;
}

export function suggestion(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest ? `Did you mean \`${nearest}\`?` : `The known names are ${known.join(", ")}.`;
}
