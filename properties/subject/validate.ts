import * as t from "io-ts";
import type { Limits, Subject } from "../../spec/contract.ts";
import {
  callable,
  configCodec,
  decode,
  fieldsOf,
  flag,
  listOf,
  object,
  oneOf,
  satisfying,
  text,
  wholeNumber,
} from "../decode.ts";
import { keyTypes } from "../keys/key-types.ts";
import { customKinds } from "../operations/argument-kinds.ts";
import { builtIns } from "../operations/table.ts";
import { UsageError } from "../usage-error.ts";
import { unknownFields } from "./nearest-name.ts";
import { routingCodec, specCodec } from "./rule-codecs.ts";

const safeInteger = satisfying<number>("a safe integer", Number.isSafeInteger);

const limitsCodec = object(
  {},
  {
    minKeyBytes: wholeNumber(0),
    maxKeyBytes: wholeNumber(0),
    minValueBytes: wholeNumber(0),
    maxValueBytes: wholeNumber(0),
    maxEntryBytes: wholeNumber(0),
    landmarkKeyBytes: listOf(wholeNumber(0)),
    landmarkValueBytes: listOf(wholeNumber(0)),
    landmarkEntryBytes: listOf(wholeNumber(0)),
    minKey: safeInteger,
    maxKey: safeInteger,
    maxEntries: wholeNumber(1),
  },
);

/** A report writes a step as `name!fault@tree`, so neither an operation nor a fault may have those signs in its name. */
const isPlainName = (name: unknown): boolean => typeof name === "string" && /^[^!@]+$/.test(name);

const operationCodec = object(
  { args: listOf(oneOf(...Object.keys(customKinds))), run: callable, expect: callable },
  {},
);

const subjectCodec = object(
  { name: text },
  {
    keys: oneOf(...Object.keys(keyTypes)),
    spec: specCodec,
    routing: routingCodec,
    configs: listOf(configCodec),
    create: callable,
    build: callable,
    dispose: callable,
    operations: t.record(t.string, operationCodec, "an object"),
    methods: listOf(text),
    cursors: oneOf("until-write", "stable"),
    afterCommit: listOf(text),
    notState: listOf(text),
    oracleState: callable,
    refusesOversize: flag,
    limits: t.union([callable, limitsCodec], "an object or a function"),
    alphabet: oneOf("ascii", "unicode"),
    faults: listOf(satisfying<string>("a name without ! or @", isPlainName)),
    situations: t.record(t.string, callable, "an object"),
  },
);

/** Checks the shape of a subject, and returns the same object, so that its methods keep their `this`. */
export function validateSubject(value: unknown): Subject {
  const {
    create,
    build,
    configs,
    operations,
    spec,
    methods = [],
    afterCommit = [],
  } = decode(subjectCodec, value, "the subject");
  if (!create && !build) throw missingField(value as Subject, "the subject needs `create`, `build` or both");
  if (configs?.length === 0)
    throw new UsageError("the subject: `configs` is empty; give one, or leave it out");
  for (const name of methods) {
    const [needed = name] = name.split(".");
    if (!methods.includes(needed))
      throw new UsageError(`the subject: \`methods\` has "${name}", so it needs "${needed}" too`);
  }
  if (afterCommit.length > 0 && !methods.some((name) => builtIns.get(name)?.effect === "ends a transaction"))
    throw new UsageError('the subject: `afterCommit` needs "commit" in `methods`');
  for (const name of Object.keys(operations ?? {})) {
    if ((builtIns.has(name) && !builtIns.get(name)?.optIn) || !isPlainName(name)) {
      throw new UsageError(
        `the subject: \`operations.${name}\` needs another name, not a step's and without ! or @`,
      );
    }
  }
  for (const [i, rule] of (Array.isArray(spec) ? spec : []).entries()) {
    if (typeof rule === "string" || rule.check || rule.id.startsWith("ordered-map/")) continue;
    throw new UsageError(`the subject: \`spec[${i}].check\` is missing; it must be a function`);
  }
  return value as Subject;
}

/** A warning for each field that nothing reads. It is no error, since a subject may keep things of its own. */
export function ignoredFields(subject: Subject): string[] {
  return [
    ...unknownFields(subject, fieldsOf(subjectCodec), "the subject"),
    ...Object.entries(subject.operations ?? {}).flatMap(([name, operation]) =>
      unknownFields(operation, fieldsOf(operationCodec), `\`operations.${name}\``),
    ),
  ];
}

/** A field that is missing is often there under another name. */
export function missingField(subject: Subject, complaint: string): UsageError {
  return new UsageError([complaint, ...ignoredFields(subject)].join("\n"));
}

export function ignoredLimits(limits: Limits | undefined): string[] {
  return unknownFields(limits, fieldsOf(limitsCodec), "`limits`");
}

export function validateLimits(value: unknown): Limits {
  return decode(limitsCodec, value, "the subject's limits");
}
