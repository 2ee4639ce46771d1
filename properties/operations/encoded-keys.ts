import { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Entry, Key } from "../../spec/contract.ts";
import type { KeyEncoding } from "../keys/key-type.ts";
import { isThenable } from "../task.ts";
import { mapArguments } from "./arguments.ts";
import { isIterable } from "./custom.ts";
import type { Declaration, Operation } from "./operation.ts";

/** The operation for a subject that takes its keys in another form, such as Uint8Array. */
export function withEncodedKeys(operation: Operation, encoding: KeyEncoding): Operation {
  const encoded = (args: readonly unknown[]): readonly unknown[] =>
    encodedArguments(operation, args, encoding.toSubject);
  const run: Operation["run"] = (tree, args, handles) =>
    decoded(operation.run(tree, encoded(args), handles), encoding);
  if (operation.effect === "clones") return operation;
  if (!operation.isCustom) return { ...operation, run };
  return {
    ...operation,
    run,
    expect(oracle, args, handles) {
      const trees = handles?.trees.map((pair) => ({ ...pair, oracle: encodedOracle(pair.oracle, encoding) }));
      const theirs = handles && trees && { ...handles, trees };
      return decoded(operation.expect(encodedOracle(oracle, encoding), encoded(args), theirs), encoding);
    },
  };
}

export function encodedArguments(
  { name, args: kinds }: Declaration,
  args: readonly unknown[],
  encode: (key: Key) => unknown,
): readonly unknown[] {
  return mapArguments({ name, args }, kinds, { key: encode as (key: Key) => Key }).args;
}

/** No answer of the contract is this deep. The limit keeps a cyclic answer from being followed for ever. */
const MOST_DEPTH = 6;

/** An answer with each key in it decoded, at once: an iterator may hand out one buffer again and again. */
function decoded(answer: unknown, encoding: KeyEncoding, depth = 0): unknown {
  if (typeof answer !== "object" || answer === null || depth > MOST_DEPTH) return answer;
  const inner = (item: unknown): unknown => decoded(item, encoding, depth + 1);
  const key = encoding.fromSubject(answer);
  if (key !== undefined) return key;
  if (Array.isArray(answer)) return answer.map(inner);
  if (isThenable(answer)) return answer.then(inner);
  if (isIterable(answer))
    return Symbol.iterator in answer ? mapped(answer, inner) : mappedAsync(answer, inner);
  if (Object.getPrototypeOf(answer) !== Object.prototype) return answer;
  return Object.fromEntries(Object.entries(answer).map(([field, item]) => [field, inner(item)]));
}

function* mapped(items: Iterable<unknown>, map: (item: unknown) => unknown): Generator<unknown> {
  for (const item of items) yield map(item);
}

async function* mappedAsync(
  items: AsyncIterable<unknown>,
  map: (item: unknown) => unknown,
): AsyncGenerator<unknown> {
  for await (const item of items) yield map(item);
}

/** Every answer of the contract that has keys is an entry or a list of entries. */
export function mapAnswerKeys(answer: unknown, map: (key: unknown) => unknown): unknown {
  if (!Array.isArray(answer) || answer.length === 0) return answer;
  return Array.isArray(answer[0])
    ? answer.map((entry: Entry) => mapAnswerKeys(entry, map))
    : answer.with(0, map(answer[0]));
}

/** The oracle as a custom operation's `expect` gets it, with keys in the subject's form. */
function encodedOracle(oracle: OracleTree, encoding: KeyEncoding): OracleTree {
  return new Proxy(oracle, {
    get(target, field) {
      const member: unknown = Reflect.get(target, field);
      if (typeof member !== "function") return member;
      return (...args: unknown[]) => {
        const answer: unknown = member.apply(target, decoded(args, encoding));
        if (answer instanceof OracleTree) return encodedOracle(answer, encoding);
        return mapAnswerKeys(answer, (key) => encoding.toSubject(key as Key));
      };
    },
  });
}
