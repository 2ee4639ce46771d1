import fc from "fast-check";
import { SortedArray } from "../../oracle/sorted-array.ts";
import type { Config, Entry, Oracle, Tree } from "../../spec/contract.ts";
import type { Found } from "../failure.ts";
import { mapArguments } from "../operations/arguments.ts";
import { build, buildStep, isBuild, isClone } from "../operations/lifecycle.ts";
import { changesEntries, type Declaration } from "../operations/operation.ts";
import { canChange, tableOf } from "../operations/table.ts";
import { showStep } from "../run/answers.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import { type Description, sizesUnder } from "../subject/description.ts";
import type { Sizes } from "../subject/sizes.ts";
import { complete } from "../task.ts";
import type { Step } from "../trace.ts";
import { cutToFit, type EntryArbitraries } from "./arbitraries.ts";

const MOST_CLONES = 2;
const MOST_BUILT_ENTRIES = 100;

/** What a command throws when it breaks a rule. */
export class RuleError extends Error {
  override readonly name = "RuleError";
  readonly found: Found;

  constructor(found: Found) {
    super(`${found.failure.rule}: ${found.failure.message}`);
    this.found = found;
  }
}

/** The model, in fast-check's terms. A static subject has no oracle and no tree until a command builds one. */
export interface Model {
  readonly oracle: Oracle | undefined;
}

export interface Real {
  readonly tree: Tree | undefined;
}

export type Command = fc.AsyncCommand<Model, Real>;

/** One run of commands. It is both the model and the real system, since one session holds both. */
export class Run implements Model, Real {
  private readonly harness: Harness;
  private session: Session;

  constructor(harness: Harness, config: Config) {
    this.harness = harness;
    this.session = new Session(harness, config);
  }

  get oracle(): Oracle | undefined {
    return this.session.pairs[0]?.oracle;
  }

  get tree(): Tree | undefined {
    const [pair] = this.session.pairs;
    // A user's own command may change the tree, so the next step must not compare with the latest snapshot.
    if (pair) pair.view = undefined;
    return pair?.tree;
  }

  allows(step: Step): boolean {
    const { pairs, history } = this.session;
    // A build starts afresh, so it would keep a tree that can change from growing.
    if (isBuild(step)) return history.steps.length === 0 || !canChange(this.harness.description);
    const pair = pairs[step.tree ?? 0];
    if (!pair || (isClone(step) && pairs.length > MOST_CLONES) || !this.session.allows(step)) return false;
    const { maxEntries } = sizesUnder(this.harness.description, history.config);
    return this.harness.table.of(step).effect !== "adds" || pair.oracle.size < maxEntries;
  }

  /** With no steps, it creates and checks the empty tree. */
  async take(...steps: Step[]): Promise<void> {
    if (isBuild(steps[0])) {
      await complete(this.session.close());
      this.session = new Session(this.harness, this.session.history.config);
    }
    const found = await complete(this.session.run(steps));
    if (found) throw new RuleError(found);
  }
}

export function commandsFor(
  description: Description,
  operation: Declaration,
  sizes: Sizes,
  parts: EntryArbitraries,
): fc.Arbitrary<Command> {
  const steps = operation === build ? builds(sizes, parts) : calls(description, operation, sizes, parts);
  return steps.map((step) => ({
    check: (model) => (model as Run).allows(step),
    run: (_, real) => (real as Run).take(step),
    toString: () => showStep(step),
  }));
}

function builds({ maxEntries }: Sizes, { entry }: EntryArbitraries): fc.Arbitrary<Step> {
  return fc
    .array(entry, { maxLength: Math.min(maxEntries, MOST_BUILT_ENTRIES), size: "max" })
    .map((entries: Entry[]) => buildStep(new SortedArray(entries).entries()));
}

function calls(
  description: Description,
  operation: Declaration,
  sizes: Sizes,
  parts: EntryArbitraries,
): fc.Arbitrary<Step> {
  const { name, args: kinds, effect } = operation;
  const rarely = <T>(usual: T, others: readonly T[]): fc.Arbitrary<T> =>
    fc.constantFrom(...new Array<T>(4 * others.length + 1).fill(usual), ...others);
  const mayFault = changesEntries(operation);
  const onClones = tableOf(description).withEffect("clones").length > 0;
  return fc
    .record({
      args: fc.tuple(...kinds.map((kind) => kind.arbitrary(parts))),
      tree: rarely(0, onClones ? [1, MOST_CLONES] : []),
      fault: rarely<string | undefined>(undefined, mayFault ? description.faults : []),
      isCut: rarely(true, description.refusesOversize && effect === "adds" ? [false] : []),
    })
    .map(({ args, tree, fault, isCut }) => {
      const step = { name, args: operation.arrange?.([...args]) ?? args, tree, fault };
      return isCut ? mapArguments(step, kinds, { value: (value, key) => cutToFit(sizes, key, value) }) : step;
    })
    .filter(({ args }) => !operation.precondition?.(args));
}
