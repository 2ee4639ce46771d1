import type { Op } from "../../properties/trace.ts";

/** Steps in shorthand: "+a=v" sets a to "v", "-a" deletes it, "?a" gets it, and "*" lists the entries. */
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
