import { types } from "node:util";

/** How the contents of an object are read. */
export type ObjectKind =
  /** By its fields. */
  | "record"
  /** An array or a typed array. */
  | "list"
  /** By `itemsOf`. */
  | "collection"
  /** The runtime keeps them to itself, as with a promise, an iterator, a weak map, a timer or a native handle. */
  | "opaque";

export function kindOfObject(item: object): ObjectKind {
  if (Array.isArray(item) || types.isTypedArray(item)) return "list";
  if (types.isMap(item) || types.isSet(item) || types.isAnyArrayBuffer(item) || types.isDataView(item))
    return "collection";
  if (types.isDate(item) || item instanceof WeakRef || Object.getPrototypeOf(item) === null)
    return "collection";
  const isIterator = /Generator|Iterator/.test(String(Reflect.get(item, Symbol.toStringTag)));
  const isHandle = typeof Reflect.get(item, "unref") === "function";
  return isIterator || isHandle || classSourcesOf(item).some((source) => NATIVE_CLASS.test(source))
    ? "opaque"
    : "record";
}

const NATIVE_CLASS = /^function (?!Object\b|RegExp\b).*\[native code\]/;

/** What a collection holds, in its own order. An object without a prototype is taken for a dictionary. */
export function itemsOf(item: object): ArrayLike<unknown> {
  if (types.isMap(item)) return [...item.keys(), ...item.values()];
  if (types.isSet(item)) return [...item];
  if (types.isAnyArrayBuffer(item)) return new Uint8Array(item);
  if (types.isDataView(item)) return new Uint8Array(item.buffer, item.byteOffset, item.byteLength);
  if (types.isDate(item)) return [item.getTime()];
  return item instanceof WeakRef ? [item.deref()] : Object.entries(item).flat();
}

/** The `#private` fields that an object's classes use. A name that is only called is a method. */
export function privateFieldsOf(item: object): string[] {
  const uses = classSourcesOf(item).flatMap((source) => source.match(/(?<=\.)#[\w$]+(?![\w$(])/g) ?? []);
  return [...new Set(uses)];
}

/** An object's prototypes, nearest first. */
export function prototypesOf(item: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(item);
  return prototype === null ? [] : [prototype, ...prototypesOf(prototype)];
}

function classSourcesOf(item: object): string[] {
  return prototypesOf(item)
    .map((prototype) => prototype.constructor)
    .filter((maker) => typeof maker === "function")
    .map((maker) => Function.prototype.toString.call(maker));
}

/** What cannot be read of an object, in words for a report. */
export function unreadablePartOf(item: object, skipped: ReadonlySet<string>): string | undefined {
  if (kindOfObject(item) === "opaque") return `an object of the kind ${classNameOf(item)}`;
  return privateFieldsOf(item).some((name) => !skipped.has(name)) ? "#private fields" : undefined;
}

export function classNameOf(item: object): string {
  return String(
    Object.getPrototypeOf(item)?.constructor?.name || Reflect.get(item, Symbol.toStringTag) || "",
  );
}

/** Every field that an object has of its own, with those that `for…in` misses, and without a list's items. */
export function ownFieldsOf(item: object, kind: ObjectKind): (string | symbol)[] {
  if (types.isTypedArray(item) || Object.getPrototypeOf(item) === null) return [];
  const fields = Reflect.ownKeys(item);
  return kind === "list" ? fields.slice(fields.indexOf("length") + 1) : fields;
}

export const THROWS = Symbol("throws");

/** A getter may throw, as one does that is read on a prototype, or before its object is set up. */
export function contentOf(item: object, field: string | symbol): unknown {
  try {
    return Reflect.get(item, field);
  } catch {
    return THROWS;
  }
}
