// The package has three builds: for `import`, for `require` and for workers. An error may pass from one to another,
// so its class is told by a shared symbol.
const IS_USAGE_ERROR = Symbol.for("btree-spec.usage-error");

/** The input is at fault, not the tree: a bad option, file, config or subject module. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  get [IS_USAGE_ERROR](): boolean {
    return true;
  }

  static override [Symbol.hasInstance](error: unknown): boolean {
    return IS_USAGE_ERROR in Object(error);
  }
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return "a value that cannot be printed";
  }
}
