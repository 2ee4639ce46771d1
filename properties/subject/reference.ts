import type {
  Awaitable,
  Config,
  Operation as CustomOperation,
  Limits,
  Subject,
  Tree,
} from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import { rulesOf } from "../../spec/profiles.ts";
import { sameShape } from "../../spec/same-shape.ts";
import { SubjectExit, withOutput } from "../failure.ts";
import { copyOf } from "../operations/arguments.ts";
import { deleteAtCursor, NUMBERS_CURSORS } from "../operations/cursors.ts";
import { isOffered, methodOf } from "../operations/operation.ts";
import { methodNamed, methods } from "../operations/table.ts";
import { andThen, orElse } from "../task.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { disposerOf } from "./dispose.ts";
import { PIPE, type Pipe, type PipedSubject } from "./pipe.ts";
import { sizesFor } from "./sizes.ts";
import { ignoredFields } from "./validate.ts";

// A subject that is held to a reference is one subject, each of whose trees is a pair. A query goes to the subject's
// tree alone. A change goes to both, so it is offered only if both have it.

/** Both shapes are compared after every change, which takes time in the square of the size. */
const MOST_ENTRIES = 500;

export class TreePair {
  readonly own: Tree;
  readonly reference: Tree;

  constructor(own: Tree, reference: Tree) {
    this.own = own;
    this.reference = reference;
  }
}

export interface Comparison {
  readonly subject: PipedSubject;
  /** Complete once the first tree is made. */
  warnings(): string[];
}

export function withReference(subject: PipedSubject, reference: PipedSubject): Comparison {
  for (const [field, usual] of [
    ["keys", "string"],
    ["routing", undefined],
  ] as const) {
    const [own, other] = [subject[field] ?? usual, reference[field] ?? usual];
    if (own !== other)
      throw new UsageError(`the subject has \`${field}\` ${show(own)}, and the reference ${show(other)}`);
  }
  const leftOut = new Set([
    ...Object.keys(subject.operations ?? {}).filter(
      (name) => !Object.hasOwn(reference.operations ?? {}, name),
    ),
    ...(["create", "build"] as const).filter((way) => subject[way] && !reference[way]),
    ...(subject.methods ?? []).filter((name) => name === deleteAtCursor.name),
  ]);
  const pairOf = pairMaker((name) => leftOut.add(name));
  const start = (way: "create" | "build") =>
    subject[way] &&
    reference[way] &&
    ((config: Config, ...rest: unknown[]) =>
      both(
        () => Reflect.apply(subject[way] as () => unknown, subject, [config, ...rest]),
        // The last argument is the fault point, and faults are for the subject alone.
        () =>
          Reflect.apply(reference[way] as () => unknown, reference, [
            config,
            ...copyOf(rest.slice(0, -1)),
            () => undefined,
          ]),
        pairOf,
      ));
  const [create, build] = [start("create"), start("build")];
  if (!create && !build)
    throw new UsageError("the subject and the reference have neither `create` nor `build` in common");
  const pipe = bothPipes(subject[PIPE], reference[PIPE]);
  const fields: Partial<PipedSubject> = {
    create,
    build,
    spec: [
      ...rulesOf(subject.spec ?? "ordered-map"),
      { ...sameShape, limits: (config) => limitsOf(reference, config) },
    ],
    methods: subject.methods?.filter(
      (name) =>
        isForSubjectAlone(name) || (name !== deleteAtCursor.name && reference.methods?.includes(name)),
    ),
    operations: sharedOperations(subject, reference),
    notState: [...(subject.notState ?? []), ...(reference.notState ?? [])],
    alphabet: subject.alphabet === reference.alphabet ? subject.alphabet : "ascii",
    // The limits are now the tighter of the two, and the subject need not refuse an entry that is within its own.
    refusesOversize: false,
    dispose({ own, reference: other }: Tree & TreePair) {
      return both(
        () => disposerOf(subject, own)?.(),
        () => disposerOf(reference, other)?.(),
        () => undefined,
      );
    },
    ...(pipe && { [PIPE]: pipe }),
  };
  return {
    subject: Object.create(subject, Object.getOwnPropertyDescriptors(fields)),
    warnings: () => [
      ...ignoredFields(subject),
      ...(leftOut.size > 0
        ? [`Not exercised, since the reference cannot do the same: ${[...leftOut].join(", ")}.`]
        : []),
    ],
  };
}

function limitsOf(reference: Subject, config: Config): Limits {
  const own = typeof reference.limits === "function" ? reference.limits(config) : reference.limits;
  const sizes = sizesFor(reference, rulesOf(reference.spec ?? "ordered-map"), config, own ?? {});
  return { ...sizes, maxEntries: Math.min(sizes.maxEntries, reference.create ? MOST_ENTRIES : Infinity) };
}

