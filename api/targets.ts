import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isModulePath, type Locator, type Target } from "../properties/subject/target.ts";
import type { Key, Subject, Tree } from "../spec/contract.ts";
import type { SubjectKey } from "../spec/data.ts";

/** A built-in name, a module's path or URL, a command that speaks the protocol, or the subject itself. */
export type SubjectReference<K extends SubjectKey = Key, T extends Tree<K> = Tree<K>> =
  string | URL | { readonly exec: string } | Subject<K, T>;

/** Not before it is needed: a bundle of the trees alone has no `import.meta`. */
const built = (name: string): string => createRequire(import.meta.url).resolve(name);

export function targetOf<K extends SubjectKey, T extends Tree<K>>(subject: SubjectReference<K, T>): Target {
  if (subject instanceof URL) return moduleTarget(fileURLToPath(subject));
  if (typeof subject === "string")
    return isModulePath(subject) ? moduleTarget(subject) : builtInTarget(subject);
  const isCommand =
    typeof subject === "object" && subject !== null && "exec" in subject && !("name" in subject);
  return isCommand ? execTarget(subject.exec) : (subject as unknown as Subject);
}

export function moduleTarget(path: string, from = "."): Locator {
  return { source: { module: path }, file: resolve(from, path) };
}

export function builtInTarget(name: string): Locator {
  return { source: { builtin: name }, file: built("#api/catalog"), name };
}

export function execTarget(command: string): Locator {
  return { source: { exec: command }, file: built("#exec"), name: command };
}
