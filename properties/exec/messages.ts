import { show } from "../../spec/messages.ts";

/** The one request about a tree that is no step of a trace. */
export const SNAPSHOT = "snapshot";

export interface Request {
  readonly op: string;
  readonly args: readonly unknown[];
  /** 0 or absent for the first tree. */
  readonly tree?: number;
}

export type Reply = { readonly ok: unknown } | { readonly error: string };

export function encodeRequest({ op, args, tree }: Request): string {
  return `{"op":${JSON.stringify(op)},"args":${args.length === 0 ? "[]" : JSON.stringify(args)}${tree ? `,"tree":${tree}` : ""}}`;
}

/**
 * Returns the reply, or a complaint about the line. Only the envelope is checked here: what is inside
 * goes to the same judge and the same rules as the answers of a tree in this process.
 */
export function decodeReply(line: string): Reply | string {
  let reply: unknown;
  try {
    reply = JSON.parse(line);
  } catch {
    return `replied ${show(line)}, which is not JSON (standard output is for replies alone, one to a line)`;
  }
  if (typeof reply === "object" && reply !== null) {
    if ("error" in reply ? typeof reply.error === "string" && !("ok" in reply) : "ok" in reply)
      return reply as Reply;
  }
  return `replied ${show(line)}, which is neither {"ok":…} nor {"error":"…"}`;
}

/** What the subject said in place of an answer. */
export class ErrorReply extends Error {
  override readonly name = "error";
}
