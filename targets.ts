import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Locator, Target } from "./properties/subject/load.ts";
import type { Subject } from "./spec/contract.ts";

/** A built-in name, a module's path or URL, a command that speaks the protocol, or the subject itself. */
export type SubjectReference =
  string | URL | { readonly exec: string } | Subject<string> | Subject<number> | Subject;

const built = createRequire(import.meta.url).resolve;

export function targetOf(subject: SubjectReference): Target {
  if (subject instanceof URL) return moduleTarget(fileURLToPath(subject));
  if (typeof subject === "string") return isPath(subject) ? moduleTarget(subject) : builtInTarget(subject);
  const isCommand =
    typeof subject === "object" && subject !== null && "exec" in subject && !("name" in subject);
  return isCommand ? execTarget(subject.exec) : (subject as Subject);
}

/** A name may hold slashes and dots, as "errata/lemma-5.8" does, but it never ends like a file. */
function isPath(text: string): boolean {
  return /^\.|^[\\/]|\.[a-z]+$/i.test(text);
}

export function moduleTarget(path: string, from = "."): Locator {
  return { source: { module: path }, file: resolve(from, path) };
}

export function builtInTarget(name: string): Locator {
  return { source: { builtin: name }, file: built("#catalog"), name };
}

export function execTarget(command: string): Locator {
  return { source: { exec: command }, file: built("#exec"), name: command };
}