function isForSubjectAlone(name: string): boolean {
  const effect = methodNamed(name)?.effect;
  return effect === "reads" || effect === "uses a cursor";
}

/** The subject goes first. If it throws, as it does under a fault, the reference is not called. */
function both<T>(
  own: () => unknown,
  reference: () => unknown,
  join: (own: unknown, reference: unknown) => T,
): Awaitable<T> {
  return andThen(own(), (answer) =>
    andThen(onReference(reference), (other) => join(answer, other)),
  ) as Awaitable<T>;
}

/** The subject is not to be blamed for what the reference does. */
export function onReference(call: () => unknown): unknown {
  return orElse(call, (error) => {
    const output = error instanceof SubjectExit ? error.output : "";
    throw new UsageError(withOutput(`the reference failed: ${messageOf(error)}`, output));
  });
}

/** The first pair decides which methods all pairs have. */
function pairMaker(leaveOut: (name: string) => void): (own: unknown, reference: unknown) => Tree {
  let prototype: object | undefined;
  const pairOf = (own: unknown, reference: unknown): Tree => {
    const pair = new TreePair(own as Tree, reference as Tree);
    prototype ??= prototypeFor(pair, pairOf, leaveOut);
    return Object.setPrototypeOf(pair, prototype);
  };
  return pairOf;
}

function prototypeFor(
  first: TreePair,
  pairOf: (own: unknown, reference: unknown) => Tree,
  leaveOut: (name: string) => void,
): object {
  for (const [tree, whose] of [
    [first.own, "subject"],
    [first.reference, "reference"],
  ] as const)
    if (!tree?.snapshot)
      throw new UsageError(`shapes cannot be compared: the ${whose}'s tree has no \`snapshot()\``);
  const call = (tree: Tree, name: keyof Tree, args: unknown[]): unknown =>
    Reflect.apply(tree[name] as () => unknown, tree, args);
  const prototype = Object.create(TreePair.prototype);
  prototype.snapshot = function (this: TreePair) {
    return this.own.snapshot?.();
  };
  if (NUMBERS_CURSORS in first.own) prototype[NUMBERS_CURSORS] = true;
  for (const operation of new Map(methods.map((each) => [each.name, each])).values()) {
    if (operation.name !== methodOf(operation) || !isOffered(first.own, operation)) continue;
    const name = methodOf(operation);
    function ask(this: TreePair, ...args: unknown[]): unknown {
      return operation.isProperty ? this.own[name] : call(this.own, name, args);
    }
    function change(this: TreePair, ...args: unknown[]): unknown {
      const join = operation.effect === "clones" ? pairOf : (answer: unknown) => answer;
      return both(
        () => call(this.own, name, args),
        () => call(this.reference, name, args),
        join,
      );
    }
    if (isForSubjectAlone(name))
      Object.defineProperty(prototype, name, operation.isProperty ? { get: ask } : { value: ask });
    else if (isOffered(first.reference, operation)) prototype[name] = change;
    else leaveOut(name);
  }
  return prototype;
}

/** Nothing says whether a custom operation changes the tree, so it runs only if the reference has one of its name. */
function sharedOperations({ operations = {} }: Subject, reference: Subject): Record<string, CustomOperation> {
  const shared = Object.entries(operations).flatMap(([name, custom]): [string, CustomOperation][] => {
    const other = Object.hasOwn(reference.operations ?? {}, name) ? reference.operations?.[name] : undefined;
    if (!other) return [];
    const runOn = (operation: CustomOperation, side: keyof TreePair, args: unknown[]): unknown => {
      const [tree, ...rest] = copyOf(args).map((arg) => (arg instanceof TreePair ? arg[side] : arg));
      return operation.run(tree as Tree, ...rest);
    };
    const run = (...args: unknown[]): unknown =>
      both(
        () => runOn(custom, "own", args),
        () => runOn(other, "reference", args),
        (answer) => answer,
      );
    return [[name, { args: custom.args, run, expect: custom.expect.bind(custom) }]];
  });
  return Object.fromEntries(shared);
}

function bothPipes(own: Pipe | undefined, reference: Pipe | undefined): Pipe | undefined {
  if (!reference) return own;
  // A step of no name stands for one that makes no request, and may yet be followed by a snapshot.
  const forReference = (step: Step): Step => (isForSubjectAlone(step.name) ? { ...step, name: "" } : step);
  return {
    sendAhead(config, steps, liveTrees) {
      own?.sendAhead(config, steps, liveTrees);
      reference.sendAhead(config, steps.map(forReference), liveTrees);
    },
    stop: () => [reference.stop(), own?.stop() ?? ""].join(""),
    isBetweenSteps: () => reference.isBetweenSteps() || own?.isBetweenSteps() === true,
    unclearLosses: () => own?.unclearLosses() ?? 0,
    warnings: own?.warnings,
  };
}
