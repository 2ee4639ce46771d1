import type { Config, Subject } from "../../spec/contract.ts";
import type { Rule } from "../../spec/rule.ts";
import type { Found } from "../failure.ts";
import { keyTypes } from "../keys/key-types.ts";
import { customOperation } from "../operations/custom.ts";
import { withEncodedKeys } from "../operations/encoded-keys.ts";
import type { Operation } from "../operations/operation.ts";
import type { OperationTable } from "../operations/table.ts";
import { methods, offeredMethods, tableOf } from "../operations/table.ts";
import { rulesFor } from "../subject/describe.ts";
import type { Description } from "../subject/description.ts";
import type { Pipe, PipedSubject } from "../subject/pipe.ts";
import { PIPE } from "../subject/pipe.ts";
import type { Step, Trace } from "../trace.ts";
import { OpenTrees } from "./open-trees.ts";

/** The steps of one session so far. */
export interface History {
  readonly config: Config;
  readonly steps: Step[];
}

/** A trace whose last step is the call in progress, unless its trees are being disposed of. */
export interface Position extends Trace {
  readonly isClosing?: boolean;
}

/** A loaded subject, and what the sessions that run it in this process share. */
export class Harness {
  readonly description: Description;
  readonly table: OperationTable;
  readonly pipe: Pipe | undefined;
  /** Absent if each call must be answered before the next is sent. */
  sendAhead: Pipe["sendAhead"] | undefined;
  /** The rules that read snapshots. */
  readonly rules: readonly Rule[];
  /** Kinds of failure that were already reported. Others are preferred, and a query's is passed over. */
  known: ReadonlySet<string> = new Set();
  /** Told of each call before it is made, so that a trace outlives a process that dies in it. */
  journal: ((history: History, step: Step | undefined, isClosing?: boolean) => void) | undefined;
  /** Set when the job's deadline has passed. Loops then return what they have. */
  late = false;
  /** How many calls were entered. */
  calls = 0;
  readonly openTrees = new OpenTrees();
  /** Set while a session's trees are disposed of. A failure that it had found outranks a hang in that. */
  closing: { readonly found: Found | undefined } | undefined;

  private loaded!: Subject;
  private operations = new Map<string, Operation>();
  private history: History | undefined;
  private historyLength = 0;
  private step: Step | undefined;
  private plan: { history: History; taken: number; steps: readonly Step[] } | undefined;

  constructor(subject: PipedSubject, description: Description) {
    this.pipe = subject[PIPE];
    this.sendAhead = this.pipe?.sendAhead;
    this.description = description;
    this.table = tableOf(description);
    this.subject = subject;
    this.rules = rulesFor(subject).filter((rule) => rule.check);
  }

  get subject(): Subject {
    return this.loaded;
  }

  set subject(subject: Subject) {
    this.loaded = subject;
    const custom = Object.entries(subject.operations ?? {}).map(([name, each]) =>
      customOperation(name, each),
    );
    const { encoding } = keyTypes[this.description.keys];
    // The runner asks a few queries of its own, whatever the subject offers.
    const all = [...methods, ...offeredMethods(this.description), ...custom];
    this.operations = new Map(
      all.map((each) => [each.name, encoding ? withEncodedKeys(each, encoding) : each]),
    );
  }

  /** For a step that is not a start. */
  operationOf({ name }: Pick<Step, "name">): Operation {
    return this.operations.get(name) as Operation;
  }

  entering(history: History, step: Step | undefined): void {
    this.calls++;
    this.history = history;
    this.historyLength = history.steps.length;
    this.step = step;
    this.journal?.(history, step, this.closing !== undefined);
  }

  /** A session is about to take these steps. */
  planning(history: History, steps: readonly Step[]): void {
    this.plan = { history, taken: history.steps.length, steps };
  }

  /** The trace of the call in progress, with the steps that were to follow it. */
  get intended(): Trace | undefined {
    const { plan, history } = this;
    if (!plan || plan.history !== history || plan.taken + plan.steps.length < history.steps.length)
      return undefined;
    return { config: history.config, steps: [...history.steps.slice(0, plan.taken), ...plan.steps] };
  }

  get current(): Position | undefined {
    if (!this.history) return undefined;
    const steps = this.history.steps.slice(0, this.historyLength);
    if (this.step) steps.push(this.step);
    return { config: this.history.config, steps, isClosing: this.closing !== undefined };
  }
}
