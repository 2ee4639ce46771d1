import type { KeyEncoding } from "../keys/key-type.ts";
import {
  classNameOf,
  itemsOf,
  kindOfObject,
  type ObjectKind,
  ownFieldsOf,
  unreadablePartOf,
} from "./object-kinds.ts";
import { hashOfText, type StateHash, TAG } from "./state-hash.ts";

/** A graph with more objects, or a list with more items, holds a heap or a database and not a few nodes. */
export const [MOST_OBJECTS, MOST_ITEMS] = [2000, 20_000];
/** Up to here, a search of a list beats a map. */
const FEW_OBJECTS = 96;

/** How a graph is read. */
export interface GraphOptions {
  /** The names of the fields that are left out, in whichever object they are. */
  readonly skippedFields: readonly string[];
  /** Whether some object has fields that `for…in` misses. Reading those is several times slower. */
  readonly hasUnlistedFields: boolean;
}

/**
 * An object's class and the names of its fields so far. Objects of one layout follow the same chain of these,
 * so that no name is hashed or looked up twice.
 */
class Layout {
  readonly field: string | symbol;
  readonly hash: number;
  readonly isSkipped: boolean;
  private readonly followers: Layout[] = [];

  constructor(field: string | symbol, before: number, isSkipped: boolean) {
    this.field = field;
    this.hash = isSkipped ? before : hashOfText(`${before} ${String(field)}`);
    this.isSkipped = isSkipped;
  }

  followedBy(field: string | symbol, skipped: ReadonlySet<string>): Layout {
    const { followers } = this;
    for (let i = 0; i < followers.length; i++)
      if ((followers[i] as Layout).field === field) return followers[i] as Layout;
    followers.push(new Layout(field, this.hash, skipped.has(String(field))));
    return followers.at(-1) as Layout;
  }
}

interface ClassInfo {
  readonly kind: ObjectKind;
  readonly layout: Layout;
  readonly unreadable: string | undefined;
}

const NO_PROTOTYPE = {};

/** Hashes all that can be reached from some values, with what they share. */
export class GraphHasher {
  /** Something that could not be read since `start`, in words for a report. */
  unreadable: string | undefined;
  private readonly hash: StateHash;
  private readonly encoding: KeyEncoding | undefined;
  private readonly skipped: ReadonlySet<string>;
  private readonly hasUnlistedFields: boolean;
  private readonly classes = new WeakMap<object, ClassInfo>();
  private seen: object[] = [];
  private seenLater: Map<object, number> | undefined;

  constructor(hash: StateHash, { skippedFields, hasUnlistedFields }: GraphOptions, encoding?: KeyEncoding) {
    this.encoding = encoding;
    this.hash = hash;
    this.skipped = new Set(skippedFields);
    this.hasUnlistedFields = hasUnlistedFields;
  }

  /** Forgets what was met. The `known` objects are hashed by their place in that list. */
  start(known: object[] = []): void {
    this.seen = known;
    this.seenLater = this.unreadable = undefined;
  }

  add(item: unknown): void {
    if (typeof item === "object" && item !== null) this.addObject(item);
    else this.hash.atom(item);
  }

  private addObject(item: object): void {
    const key = this.encoding?.fromSubject(item);
    if ((key !== undefined && this.hash.key(key)) || !this.isNew(item)) return;
    if (Array.isArray(item) && !this.hasUnlistedFields) {
      this.addItems(item);
      return;
    }
    const info = this.classOf(item);
    let { layout } = info;
    this.unreadable ??= info.unreadable;
    this.hash.word(layout.hash);
    if (info.kind === "list") this.addItems(item as ArrayLike<unknown>);
    else if (info.kind === "collection") this.addItems(itemsOf(item));
    if (this.hasUnlistedFields) {
      for (const field of ownFieldsOf(item, info.kind)) {
        layout = layout.followedBy(field, this.skipped);
        if (!layout.isSkipped) this.add(Reflect.get(item, field));
      }
    } else if (info.kind === "record") {
      for (const field in item) {
        layout = layout.followedBy(field, this.skipped);
        if (!layout.isSkipped) this.add(item[field as keyof object]);
      }
    }
    this.hash.word(layout.hash);
  }

  private addItems(items: ArrayLike<unknown>): void {
    this.hash.word(TAG.list + items.length);
    if (items.length > MOST_ITEMS) this.unreadable = "a very long list";
    else for (let i = 0; i < items.length; i++) this.add(items[i]);
  }

  /** An object that was met before is hashed as a reference to that place. */
  private isNew(item: object): boolean {
    const { seen, seenLater } = this;
    const place = seenLater?.get(item) ?? seen.indexOf(item);
    if (place >= 0) this.hash.word(TAG.again + place);
    else if (seen.length < FEW_OBJECTS) return seen.push(item) > 0;
    else if ((seenLater?.size ?? 0) >= MOST_OBJECTS) this.unreadable = "a very large object graph";
    else {
      this.seenLater = (seenLater ?? new Map()).set(item, seen.length + (seenLater?.size ?? 0));
      return true;
    }
    return false;
  }

  private classOf(item: object): ClassInfo {
    const prototype = Object.getPrototypeOf(item) ?? NO_PROTOTYPE;
    let info = this.classes.get(prototype);
    if (!info) {
      const layout = new Layout(classNameOf(item), 0, false);
      info = { kind: kindOfObject(item), layout, unreadable: unreadablePartOf(item, this.skipped) };
      this.classes.set(prototype, info);
    }
    return info;
  }
}
