import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { constants } from "node:os";
import { answer, noExit, returns } from "../../spec/ordered-map.ts";
import type { Rule } from "../../spec/rule.ts";
import { MEBIBYTE } from "../numbers.ts";
import { appendOutput } from "../workers/last-output.ts";
import { killTree } from "./kill-tree.ts";

/** Why a process gives no more replies. In a message, the complaint follows the name of the call. */
export interface Breakdown {
  readonly rule: Rule;
  readonly complaint: string;
}

/** How long an exit waits for the pipes to close, or a closed pipe for the exit. */
const LINGER_MS = 200;

// A reply can only repeat what the process was told, so the limit on a line grows with that.
const LEAST_LINE_LIMIT = 8 * MEBIBYTE;
const GREATEST_LINE_LIMIT = 256 * MEBIBYTE;
const REPLY_PER_REQUEST_BYTE = 16;

/** One run of the command: lines in, lines out. It stays in the worker's process group, and dies with that. */
export class Child {
  /** What is kept of its standard error. */
  output = "";
  breakdown: Breakdown | undefined;
  /** Whether its standard error is passed on. */
  echoes = true;
  private readonly process: ChildProcessWithoutNullStreams;
  private lines: string[] = [];
  private taken = 0;
  private unfinished = "";
  private owed = 0;
  private lineLimit = LEAST_LINE_LIMIT;
  private lingering: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;

  constructor(command: string) {
    this.process = spawn(inPlaceOfShell(command), { shell: true, windowsHide: true });
    const { stdin, stdout, stderr } = this.process;
    this.process.on("error", ({ message }) => this.break(noExit, `found no shell to run in: ${message}`));
    // Writing to a process that has ended fails, and its exit says why.
    stdin.on("error", () => undefined);
    stdout.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.output = appendOutput(this.output, text);
      if (this.echoes) process.stderr.write(text);
    });
    const ended = (): void => this.break(noExit, this.ending());
    const linger = (): void => {
      this.lingering ??= setTimeout(ended, LINGER_MS);
    };
    stdout.on("end", linger);
    this.process.on("exit", linger).on("close", ended);
  }

  /** It has exited or closed its output, and the other of the two is still awaited. */
  get isEnding(): boolean {
    return this.lingering !== undefined && !this.breakdown;
  }

  send(lines: readonly string[]): void {
    const text = `${lines.join("\n")}\n`;
    this.owed += lines.length;
    this.lineLimit = Math.min(this.lineLimit + REPLY_PER_REQUEST_BYTE * text.length, GREATEST_LINE_LIMIT);
    this.process.stdin.write(text);
  }

  /** The next line, if it has arrived. */
  take(): string | undefined {
    return this.taken < this.lines.length ? this.lines[this.taken++] : undefined;
  }

  /** The next line, or undefined after a breakdown or once the time is up. */
  async read(withinMs?: number): Promise<string | undefined> {
    if (this.taken === this.lines.length && !this.breakdown) {
      const timer = withinMs === undefined ? undefined : setTimeout(() => this.wake?.(), withinMs);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
    }
    return this.take();
  }

  /** A `read` in progress then never settles. */
  stop(): void {
    this.wake = undefined;
    this.break(returns, "was stopped");
  }

  private receive(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    if (lines.length > 0) {
      // One line too many is kept, since it tells the user more than a count does.
      this.lines = this.lines.slice(this.taken).concat(lines.slice(0, this.owed + 1));
      this.taken = 0;
      this.owed -= lines.length;
      this.wake?.();
    }
    if (this.owed < 0) this.break(answer, "came after more lines of output than there were requests");
    else if (this.unfinished.length > this.lineLimit)
      this.break(returns, `replied with a line that had not ended after ${this.lineLimit >> 20} MB`);
  }

  private ending(): string {
    const { exitCode, signalCode } = this.process;
    if (signalCode) return `ended the process with ${signalCode}`;
    if (exitCode === null) return "closed standard output";
    const signal = Object.entries(constants.signals).find(([, number]) => number === exitCode - 128)?.[0];
    return `ended the process with status ${exitCode}${signal ? `, a shell's sign of ${signal}` : ""}`;
  }

  private break(rule: Rule, complaint: string): void {
    if (this.breakdown) return;
    this.breakdown = { rule, complaint };
    this.unfinished = "";
    clearTimeout(this.lingering);
    const { pid, exitCode, signalCode, stdin, stdout, stderr } = this.process;
    if (pid !== undefined && exitCode === null && signalCode === null) killTree(pid);
    stdin.destroy();
    stdout.destroy();
    // What it wrote to standard error just before may still be in the pipe.
    setImmediate(() => stderr.destroy());
    this.wake?.();
  }
}

/** A plain command replaces its shell, so that a signal is reported as one. Not every shell does that unasked. */
function inPlaceOfShell(command: string): string {
  const isPlain = /^\w[\w./-]*( |$)|^\.*\/[^=\s]*( |$)/.test(command) && !/[;&|()`\n]/.test(command);
  const isBuiltIn = /^(exec|exit|eval|command|source|time)( |$)/.test(command);
  return isPlain && !isBuiltIn && process.platform !== "win32" ? `exec ${command}` : command;
}
