import * as t from "io-ts";
import type { Config, Json } from "../spec/contract.ts";
import { show } from "../spec/messages.ts";
import { UsageError } from "./usage-error.ts";

/** Returns the value, or throws an error that names the field at fault. */
export function decode<T>(codec: t.Decoder<unknown, T>, value: unknown, what: string): T {
  const result = codec.decode(value);
  if (result._tag === "Right") return result.right;
  // Of the alternatives in a union, the one that got furthest is the one that was meant.
  const complaints = result.left.map(describe);
  const { field, expected, found } = complaints.reduce((a, b) => (b.depth > a.depth ? b : a));
  const where = field === "" ? what : `${what}: \`${field}\``;
  const fault =
    found === undefined ? `is missing; it must be ${expected}` : `must be ${expected}, not ${show(found)}`;
  throw new UsageError(`${where} ${fault}`);
}

function describe({ context }: t.ValidationError): {
  field: string;
  depth: number;
  expected: string;
  found: unknown;
} {
  // io-ts lists the members of a union or intersection as if they were fields.
  const fields = context.filter((_, i) => !isCombination(context[i - 1]?.type));
  const last = fields[fields.length - 1] as t.ContextEntry;
  const field = fields
    .slice(1)
    .map(({ key }) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`))
    .join("")
    .replace(/^\./, "");
  return { field, depth: fields.length, expected: last.type.name, found: last.actual };
}

function isCombination(type: unknown): boolean {
  return type instanceof t.UnionType || type instanceof t.IntersectionType;
}

/** A codec from a test, under a name that reads after "must be". */
export function satisfying<T>(name: string, test: (value: unknown) => boolean): t.Type<T> {
  const is = (value: unknown): value is T => test(value);
  return new t.Type<T>(
    name,
    is,
    (value, context) => (is(value) ? t.success(value) : t.failure(value, context)),
    t.identity,
  );
}

export const text = satisfying<string>("a string", (value) => typeof value === "string");
export const flag = satisfying<boolean>("true or false", (value) => typeof value === "boolean");
export const callable = satisfying<() => unknown>("a function", (value) => typeof value === "function");

export function wholeNumber(min: number): t.Type<number> {
  return satisfying(
    `a whole number of at least ${min}`,
    (n) => Number.isSafeInteger(n) && (n as number) >= min,
  );
}

export function oneOf<const T extends string>(...choices: T[]): t.Type<T> {
  const name = `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`;
  return satisfying(name, (value) => choices.includes(value as T));
}

export function listOf<C extends t.Mixed>(item: C): t.ArrayC<C> {
  return t.array(item, "a list");
}

export function object<Required extends t.Props, Optional extends t.Props>(
  required: Required,
  optional: Optional,
): t.IntersectionC<[t.TypeC<Required>, t.PartialC<Optional>]> {
  return t.intersection([t.type(required), t.partial(optional)], "an object");
}

/** The names of an `object`'s fields. */
export function fieldsOf({ types }: { readonly types: readonly { readonly props: t.Props }[] }): string[] {
  return types.flatMap(({ props }) => Object.keys(props));
}

const MAX_CONFIG_DEPTH = 32;

export const configCodec = satisfying<Config>(
  "a JSON object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value) && isJson(value, 0),
);

function isJson(value: unknown, depth: number): boolean {
  if (value === null || ["string", "boolean", "undefined"].includes(typeof value)) return true;
  if (typeof value !== "object") return Number.isFinite(value);
  return depth < MAX_CONFIG_DEPTH && Object.values(value).every((item) => isJson(item, depth + 1));
}

/** The type that a codec decodes to, read-only throughout. */
export type Decoded<C extends t.Any> = DeepReadonly<t.TypeOf<C>>;

/** It stops at a config and at any JSON value, which are read-only already, and recursive. */
type DeepReadonly<T> = Json extends T
  ? T
  : string extends keyof T
    ? Readonly<T>
    : { readonly [Field in keyof T]: DeepReadonly<T[Field]> };
