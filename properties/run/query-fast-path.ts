import { isIterable } from "../operations/custom.ts";
import type { Operation } from "../operations/operation.ts";
import { isThenable } from "../task.ts";
import { sameAnswer } from "./answers.ts";
import type { Pair } from "./judge.ts";

/** An answer that `judgeCall` must decide on, or nothing if the query must be asked again. */
type Undecided = { readonly result: unknown } | undefined;

/**
 * The explorer asks hundreds of queries in each state, so one that is plainly right is passed here, with nothing
 * copied. `judgeCall` is the definition, and decides all the others.
 */
export function askQuickly(pair: Pair, query: Operation, args: readonly unknown[]): "right" | Undecided {
  const { tree, oracle } = pair;
  try {
    const result = query.run(tree, args, pair);
    if (isThenable(result)) return { result };
    if (!isIterable(result)) return sameAnswer(result, query.expect(oracle, args)) ? "right" : { result };
    if (!query.isAnswer || !(Symbol.iterator in result)) return { result };
    return query.isAnswer(result, oracle, args) ? "right" : undefined;
  } catch {
    return undefined;
  }
}
