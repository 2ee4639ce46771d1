import { setImmediate } from "node:timers/promises";
import { answer } from "../../spec/ordered-map.ts";
import { SubjectExit } from "../failure.ts";
import { methods } from "../operations/table.ts";
import { sameAnswer } from "../run/answers.ts";
import type { Breakdown, Child } from "./child.ts";
import { decodeReply, ErrorReply, encodeRequest, type Request, SNAPSHOT } from "./messages.ts";

/** The requests that made a tree and its clones what they are, from its `create` or `build` on. */
export type Recipe = Request[];

const QUERIES: ReadonlySet<string> = new Set([
  SNAPSHOT,
  ...methods.filter(({ effect }) => effect === "reads").map(({ name }) => name),
]);
/** Requests go out in batches of this size, the next when half of one is answered. */
const BATCH = 256;
/** If a reply that nobody wants takes longer than this, a new process is the quicker way on. */
const DRAIN_MS = 100;

/**
 * Makes calls on a process that holds one tree at a time, and sends ahead the requests that are planned.
 * A wrong plan only costs time: if the process was told too much, or holds another tree by now,
 * the tree is made again from its recipe.
 */
export class Pipeline {
  unclearLosses = 0;
  private readonly relaunch: (echoes: boolean) => Promise<Child>;
  /** After an unclear loss, the next process repeats the same steps, so its standard error is not shown again. */
  private lossesAtLaunch = 0;
  private child: Child | undefined;
  /** The tree that the process holds as of the last reply taken. */
  private held: Recipe | undefined;
  /** The requests before `answered` are done with, and those before `sent` are with the process. */
  private plan: Request[] = [];
  private answered = 0;
  private sent = 0;
  /** Replies that come before the plan's, to requests that were sent ahead and then not made. */
  private unwanted = 0;
  private phase: "idle" | "preparing" | "waiting" = "idle";

  constructor(child: Child, relaunch: (echoes: boolean) => Promise<Child>) {
    this.child = child;
    this.relaunch = relaunch;
  }

  get isBetweenSteps(): boolean {
    return this.phase === "preparing" || this.child?.isEnding === true;
  }

  sendAhead(requests: Request[]): void {
    if (!requests.every((request, i) => this.isPlanned(request, i))) this.replan(requests);
  }

  /** The answer, or a promise of it if it has not arrived. An empty recipe starts a tree. */
  call(recipe: Recipe, request: Request): unknown {
    if (!this.isPlanned(request, 0)) this.departFromPlan(request);
    const isReady = this.unwanted === 0 && (this.held === recipe || recipe.length === 0);
    const line = isReady && this.answered < this.sent ? this.child?.take() : undefined;
    const earlier = recipe.length;
    if (!QUERIES.has(request.op)) recipe.push(request);
    return line === undefined ? this.wait(recipe, earlier, request) : this.accept(recipe, request, line);
  }

  /** Forgets the plan. Returns the end of the process's standard error. */
  stop(): string {
    // Replies that the process had not flushed are lost with it, so a later step may be the one at fault.
    const later = this.plan.slice(this.answered + 1, this.sent);
    if (this.phase === "waiting" && later.some(({ op }) => op !== SNAPSHOT)) this.unclearLosses++;
    const output = this.child?.output ?? "";
    this.discardProcess();
    this.replan([]);
    this.phase = "idle";
    return output;
  }

  private discardProcess(): void {
    this.child?.stop();
    this.child = this.held = undefined;
    this.sent = this.answered;
    this.unwanted = 0;
  }

  private isPlanned({ op, args, tree = 0 }: Request, offset: number): boolean {
    const planned = this.plan[this.answered + offset];
    return planned?.op === op && (planned.tree ?? 0) === tree && sameAnswer(planned.args, args);
  }

  private departFromPlan(request: Request): void {
    // A run that goes on after a wrong answer leaves out just the snapshot.
    if (this.plan[this.answered]?.op !== SNAPSHOT || !this.isPlanned(request, 1)) this.replan([request]);
    else if (this.answered++ < this.sent) this.unwanted++;
    else this.sent++;
  }

  private replan(requests: Request[]): void {
    for (let i = this.answered; i < this.sent; i++) {
      if (!QUERIES.has((this.plan[i] as Request).op)) this.held = undefined;
      this.unwanted++;
    }
    this.plan = requests;
    this.answered = this.sent = 0;
  }

  private async wait(recipe: Recipe, earlier: number, request: Request): Promise<unknown> {
    const child = this.child && this.unwanted === 0 ? this.child : await this.prepare();
    if (this.held !== recipe && earlier > 0) await this.remake(child, recipe.slice(0, earlier));
    return this.accept(recipe, request, await this.read(child));
  }

  /** A crash or a hang in a request that was never made is no step's fault. */
  private async prepare(): Promise<Child> {
    this.phase = "preparing";
    while (this.unwanted > 0 && (await this.child?.read(DRAIN_MS)) !== undefined) this.unwanted--;
    if (this.unwanted > 0) this.discardProcess();
    try {
      this.child ??= await this.relaunch(this.lossesAtLaunch === this.unclearLosses);
      this.lossesAtLaunch = this.unclearLosses;
      return this.child;
    } finally {
      this.phase = "idle";
    }
  }

  private async remake(child: Child, recipe: Recipe): Promise<void> {
    // Requests that are already out would reach the wrong tree; their replies are read and dropped.
    this.replan([...recipe, ...this.plan.slice(this.answered)]);
    for (; this.unwanted > 0; this.unwanted--) await this.read(child);
    for (; this.answered < recipe.length; this.answered++) {
      const reply = decodeReply(await this.read(child));
      if (typeof reply === "string") await this.fail({ rule: answer, complaint: reply });
    }
  }

  private async read(child: Child): Promise<string> {
    this.sendMore();
    this.phase = "waiting";
    const line = child.take() ?? (await child.read());
    if (line === undefined) return this.fail(child.breakdown as Breakdown);
    this.phase = "idle";
    return line;
  }

  private sendMore(): void {
    if (this.sent === this.plan.length || this.sent - this.answered > BATCH / 2) return;
    const batch = this.plan.slice(this.sent, this.sent + BATCH);
    this.child?.send(batch.map(encodeRequest));
    this.sent += batch.length;
  }

  private accept(recipe: Recipe, request: Request, line: string): unknown {
    const reply = decodeReply(line);
    if (typeof reply === "string") return this.fail({ rule: answer, complaint: reply });
    this.held = recipe;
    this.answered++;
    this.sendMore();
    if ("error" in reply) throw new ErrorReply(reply.error);
    return request.op === SNAPSHOT ? reply.ok : (reply.ok ?? undefined);
  }

  private async fail({ rule, complaint }: Breakdown): Promise<never> {
    // One more turn of the event loop lets the last of standard error arrive.
    await setImmediate();
    throw new SubjectExit(complaint, this.stop(), rule);
  }
}
