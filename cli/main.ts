#!/usr/bin/env node
import { CommanderError } from "commander";
import { messageOf, UsageError } from "../properties/usage-error.ts";
import { EXIT } from "./exit-status.ts";
import { program } from "./program/program.ts";

// `btree-spec list | head` closes the pipe early, which is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program().parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.pass : EXIT.usage;
  if (!(error instanceof CommanderError)) {
    const { printable } = await import("../render/terminal.ts");
    const fromSystem = typeof (error as NodeJS.ErrnoException).syscall === "string";
    const cause =
      error instanceof UsageError || fromSystem
        ? messageOf(error)
        : `a fault in btree-spec itself: ${(error as Error).stack ?? messageOf(error)}`;
    process.stderr.write(`error: ${cause.split("\n").map(printable).join("\n")}\n`);
  }
}
