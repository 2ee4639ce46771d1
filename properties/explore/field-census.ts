import { types } from "node:util";
import { canBeRestored } from "./checkpoint.ts";
import { hashOfText } from "./hash.ts";
import { MOST_ITEMS, MOST_OBJECTS } from "./object-graph.ts";
import {
  contentOf,
  itemsOf,
  kindOfObject,
  type ObjectKind,
  ownFieldsOf,
  privateFieldsOf,
  THROWS,
} from "./object-kinds.ts";

/** What all the fields of one name hold, down to the next field. */
export interface FieldContents {
  hash: number;
  /** The sum of its plain numbers, and of the lengths of its lists and texts. */
  total: number;
  readonly names: Set<string>;
}

/** The name of a key or a value, the same under every mapping. Undefined for anything else. */
export type Naming = (item: unknown) => string | undefined;

/** The field that the roots themselves are counted under. */
export const ROOT = "";

const classes = new WeakMap<object, { kind: ObjectKind; privateFields: string[] }>();

/** A slow and thorough look at an object graph, field by field. */
export class FieldCensus {
  readonly fields = new Map<string, FieldContents>();
  readonly objects = new Set<object>();
  readonly functions = new Set<object>();
  /** The fields that hold something opaque, or too much. */
  readonly unreadableFields = new Set<string>();
  hasPrivateFields = false;
  hasUnlistedFields = false;
  isRestorable = true;

  private readonly skipped: ReadonlySet<string>;
  private readonly naming: Naming;

  constructor(roots: readonly unknown[], skipped: ReadonlySet<string>, naming: Naming = () => undefined) {
    this.skipped = skipped;
    this.naming = naming;
    for (const root of roots) this.add(root, ROOT, ROOT);
  }

  /** `top` is the field of a root that leads here. */
  private add(item: unknown, field: string, top: string): void {
    const name = this.naming(item);
    if (name !== undefined) this.note(field, name).names.add(name);
    else if (typeof item === "function") this.functions.add(item);
    else if (typeof item === "number" || typeof item === "bigint")
      this.note(field, `${item}`).total += Number(item);
    else if (typeof item !== "object" || item === null)
      this.note(field, String(item)).total += String(item).length;
    else if (this.objects.size >= MOST_OBJECTS) this.unreadableFields.add(top);
    else if (!this.objects.has(item)) this.addObject(item, field, top);
  }

  private addObject(item: object, field: string, top: string): void {
    this.objects.add(item);
    const { kind, privateFields } = classOf(item);
    const items = kind === "list" ? (item as unknown[]) : kind === "collection" ? itemsOf(item) : [];
    if (kind === "opaque" || types.isProxy(item) || items.length > MOST_ITEMS) {
      this.unreadableFields.add(field);
      return;
    }
    this.hasPrivateFields ||= privateFields.some((name) => !this.skipped.has(name));
    this.isRestorable &&= canBeRestored(item, kind) && privateFields.length === 0;
    this.note(field, `${items.length} items`).total += items.length;
    for (let i = 0; i < items.length; i++) this.add(items[i], field, top);
    for (const own of ownFieldsOf(item, kind)) {
      const [name, content] = [String(own), contentOf(item, own)];
      if (content === THROWS) this.unreadableFields.add(name);
      const { enumerable, get } = Object.getOwnPropertyDescriptor(item, own) ?? {};
      const isListed = kind === "record" && enumerable && typeof own === "string";
      this.isRestorable &&= isListed === true && !get;
      // What is left out of a state must be put back all the same.
      if (this.skipped.has(name)) this.isRestorable &&= isPlainData(content);
      else {
        this.hasUnlistedFields ||= !isListed;
        this.note(field, name).total++;
        this.add(content, name, top === ROOT ? name : top);
      }
    }
  }

  private note(field: string, text: string): FieldContents {
    const contents = this.fields.get(field) ?? { hash: 0, total: 0, names: new Set() };
    this.fields.set(field, contents);
    contents.hash = Math.imul(contents.hash, 0x01000193) ^ hashOfText(text);
    return contents;
  }
}

function isPlainData(content: unknown): boolean {
  if (typeof content !== "object" || content === null) return true;
  const { isRestorable, unreadableFields } = new FieldCensus([content], new Set());
  return isRestorable && unreadableFields.size === 0;
}

function classOf(item: object): { kind: ObjectKind; privateFields: string[] } {
  const prototype = Object.getPrototypeOf(item) ?? classes;
  const known = classes.get(prototype) ?? { kind: kindOfObject(item), privateFields: privateFieldsOf(item) };
  classes.set(prototype, known);
  return known;
}
