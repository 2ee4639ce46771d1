import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Entry, Key, Node } from "../../spec/contract.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import { keyTypes } from "../keys/key-types.ts";
import { type OperationTable, tableOf } from "../operations/table.ts";
import type { Pair } from "../run/judge.ts";
import type { Session } from "../run/session.ts";
import type { Description } from "../subject/description.ts";
import { TAG } from "./hash.ts";
import type { SearchOptions } from "./method.ts";
import { GraphHasher } from "./object-graph.ts";
import { StateHash, type Vocabulary } from "./state-hash.ts";

/** Hashes the state of a session: as much of its trees as the method reads, and their oracles. */
export class StateReader {
  readonly hash: StateHash;
  /** Whether a snapshot held a key that the tree was never given, as a shortened separator is. */
  sawForeignKey = false;
  /** Why an object graph turned out not to be the whole state. */
  unreadable: string | undefined;

  /** Whether a state is read from snapshots, which must then be taken first. */
  readonly needsSnapshot: boolean;

  private readonly options: SearchOptions;
  private readonly graph: GraphHasher | undefined;
  /** For plain data: a node's further fields, and the state that a subject gave its oracle. */
  private readonly data: GraphHasher;
  private readonly table: OperationTable;
  private readonly hasTransactions: boolean;

  constructor(description: Description, options: SearchOptions, slotCapacity: number) {
    const { encoding } = keyTypes[description.keys];
    this.options = options;
    this.needsSnapshot = options.identity === "snapshot";
    this.hash = new StateHash(slotCapacity);
    this.graph = options.graph && new GraphHasher(this.hash, options.graph, encoding);
    this.data = new GraphHasher(this.hash, { skippedFields: [], hasUnlistedFields: true }, encoding);
    this.table = tableOf(description);
    this.hasTransactions = this.table.withEffect("ends a transaction").length > 0;
  }

  /** Snapshots hide what two trees share, so they do not merge if a bound in steps ends the search anyway. */
  merges({ pairs }: Session): boolean {
    const { identity, bounds } = this.options;
    if (identity !== "snapshot") return identity === "object graph";
    return pairs.length === 1 || bounds.maxStepsAfterClone === undefined;
  }

  /**
   * `progress` is whatever else decides which steps the bounds still allow. If objects are given as `changed`, the trees
   * are those of the latest call without them, and differ from then in nothing else.
   */
  read(
    { pairs, states, history }: Session,
    vocabulary: Vocabulary,
    progress: number,
    changed?: readonly object[],
  ): void {
    this.readGraphs(pairs, vocabulary, changed);
    for (let i = 0; i < pairs.length; i++) {
      const state = this.needsSnapshot && states[i];
      if (state) this.addSnapshot(state.tree);
      this.addOracle((pairs[i] as Pair).oracle);
    }
    if (this.options.remembersKeys)
      for (const step of history.steps)
        if (this.table.of(step).effect === "adds")
          this.hash.giveRank(vocabulary.mapping.slotOf(step.args[0]) as number);
    this.hash.word(progress);
    this.hash.finish();
  }

  /** Whether each of the oracles' keys is somewhere in the object graph. */
  graphShowsKeys({ pairs }: Session, vocabulary: Vocabulary): boolean {
    this.readGraphs(pairs, vocabulary);
    const shows = ([key]: Readonly<Entry>): boolean => this.hash.met(vocabulary.mapping.slotOf(key) ?? -1);
    return pairs.every(({ oracle }) => oracle.contents.every(shows));
  }

  private readGraphs(pairs: readonly Pair[], vocabulary: Vocabulary, changed?: readonly object[]): void {
    const { graph } = this;
    this.hash.start(vocabulary);
    if (!graph) return;
    const isWhole = this.options.unread.length === 0;
    if (changed) graph.startAgain(changed);
    else graph.start();
    for (const { tree, cursors } of pairs) {
      graph.add(tree);
      // A cursor leads into its tree, so it can be read only if all of that can.
      if (isWhole && cursors.size > 0) for (const [, cursor] of byNumber(cursors)) graph.add(cursor);
    }
    if (isWhole) this.unreadable ??= graph.unreadable;
  }

  /** A tree that has lost an entry is in another state than one that never had it. */
  private addOracle({ contents, state, cursors, lastCommit, isUncommitted }: OracleTree): void {
    const { hash } = this;
    this.addEntries(contents, state);
    if (this.hasTransactions) {
      hash.word(isUncommitted ? 1 : 0);
      if (lastCommit) this.addEntries(lastCommit.items, lastCommit.state);
    }
    if (cursors.size === 0) return;
    for (const [number, { key, isGone }] of byNumber(cursors)) {
      hash.word(2 * number + (isGone ? 1 : 0));
      if (key !== undefined) hash.key(key);
    }
  }

  private addEntries(entries: readonly Readonly<Entry>[], state: unknown): void {
    const { hash, data } = this;
    hash.word(TAG.list + entries.length);
    for (let i = 0; i < entries.length; i++) {
      if (!hash.key((entries[i] as Entry)[0])) hash.plain((entries[i] as Entry)[0]);
      hash.atom((entries[i] as Entry)[1]);
    }
    if (state === undefined) return;
    data.start();
    data.add(state);
  }

  /** Everything that a rule can read of a snapshot, but for the names of its nodes. */
  private addSnapshot({ nodes, defects }: TreeView): void {
    const { hash } = this;
    hash.word(defects.length);
    for (const { node, keys, values, deleted, children, depth, slot } of nodes) {
      hash.word((depth << 16) | slot);
      hash.word(((children ? children.length + 1 : 0) << 16) | (keys.length << 1) | (values ? 1 : 0));
      for (let i = 0; i < keys.length; i++) {
        if (!hash.key(keys[i] as Key)) {
          this.sawForeignKey = true;
          hash.word(String(keys[i]).length);
        }
        if (deleted?.[i]) hash.word(-2);
        if (values) hash.atom(values[i]);
      }
      for (const field in node) this.addField(node, field, nodes);
    }
  }

  private addField(node: Node, field: string, nodes: readonly NodeView[]): void {
    const { hash } = this;
    switch (field) {
      case "keys":
      case "values":
      case "children":
      case "deleted":
      case "id":
        return;
      case "parent":
        hash.word(4 * indexOfLink(node.parent, nodes));
        return;
      case "prev":
        hash.word(4 * indexOfLink(node.prev, nodes) + 1);
        return;
      case "next":
        hash.word(4 * indexOfLink(node.next, nodes) + 2);
        return;
    }
    const value = node[field as keyof Node];
    if (value === undefined) return;
    hash.text(field);
    if (typeof value === "object") this.data.start(nodes.map((view) => view.node));
    this.data.add(value);
  }
}

function indexOfLink(link: Node["parent"], nodes: readonly NodeView[]): number {
  if (link == null) return link === null ? -1 : -2;
  for (let i = 0; i < nodes.length; i++) {
    const { node } = nodes[i] as NodeView;
    if (link === node.id || link === node) return i;
  }
  return -3;
}

function byNumber<T>(cursors: ReadonlyMap<number, T>): [number, T][] {
  return [...cursors].sort(([a], [b]) => a - b);
}
