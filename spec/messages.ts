import { hexOfKey, isByteKey, sizeBytes } from "./keys.ts";
import type { Violation } from "./rule.ts";
import type { NodeView } from "./tree-view.ts";

const MAX_SHOWN_LEVELS = 12;

/** A violation at a node: `at(leaf, "holds 5 bytes")` reads "leaf 2.0 holds 5 bytes". */
export function at(view: NodeView, complaint: string): Violation {
  return { message: `${nameOf(view)} ${complaint}`, path: pathOf(view) };
}

export function pathOf(view: NodeView): number[] {
  const path: number[] = [];
  for (let step = view; step.parent; step = step.parent) path.push(step.slot);
  return path.reverse();
}

export function nameOf(view: NodeView): string {
  if (!view.parent) return "the root";
  const path = pathOf(view);
  const shown =
    path.length <= MAX_SHOWN_LEVELS
      ? path.join(".")
      : `${path.slice(0, 4).join(".")}…${path.slice(-4).join(".")} (depth ${path.length})`;
  return `${view.children ? "node" : "leaf"} ${shown}`;
}

/** Any value on one short line, with strings quoted and escaped. */
export function show(value: unknown): string {
  if (isByteKey(value))
    return value.length <= 24
      ? `0x${hexOfKey(value)}`
      : `0x${hexOfKey(value.slice(0, 12))}… (${value.length} bytes)`;
  if (typeof value === "string") {
    if (value.length <= 48) return JSON.stringify(value);
    return `${JSON.stringify(value.slice(0, 24))}… (${sizeBytes(value)} bytes)`;
  }
  if (Array.isArray(value) && !value.some(isNested)) {
    const more = value.length > 12 ? `, … ${value.length - 12} more` : "";
    return `[${value.slice(0, 12).map(show).join(", ")}${more}]`;
  }
  if (isRecordWithBytes(value))
    return `{ ${Object.entries(value)
      .map(([field, item]) => `${field}: ${show(item)}`)
      .join(", ")} }`;
  // Asked for, not imported, so that the rules run in a browser too.
  const inspect = globalThis.process?.getBuiltinModule?.("node:util").inspect;
  if (!inspect) return asJson(value);
  return inspect(value, {
    depth: 2,
    breakLength: Infinity,
    maxArrayLength: 12,
    maxStringLength: 48,
    compact: true,
  });
}

/** Says where two values differ, if `show` cuts them short before that place. Otherwise it is empty. */
export function hiddenDifference(actual: unknown, expected: unknown): string {
  if (show(actual) !== show(expected)) return "";
  if (Array.isArray(actual) && Array.isArray(expected))
    return actual.some(isNested)
      ? ""
      : (actual.map((item, i) => hiddenDifference(item, expected[i])).find(Boolean) ?? "");
  if (typeof actual !== "string" || typeof expected !== "string" || actual === expected) return "";
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const [one, other] = [actual, expected].map((text) => show(text.slice(at, at + 12)));
  return `; they differ from index ${at}, with ${one} in place of ${other}`;
}

function asJson(value: unknown): string {
  if (typeof value !== "object") return String(value);
  try {
    const text = JSON.stringify(value);
    return text.length > 200 ? `${text.slice(0, 200)}…` : text;
  } catch {
    return "an object that cannot be printed";
  }
}

/** A flat object that holds a key of raw bytes, such as the options of a scan. */
function isRecordWithBytes(value: unknown): value is object {
  const items = typeof value === "object" && value !== null ? Object.values(value) : [];
  return items.some(isByteKey) && items.every((item) => typeof item !== "object");
}

/** Deeper than a list of entries, and so perhaps cyclic. */
function isNested(item: unknown): boolean {
  return Array.isArray(item) && item.some(Array.isArray);
}

export { plural } from "./plural.ts";
