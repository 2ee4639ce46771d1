import type { KeyEncoding } from "../keys/key-type.ts";
import { Hash, hashOfText, TAG } from "./hash.ts";
import {
  classNameOf,
  contentOf,
  itemsOf,
  kindOfObject,
  type ObjectKind,
  ownFieldsOf,
  unreadablePartOf,
} from "./object-kinds.ts";
import { type Mention, type StateHash, wordFor } from "./state-hash.ts";

/** A graph with more objects, or a list with more items, holds a heap or a database and not a few nodes. */
export const [MOST_OBJECTS, MOST_ITEMS] = [2000, 20_000];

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

/** One object by itself: a hash of all that is plain in it, and the objects, keys and values that it refers to. */
interface Summary {
  readonly high: number;
  readonly low: number;
  readonly references: readonly (Part | Mention)[];
}

/** An object of the graph. The numbers are those of readings. */
class Part {
  readonly item: object;
  /** As the first reading found it. */
  kept: Summary | undefined = undefined;
  changedIn = 0;
  metIn = 0;
  /** Its place among the objects of that reading. */
  place = 0;

  constructor(item: object) {
    this.item = item;
  }
}

/** Hashes all that can be reached from some values, with what they share. After a move, it reads only what changed. */
export class GraphHasher {
  /** Something that could not be read since `start`, in words for a report. */
  unreadable: string | undefined;
  private readonly hash: StateHash;
  private readonly encoding: KeyEncoding | undefined;
  private readonly skipped: ReadonlySet<string>;
  private readonly hasUnlistedFields: boolean;
  private readonly classes = new WeakMap<object, ClassInfo>();
  private readonly own = new Hash();
  private parts = new Map<object, Part>();
  private reading = 0;
  private isFirstReading = true;
  private partsMet = 0;

  constructor(hash: StateHash, { skippedFields, hasUnlistedFields }: GraphOptions, encoding?: KeyEncoding) {
    this.hash = hash;
    this.encoding = encoding;
    this.skipped = new Set(skippedFields);
    this.hasUnlistedFields = hasUnlistedFields;
  }

  /** Starts on another graph. The `known` objects are hashed by their place in that list. */
  start(known: readonly object[] = []): void {
    this.parts = new Map();
    this.startAgain([]);
    this.isFirstReading = true;
    this.unreadable = undefined;
    for (const item of known) this.meet(this.partOf(item));
  }

  /** Starts on the same graph again, in which only these objects differ from what the first reading found. */
  startAgain(changed: readonly object[]): void {
    this.reading++;
    this.partsMet = 0;
    this.isFirstReading = false;
    for (const item of changed) {
      const part = this.parts.get(item);
      // The bytes of a key are no part, and what refers to them is not known.
      if (part) part.changedIn = this.reading;
      else if (this.encoding) for (const each of this.parts.values()) each.changedIn = this.reading;
    }
  }

  add(item: unknown): void {
    if (typeof item !== "object" || item === null) this.hash.atom(item);
    else if (!this.hash.key(this.encoding?.fromSubject(item) ?? Number.NaN)) this.visit(this.partOf(item));
  }

  private visit(part: Part): void {
    const { hash } = this;
    if (part.metIn === this.reading) {
      hash.word(TAG.object + part.place);
      return;
    }
    if (this.meet(part) > MOST_OBJECTS) {
      this.unreadable = "a very large object graph";
      return;
    }
    const summary = (part.changedIn !== this.reading && part.kept) || this.summarize(part.item);
    if (this.isFirstReading) part.kept = summary;
    hash.join(summary.high, summary.low);
    const { references } = summary;
    for (let i = 0; i < references.length; i++) {
      const reference = references[i] as Part | Mention;
      if (typeof reference === "number") hash.note(reference);
      else this.visit(reference);
    }
  }

  private meet(part: Part): number {
    part.metIn = this.reading;
    part.place = this.partsMet++;
    return part.place;
  }

  private summarize(item: object): Summary {
    const { own, skipped, hasUnlistedFields } = this;
    const references: (Part | Mention)[] = [];
    own.reset();
    if (Array.isArray(item) && !hasUnlistedFields) this.addItems(item, references);
    else {
      const { kind, unreadable, layout: first } = this.classOf(item);
      let layout = first;
      this.unreadable ??= unreadable;
      if (kind === "list" || kind === "collection")
        this.addItems(kind === "list" ? (item as ArrayLike<unknown>) : itemsOf(item), references);
      if (hasUnlistedFields) {
        for (const field of ownFieldsOf(item, kind)) {
          layout = layout.followedBy(field, skipped);
          if (!layout.isSkipped) this.addContent(contentOf(item, field), references);
        }
      } else if (kind === "record") {
        for (const field in item) {
          layout = layout.followedBy(field, skipped);
          if (!layout.isSkipped) this.addContent(item[field as keyof object], references);
        }
      }
      own.word(layout.hash);
    }
    own.word(references.length);
    return { high: own.high, low: own.low, references };
  }

  private addItems(items: ArrayLike<unknown>, references: (Part | Mention)[]): void {
    this.own.word(TAG.list + items.length);
    if (items.length > MOST_ITEMS) this.unreadable = "a very long list";
    else for (let i = 0; i < items.length; i++) this.addContent(items[i], references);
  }

  private addContent(content: unknown, references: (Part | Mention)[]): void {
    const isObject = typeof content === "object" && content !== null;
    const atom = isObject ? this.encoding?.fromSubject(content) : content;
    const mention = atom === undefined ? undefined : this.hash.mentionOf(atom);
    if (mention !== undefined) {
      this.own.word(wordFor(mention, atom));
      references.push(mention);
    } else if (isObject) {
      this.own.word(TAG.object);
      references.push(this.partOf(content));
    } else this.own.plain(content);
  }

  private partOf(item: object): Part {
    let part = this.parts.get(item);
    if (!part) {
      part = new Part(item);
      this.parts.set(item, part);
    }
    return part;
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
