import { OracleTree } from "../../../oracle/oracle-tree.ts";
import { keyTypes } from "../../../properties/keys/key-types.ts";
import { mapAnswerKeys } from "../../../properties/operations/encoded-keys.ts";
import { stepToJson } from "../../../properties/operations/json.ts";
import { changesEntries, type Operation } from "../../../properties/operations/operation.ts";
import { scan } from "../../../properties/operations/scan.ts";
import { builtIns, listedAs } from "../../../properties/operations/table.ts";
import type { Json, Key } from "../../../spec/contract.ts";
import type { Exchange } from "../traces/traces.ts";

/** A trace as it is written: a program that makes calls, and can look at the oracle's answers. */
export interface Script {
  readonly name: string;
  readonly about: string;
  readonly keys?: "bytes";
  readonly cursors?: "stable";
  write(tree: Recorder): void;
}

export interface EngineTraceVector {
  readonly name: string;
  readonly about: string;
  readonly keys: "string" | "bytes";
  /** What a tree must offer, in the words of a subject's `methods` and `cursors`. */
  readonly methods: readonly string[];
  readonly cursors?: "stable";
  readonly steps: readonly (Exchange & { readonly tree?: number })[];
}

interface Recording {
  readonly keys: EngineTraceVector["keys"];
  readonly cursorsAreStable: boolean;
  readonly methods: Set<string>;
  readonly steps: EngineTraceVector["steps"][number][];
  treeCount: number;
}

/** One tree of a script. It asks the oracle, and writes each call down as the protocol would send it. */
export class Recorder {
  private readonly recording: Recording;
  private readonly oracle: OracleTree;
  /** Absent for the first tree. */
  private readonly tree: number | undefined;

  constructor(recording: Recording, oracle: OracleTree, tree?: number) {
    this.recording = recording;
    this.oracle = oracle;
    this.tree = tree;
  }

  call(name: string, ...args: unknown[]): unknown {
    const { keys, cursorsAreStable, methods, steps } = this.recording;
    const operation =
      name === "scan" && !scan.precondition?.(args) ? scan : (builtIns.get(name) as Operation);
    const unmet = operation.statePrecondition?.(this.oracle, args);
    if (unmet) throw new Error(`a script breaks the contract at ${name}: ${unmet}`);
    const answer = operation.expect(this.oracle, args);
    if (changesEntries(operation)) this.oracle.afterWrite(cursorsAreStable);

    const keyType = keyTypes[keys];
    const written = mapAnswerKeys(answer, (key) => keyType.encoding?.toJson(key as Key) ?? key);
    methods.add(listedAs(operation));
    steps.push({
      op: name,
      args: stepToJson({ name, args }, operation, keyType).args as Json[],
      tree: this.tree,
      ok: (written ?? null) as Json,
    });
    return answer;
  }

  clone(): Recorder {
    const number = this.recording.treeCount++;
    this.recording.methods.add("clone");
    this.recording.steps.push({ op: "clone", args: [number], tree: this.tree, ok: null });
    return new Recorder(this.recording, this.oracle.clone(), number);
  }
}

export function recorded({ name, about, keys, cursors, write }: Script): EngineTraceVector {
  const recording: Recording = {
    keys: keys ?? "string",
    cursorsAreStable: cursors === "stable",
    methods: new Set(),
    steps: [],
    treeCount: 1,
  };
  write(new Recorder(recording, new OracleTree()));
  const methods = [...recording.methods].sort();
  return { name, about, keys: recording.keys, methods, cursors, steps: recording.steps };
}
