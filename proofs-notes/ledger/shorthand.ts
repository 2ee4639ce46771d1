import type { Op } from "../../properties/trace.ts";
import type { Entry } from "../../spec/contract.ts";

export const SHORTHAND =
  "In a trace, `+k` inserts the key k, `+k=v` sets it to v, `-k` deletes it, `?k` looks it up, and `*` lists the entries.";

export function opsOf(shorthand: string): Op[] {
  return shorthand.split(" ").map((step) => {
    const [key = "", value = ""] = step.slice(1).split("=");
    if (step === "*") return ["entries"];
    if (step.startsWith("+")) return ["set", key, value];
    return [step.startsWith("-") ? "delete" : "get", key];
  });
}

/** The shorthand that sets each letter to "v". */
export function setting(letters: string): string {
  return [...letters].map((key) => `+${key}=v`).join(" ");
}

/** Ascending keys of these sizes, "a", "bb" and so on, with empty values. */
export function letterEntries(keyBytes: readonly number[]): Entry<string>[] {
  return keyBytes.map((bytes, rank) => [String.fromCharCode(0x61 + rank).repeat(bytes), ""]);
}
