/** The input is at fault, not the tree: a bad option, file, config or subject module. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return "a value that cannot be printed";
  }
}
