import type { Config, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { noteSituations } from "../../spec/situations.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import type { Found } from "../failure.ts";
import { sumOf } from "../numbers.ts";
import type { Random } from "../random.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import type { Tally } from "../run/tally.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";
import type { Setting } from "./plan.ts";
import { strain, tryEveryEdge, tryEveryKey } from "./strain.ts";
import { StepWriter } from "./writer.ts";

// A random run passes through a nearly full node once, and makes one move there. A guided run keeps each state whose
// snapshot shows something new, and comes back to try other moves, as a coverage-guided fuzzer does with its corpus.

export interface Guide {
  readonly setting: () => Setting;
  /** Whether the run returns to the fullest nodes, or to the emptiest. */
  readonly seeksFull: boolean;
  /** How long it goes on. Each step counts, and each entry of each snapshot. */
  readonly work: number;
}

/** How one node is filled. */
interface Fill {
  readonly node: NodeView;
  /** Twice its height above the leaves, and one more for the root, which has no neighbours to share its load. */
  readonly tier: number;
  readonly bytes: number;
  /** The bytes of the lower half of its entries. */
  readonly lowerBytes: number;
}

/** A state that showed something new, and the node that showed it. */
interface KeptState {
  readonly steps: readonly Step[];
  readonly focus: Fill;
  visits: number;
}

const MOVES_IN_A_VISIT = 3;
/** Stands for what an entry takes besides its key and value, so that the count of entries tells too. */
const ENTRY_OVERHEAD = 2;
/** As a share of the tree's entries. */
const CHANGES_BETWEEN_SNAPSHOTS = 0.06;

export class GuidedRun {
  private readonly harness: Harness;
  private readonly config: Config;
  private readonly tally: Tally;
  private readonly random: Random;
  private readonly writer: StepWriter;
  private readonly kept: KeptState[] = [];
  private readonly seen = new Set<string | number>();
  /** For each tier, the bytes of the emptiest and the fullest node so far. */
  private readonly extremes = new Map<number, { least: number; most: number }>();
  private readonly seeksFull: boolean;
  private session: Session;

  constructor(harness: Harness, config: Config, { setting, seeksFull }: Guide, tally: Tally) {
    this.harness = harness;
    this.config = config;
    this.tally = tally;
    const drawn = setting();
    this.random = drawn.random;
    this.seeksFull = seeksFull;
    this.session = this.newSession();
    this.writer = new StepWriter(drawn, () => this.session.pairs);
  }

  *run(work: number): Task<Found | undefined> {
    let found = yield* this.session.close(yield* this.grow());
    for (let spent = 0; !found && spent < work && this.kept.length > 0 && !this.harness.late; ) {
      const state = this.choose();
      this.session = this.newSession();
      found = yield* this.session.close(yield* this.visit(state));
      spent += state.steps.length + MOVES_IN_A_VISIT * (this.writer.model.size + 8);
    }
    return found;
  }

  /** Grows a tree, and may thin it out again. A snapshot every few steps catches the states just before the repairs. */
  private *grow(): Task<Found | undefined> {
    const { writer, session } = this;
    const { model, maker, setting } = writer;
    const [phase] = setting.plan.phases;
    const changes = this.seeksFull ? setting.entries : 1.7 * setting.entries;
    const change = (made: number): void => {
      if (made < setting.entries) writer.add(model.newKey(phase.insertions, maker));
      else writer.remove(model.anyKey() ?? maker.any());
    };
    for (let made = 0; made < changes && !this.harness.late; ) {
      maker.enter(phase);
      writer.unchecked(() => {
        for (const end = made + 1 + model.size * CHANGES_BETWEEN_SNAPSHOTS; made < end; made++) change(made);
      });
      writer.checkLastChanges(1);
      let found = yield* session.run(writer.take());
      if (found) return found;
      // An inner node that is fuller than any before may be about to split, and it costs nothing to get there now.
      const fullest = this.keepIfNew().find(
        ({ node, tier, bytes }) => node.children && bytes === this.extremes.get(tier)?.most,
      );
      if (!fullest || !this.seeksFull) continue;
      writer.unchecked(() => {
        for (const move of [tryEveryEdge, tryEveryKey]) move(writer, fullest.node);
      });
      found = yield* session.run(writer.take());
      if (found) return found;
    }
    return undefined;
  }

  private *visit(state: KeptState): Task<Found | undefined> {
    const { writer, session } = this;
    state.visits++;
    let found = yield* session.run(state.steps);
    writer.catchUp();
    for (let move = 0; move < MOVES_IN_A_VISIT && !found && !this.harness.late; move++) {
      strain(writer, state.focus.node);
      for (const steps of writer.flush()) found = yield* session.run(steps);
      if (!found) this.keepIfNew();
    }
    return found;
  }

  /** It favours the fullest nodes or the emptiest, and states that it has seldom gone on from. */
  private choose(): KeptState {
    const { random } = this;
    const [tier, { least, most }] = random.weighted(
      [...this.extremes].map((each) => [each, each[0] < 2 ? 1 : 3]),
    );
    let [best, bestMerit] = [this.kept[0] as KeptState, -Infinity];
    for (const state of this.kept) {
      if (state.focus.tier !== tier) continue;
      const fullness = (state.focus.bytes - least) / (most - least + 1);
      const merit = (this.seeksFull ? fullness : 1 - fullness) - state.visits / 30 + random.fraction() / 10;
      if (merit > bestMerit) [best, bestMerit] = [state, merit];
    }
    return best;
  }

  /** Returns the nodes that showed something new. */
  private keepIfNew(): Fill[] {
    const { session } = this;
    const view = session.pairs[0]?.view;
    if (!view?.root) return [];
    const fills = fillsOf(view);
    const novel = fills.filter((fill) => this.isNew(this.patternOf(fill)));
    const step = session.states[0]?.step;
    if (step)
      noteSituations(step, view, (name) => {
        if (this.isNew(`${name} at height ${view.height}`)) novel.push(this.random.pick(fills));
      });
    if (novel.length === 0) return novel;
    const steps = session.history.steps.map((each) => (each.unchecked ? each : { ...each, unchecked: true }));
    for (const focus of novel) this.kept.push({ steps, focus, visits: 0 });
    return novel;
  }

  /** A node's tier, its bytes to within a few percent, and how unevenly they lie. */
  private patternOf({ tier, bytes, lowerBytes }: Fill): number {
    const { least = bytes, most = bytes } = this.extremes.get(tier) ?? {};
    this.extremes.set(tier, { least: Math.min(least, bytes), most: Math.max(most, bytes) });
    const skew = Math.round((6 * lowerBytes) / (bytes + 1));
    return (Math.round(24 * Math.log2(bytes + 1)) * 8 + skew) * 256 + tier;
  }

  private isNew(feature: string | number): boolean {
    return this.seen.size < this.seen.add(feature).size;
  }

  private newSession(): Session {
    const session = new Session(this.harness, this.config);
    session.tally = this.tally;
    return session;
  }
}

function fillsOf({ nodes, height }: TreeView): Fill[] {
  return nodes.map((node) => {
    const entryBytes = (key: Key, i: number): number =>
      ENTRY_OVERHEAD + sizeBytes(key) + sizeBytes(node.values?.[i] ?? "");
    const sizes = node.keys.map(entryBytes);
    const total = (some: number[]): number => sumOf(some, (bytes) => bytes);
    const level = node.children ? height - 1 - node.depth : 0;
    return {
      node,
      tier: 2 * level + Number(!node.parent),
      bytes: total(sizes),
      lowerBytes: total(sizes.slice(0, sizes.length >> 1)),
    };
  });
}
