import type { Operation as CustomOperation, ArgumentKind as KindName } from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import { andThen, orElse } from "../task.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { customKinds } from "./argument-kinds.ts";
import { copyOf } from "./arguments.ts";
import type { Declaration, Handles, Operation } from "./operation.ts";

/** Nothing says what a custom operation does, so it is taken to write. */
export function customDeclaration(name: string, args: readonly KindName[]): Declaration {
  return { name, args: args.map((kind) => customKinds[kind]), effect: "writes", isCustom: true };
}

export function customOperation(name: string, custom: CustomOperation): Operation {
  const fail = (args: readonly unknown[], error: unknown): never => {
    throw new UsageError(
      `the subject's \`operations.${name}.expect\` threw on ${show(args)}: ${messageOf(error)}`,
    );
  };
  const listed = (answer: unknown): unknown => (isIterator(answer) ? [...answer] : answer);
  const resolved = (
    args: readonly unknown[],
    handles: Handles | undefined,
    side: "tree" | "oracle",
  ): unknown[] =>
    copyOf(args).map((arg, i) => (custom.args[i] === "tree" ? handles?.trees[arg as number]?.[side] : arg));
  return {
    ...customDeclaration(name, custom.args),
    run: (tree, args, handles) => custom.run(tree, ...resolved(args, handles, "tree")),
    expect: (oracle, args, handles) =>
      orElse(
        () => andThen(custom.expect(oracle, ...resolved(args, handles, "oracle")), listed),
        (error) => fail(args, error),
      ),
  };
}

export function isIterator(value: unknown): value is IterableIterator<unknown> {
  return isIterable(value) && typeof (value as Partial<Iterator<unknown>>).next === "function";
}

export function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return (
    typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}
