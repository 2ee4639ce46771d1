import type { Subject } from "../../spec/contract.ts";

/** Where a report says that its subject came from. */
export type Source = { module: string } | { builtin: string } | { exec: string } | { object: string };

/** Tells another process how to get a subject. */
export interface Locator {
  readonly source: Source;
  readonly file: string;
  /** If given, the subject is what the file's `subjectNamed(name)` returns, and not its default export. */
  readonly name?: string;
}

/** A located subject runs in processes of its own. A subject object runs in this one. */
export type Target = Subject | Locator;

export function isLocator(target: Target): target is Locator {
  return typeof target === "object" && target !== null && "source" in target && "file" in target;
}

export function sourceOf(target: Target): Source {
  return isLocator(target) ? target.source : { object: target.name };
}

/** A name may hold slashes and dots, as "errata/lemma-5.8" does, but it never starts or ends like a file. */
export function isModulePath(text: string): boolean {
  return /^\.|^[\\/]|\.[a-z]+$/i.test(text);
}
