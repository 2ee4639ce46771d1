import { types } from "node:util";
import type { ClosureReader } from "./closures.ts";
import { FieldCensus } from "./field-census.ts";
import { contentOf, prototypesOf } from "./object-kinds.ts";

/** How far the calls of a tree's methods are followed. */
const MOST_FUNCTIONS = 200;

/** A larger buffer, such as the memory of a WebAssembly module, is taken for state without being read. */
const MOST_BUFFER_BYTES = 2 ** 16;

const isLargeBuffer = (item: object): boolean =>
  (ArrayBuffer.isView(item) || types.isAnyArrayBuffer(item)) && item.byteLength > MOST_BUFFER_BYTES;

const sourceOf = (fn: object): string => Function.prototype.toString.call(fn);

/** What a function closes over is read once. A variable that can be set to something else counts as state anyway. */
const variablesByFunction = new WeakMap<object, Map<string, unknown>>();

/** An object that a function closes over. */
interface Watched {
  readonly name: string;
  readonly contents: string;
  /** The function's source shows that it is written to, or each tree has one of its own. */
  readonly isSuspect: boolean;
}

/** Looks for state that a tree keeps outside its fields: in the variables of closures and of modules. */
export class VariableWatch {
  /** The names of the variables that may hold state. */
  readonly changing = new Set<string>();
  private readonly reader: ClosureReader;
  private readonly skipped: ReadonlySet<string>;
  private readonly visited = new Set<object>();
  private readonly watched = new Map<object, Watched>();
  /** By a variable's name and the source that names it: the first object that was seen in it. */
  private readonly firstSeen = new Map<string, object>();

  constructor(reader: ClosureReader, skipped: ReadonlySet<string>) {
    this.reader = reader;
    this.skipped = skipped;
  }

  /** Takes in the functions and classes of a graph, and compares what they close over with the first look. */
  look({ objects, functions }: FieldCensus, further: readonly object[]): void {
    const pending = new Set([...functions, ...further]);
    for (const item of objects) for (const fn of codeOf(item)) pending.add(fn);
    for (const fn of pending) {
      if (this.visited.has(fn) || this.visited.size >= MOST_FUNCTIONS) continue;
      this.visited.add(fn);
      for (const called of this.watch(fn)) pending.add(called);
    }
    for (const [item, { name, contents, isSuspect }] of this.watched) {
      const isWeak = types.isWeakMap(item) || types.isWeakSet(item);
      // What is in the graph too is read with it.
      if (objects.has(item)) this.watched.delete(item);
      else if (
        isSuspect ||
        (isWeak ? [...objects].some((each) => item.has(each)) : this.contentsOf(item) !== contents)
      )
        this.changing.add(name);
    }
  }

  /** Returns the functions that this one can call by name. */
  private watch(fn: object): object[] {
    const source = sourceOf(fn);
    if (source.endsWith("{ [native code] }")) return [];
    const variables = variablesByFunction.get(fn) ?? this.reader.variablesOf(fn);
    variablesByFunction.set(fn, variables);
    const called: unknown[] = [];
    for (const [name, content] of variables) {
      if (this.skipped.has(name)) continue;
      if (assigns(source, name)) this.changing.add(name);
      if (typeof content !== "function" && (typeof content !== "object" || content === null)) continue;
      if (isLargeBuffer(content)) {
        this.changing.add(name);
        continue;
      }
      const first = this.firstSeen.get(name + source) ?? content;
      this.firstSeen.set(name + source, first);
      const isSuspect = (typeof content === "object" && first !== content) || writesTo(source, name, content);
      // A class may have static fields, and a compiler may turn an import into a field of an object.
      if (isSuspect || !this.watched.has(content))
        this.watched.set(content, { name, contents: this.contentsOf(content), isSuspect });
      const members = Object.keys(content).filter((member) => source.includes(`${name}.${member}`));
      called.push(content, ...members.map((member) => contentOf(content, member)));
    }
    return called.filter((each) => typeof each === "function");
  }

  private contentsOf(item: object): string {
    const { fields } = new FieldCensus([typeof item === "function" ? { ...item } : item], this.skipped);
    return [...fields].map(([field, { hash }]) => `${field} ${hash}`).join();
  }
}

const codeByPrototype = new WeakMap<object, object[]>();

/** An object's classes, and any method that is written outside them. */
function codeOf(item: object): object[] {
  return prototypesOf(item).flatMap((prototype) => {
    let code = codeByPrototype.get(prototype);
    if (!code) {
      const members = Object.values(Object.getOwnPropertyDescriptors(prototype));
      const all: object[] = members
        .flatMap(({ value, get }) => [value, get])
        .filter((fn) => typeof fn === "function");
      const classSource = all.map(sourceOf).find((source) => source.startsWith("class")) ?? "";
      code = all.filter((fn) => sourceOf(fn) === classSource || !classSource.includes(sourceOf(fn)));
      codeByPrototype.set(prototype, code);
    }
    return code;
  });
}

const ASSIGNMENT = String.raw`\s*(?:\+\+|--|(?:[-+*/%&|^]|\?\?|\|\||&&|<<|>>>?)?=(?![=>]))`;
const MEMBERS = String.raw`(?:\.[\w$#]+|\[[^\]]*\])+`;

const variableNamed = (name: string): string =>
  String.raw`(?<![\w$.#])${name.replaceAll("$", "\\$")}(?![\w$])`;

/** Whether the source has the pattern, and does not declare a variable of that name itself. */
function has(source: string, name: string, pattern: string): boolean {
  return (
    new RegExp(pattern).test(source) &&
    !new RegExp(String.raw`\b(?:let|const|var)\s+${variableNamed(name)}`).test(source)
  );
}

function assigns(source: string, name: string): boolean {
  const variable = variableNamed(name);
  return has(source, name, String.raw`${variable}${ASSIGNMENT}|(?:\+\+|--)${variable}(?![.[])`);
}

function writesTo(source: string, name: string, content: object): boolean {
  const variable = variableNamed(name);
  const isCollection = Array.isArray(content) || types.isMap(content) || types.isSet(content);
  const call = isCollection ? String.raw`|${variable}\.(?:push|unshift|splice|set|add)\(` : "";
  return has(source, name, String.raw`${variable}${MEMBERS}${ASSIGNMENT}|(?:\+\+|--)${variable}[.[]${call}`);
}
