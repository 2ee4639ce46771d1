import { UsageError } from "../properties/usage-error.ts";

/** Z3, Lean or Berkeley DB is not installed. The message says how to get it. */
export class ToolMissingError extends UsageError {}
