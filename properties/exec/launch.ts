import { setImmediate } from "node:timers/promises";
import { show } from "../../spec/messages.ts";
import { withOutput } from "../failure.ts";
import { UsageError } from "../usage-error.ts";
import { Child } from "./child.ts";
import { decodeReply, encodeRequest } from "./messages.ts";

/** Starts the command and says hello. No tree is at fault if that fails. */
export async function launch(
  command: string,
  withinMs: number,
  echoes = true,
): Promise<{ child: Child; hello: unknown }> {
  if (command.trim() === "" || command.includes("\0")) throw new UsageError(`${show(command)} is no command`);
  const child = new Child(command);
  child.echoes = echoes;
  child.send([encodeRequest({ op: "hello", args: [] })]);
  // Some runtimes begin their output with a byte-order mark.
  const line = (await child.read(withinMs))?.replace(/^\uFEFF/, "");
  const reply = line === undefined ? (child.breakdown?.complaint ?? silence(withinMs)) : decodeReply(line);
  if (typeof reply !== "string" && "ok" in reply) return { child, hello: reply.ok };
  await setImmediate();
  child.stop();
  const complaint =
    typeof reply === "string" ? reply : `replied with the error ${JSON.stringify(reply.error)}`;
  throw new UsageError(
    withOutput(`the command ${JSON.stringify(command)}, on hello, ${complaint}`, child.output),
  );
}

function silence(ms: number): string {
  return `gave no reply within ${(ms / 1000).toFixed(1)} s; it must end each reply with a newline, and flush its output`;
}
