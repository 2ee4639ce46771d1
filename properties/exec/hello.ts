import * as t from "io-ts";
import type { Subject } from "../../spec/contract.ts";
import { decode, fieldsOf, flag, listOf, object, oneOf, text } from "../decode.ts";
import { get } from "../operations/by-key.ts";
import { build, create } from "../operations/lifecycle.ts";
import { methods as contractMethods, listedAs } from "../operations/table.ts";
import { unknownFields } from "../subject/nearest-name.ts";
import { UsageError } from "../usage-error.ts";
import { SNAPSHOT } from "./messages.ts";

const methodNames = contractMethods.flatMap((each) => [each.name, listedAs(each)]);

const helloCodec = object(
  {
    name: text,
    methods: listOf(oneOf(...new Set(methodNames), SNAPSHOT, create.name, build.name)),
  },
  { create: flag },
);

/** A subject's fields that JSON can carry. They are validated as any subject's are. */
const DATA_FIELDS = [
  "name",
  "spec",
  "keys",
  "routing",
  "configs",
  "refusesOversize",
  "limits",
  "alphabet",
  "methods",
  "cursors",
  "afterCommit",
];

const CODE_FIELDS = ["operations", "faults", "situations"];

export interface Hello {
  readonly fields: Subject;
  /** With `create` and `build`, where it has them. */
  readonly methods: ReadonlySet<string>;
  readonly warnings: readonly string[];
}

export function decodeHello(reply: unknown): Hello {
  const what = "the reply to hello";
  const all = Object.entries(decode(t.record(t.string, t.unknown, "an object"), reply, what));
  const given = all.filter(([, value]) => value !== null);
  const { methods: listed, create: creates } = decode(helloCodec, Object.fromEntries(given), what);
  const methods = new Set<string>(listed);
  if (!methods.has(get.name)) throw new UsageError(`${what}: \`methods\` must include "${get.name}"`);
  for (const [field, value] of given) {
    if (CODE_FIELDS.includes(field) && Object.keys(value as object).length > 0)
      throw new UsageError(`${what}: \`${field}\` is only for a subject in JavaScript or TypeScript`);
  }
  const isStatic =
    methods.has(build.name) &&
    !contractMethods.some(({ name, effect }) => effect === "adds" && methods.has(name));
  if (creates ?? !isStatic) methods.add(create.name);
  const data = Object.fromEntries(given.filter(([field]) => DATA_FIELDS.includes(field)));
  const known = [...new Set([...DATA_FIELDS, ...fieldsOf(helloCodec), ...CODE_FIELDS])];
  const warnings = unknownFields(Object.fromEntries(given), known, what);
  return { fields: data as unknown as Subject, methods, warnings };
}
