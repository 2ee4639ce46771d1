import { InvalidArgumentError } from "commander";
import type { Config } from "../../spec/contract.ts";

/** A command's action: it loads the module, runs it, and exits with the status that it returns. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ run(...args: Args): number | Promise<number> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load()).run(...args);
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  btree-spec ${line}`).join("\n")}`;
}

export function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= min)
      return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${min}.`);
  };
}

export function seconds(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

export function commaSeparated<T>(item: (text: string) => T): (text: string) => T[] {
  return (text) => text.split(",").map((part) => item(part.trim()));
}

export function jsonObject(text: string): Config {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Config;
  } catch {
    // Bad JSON gets the same advice as JSON of the wrong kind.
  }
  throw new InvalidArgumentError(`It must be a JSON object, quoted for the shell: '{"capacity":16}'.`);
}
