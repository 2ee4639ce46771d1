/** It changes only when a reader of the old format would go wrong, and not for new vectors or new fields. */
export const FORMAT = 1;

export type Schema = Readonly<Record<string, unknown>>;

const ref = (name: string): Schema => ({ $ref: `#/$defs/${name}` });
const listOf = (items: Schema): Schema => ({ type: "array", items });
const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: "null" }] });
const described = (description: string, schema: Schema): Schema => ({ description, ...schema });

function tuple(...items: Schema[]): Schema {
  const places = items.length > 0 && { prefixItems: items };
  return { type: "array", ...places, minItems: items.length, maxItems: items.length };
}

function object(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  return { type: "object", required: Object.keys(required), properties: { ...required, ...optional } };
}

const text = { type: "string" };
const flag = { type: "boolean" };
const count = { type: "integer", minimum: 0 };
const key = ref("key");
const entries = listOf(ref("entry"));

function step(op: string, description: string, args: Schema[], ok: Schema): Schema {
  return described(description, object({ op: { const: op }, args: tuple(...args), ok }));
}

const shared = {
  name: described("Unique among the vectors of its kind.", text),
  about: text,
  spec: described("The profile whose rules apply.", text),
  routing: { enum: ["classic", "equal-left", "equal-right", "max-key"] },
  config: described("The sizes that the profile reads.", { type: "object" }),
};

const nodeFields = {
  values: listOf(text),
  children: described("Absent on a leaf.", listOf(orNull(ref("node")))),
  id: key,
  parent: orNull(key),
  prev: orNull(key),
  next: orNull(key),
  count: described("The entries in the subtree.", count),
  deleted: described("Keys that stay only to route searches.", listOf(flag)),
  overflowed: described("Keys that are cut short in the node.", listOf(flag)),
  unfinalized: described("On the root, between bulk add and finalize.", flag),
};

const basicSteps = [
  step("set", "Adds or replaces.", [key, text], { type: "null" }),
  step("insert", "Adds only if absent; true if added.", [key, text], flag),
  step("delete", "True if the key was there.", [key], flag),
  step("get", "Null if the key is absent.", [key], orNull(text)),
  step("size", "How many entries there are.", [], count),
  step("entries", "Ascending.", [], entries),
  step("range", "The entries with low <= key <= high.", [key, key], entries),
  step("rank", "How many stored keys are smaller.", [key], count),
  step("at", "Counts from 0; null past the end.", [count], orNull(ref("entry"))),
];

/** Both files have this outline. */
function fileSchema(title: string, node: Record<string, Schema>, steps: Schema[], trace: Schema): Schema {
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title,
    ...object({
      format: { const: FORMAT },
      profiles: described("The ids of the rules that read one snapshot, in order.", {
        type: "object",
        additionalProperties: listOf(text),
      }),
      rules: { type: "object", additionalProperties: object({ statement: text, source: text }) },
      traces: listOf(ref("trace")),
      snapshots: listOf({ oneOf: [ref("validSnapshot"), ref("invalidSnapshot")] }),
    }),
    $defs: {
      key: described("Strings are ordered and sized by their UTF-8 bytes.", {
        anyOf: [text, { type: "integer" }],
      }),
      entry: tuple(key, text),
      node: object({ keys: listOf(key) }, node),
      step: { description: "A call, with its answer in `ok`.", oneOf: steps },
      trace,
      validSnapshot: object({ ...shared, valid: { const: true }, root: orNull(ref("node")) }, { entries }),
      invalidSnapshot: object(
        {
          ...shared,
          valid: { const: false },
          rule: described("The first rule of the profile that the snapshot breaks.", text),
          alsoBreaks: listOf(text),
          root: orNull(ref("node")),
        },
        { path: described("Child indexes from the root to the offending node.", listOf(count)), entries },
      ),
    },
  };
}

export const vectorsSchema = fileSchema(
  "btree-spec conformance vectors",
  nodeFields,
  basicSteps,
  object({
    ...shared,
    subject: described("The built-in tree that goes through the named case under this config.", text),
    keys: { enum: ["string", "integer"] },
    steps: described("From an empty tree.", listOf(ref("step"))),
    root: described("That tree after the last step. Another may differ and be right.", orNull(ref("node"))),
  }),
);

const nothing = { type: "null" };
const entryOrNull = orNull(ref("entry"));
const cursor = described("The cursor's number.", count);
const scanOptions = object({}, { low: key, high: key, lowOpen: flag, highOpen: flag, reverse: flag });

const furtherSteps = [
  step("scan", "A missing bound is no bound, and an open one leaves its key out.", [scanOptions], entries),
  step("floor", "The nearest entry with a key <= this one.", [key], entryOrNull),
  step("ceiling", "The nearest entry with a key >= this one.", [key], entryOrNull),
  step("popFirst", "Removes the first entry, and gives it.", [], entryOrNull),
  step("popLast", "Removes the last entry, and gives it.", [], entryOrNull),
  step("deleteRange", "Removes low <= key <= high, and gives how many.", [key, key], count),
  step("cursor", "Opens a cursor.", [cursor], nothing),
  step("cursor.first", "The first entry.", [cursor], entryOrNull),
  step("cursor.last", "The last entry.", [cursor], entryOrNull),
  step("cursor.seek", "The first entry that is not below the key.", [cursor, key], entryOrNull),
  step("cursor.next", "The nearest entry above the key that it last gave.", [cursor], entryOrNull),
  step("cursor.prev", "The nearest entry below the key that it last gave.", [cursor], entryOrNull),
  step("cursor.delete", "Removes the entry that it last gave.", [cursor], nothing),
  step("cursor.close", "Closes the cursor.", [cursor], nothing),
  step("commit", "The contents become what abort returns to. Ends every cursor.", [], nothing),
  step("abort", "The contents return to the last commit. Ends every cursor.", [], nothing),
  step("reopen", "Commits, drops what is cached, and reads the tree again.", [], nothing),
  step("clone", "Copies the tree to the tree of this number.", [count], nothing),
];

const page = object({
  sizeBytes: count,
  headerBytes: count,
  cellBytes: described("One for each key, or for each child.", listOf(count)),
  freeBytes: { type: "integer" },
});

export const engineVectorsSchema = fileSchema(
  "btree-spec conformance vectors for storage engines",
  { ...nodeFields, page },
  [...basicSteps, ...furtherSteps],
  object(
    {
      name: shared.name,
      about: text,
      keys: described("Keys of raw bytes are written in lower-case hex.", { enum: ["string", "bytes"] }),
      methods: described("Skip the trace unless your tree has all of these.", listOf(text)),
      steps: described(
        "From an empty tree.",
        listOf({
          ...ref("step"),
          ...object({}, { tree: described("Present only for a call on a clone.", count) }),
        }),
      ),
    },
    { cursors: described("Skip the trace unless your cursors survive writes.", { const: "stable" }) },
  ),
);
