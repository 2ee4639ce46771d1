import { rootSizeAsPrinted } from "../../spec/bender/static-tree.ts";
import { violationsOf } from "../../spec/check.ts";
import type { Config, Entry, Node, Routing, Tree } from "../../spec/contract.ts";
import { rules } from "../../spec/profiles.ts";
import type { Rule, State } from "../../spec/rule.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { compositions } from "../numbers.ts";
import { drawer, entriesOfLengths } from "./keys.ts";

/** Key lengths in key order, and the config to build them with. */
export type Setting = Config & { readonly lengths: readonly number[]; readonly blockSize: number };

export interface StaticSubject {
  readonly name: string;
  readonly routing: Routing;
  build(config: Config, sorted: Entry<string>[]): Tree<string> & { snapshot(): Node<string> | null };
}

export function stateOf(subject: StaticSubject, setting: Setting): State {
  const entries = entriesOfLengths(setting.lengths);
  return {
    config: setting,
    entries,
    tree: viewTree(subject.build(setting, entries).snapshot(), subject.routing),
  };
}

/** The profile widens Lemmas 2.1 and 2.2 for disjoint groups. The ledger is about the paper's own constants. */
const asPrinted = (id: string): Rule =>
  rootSizeAsPrinted.find((rule) => rule.id === id) ?? (rules[id] as Rule);

export function obeys(state: State, ruleIds: readonly string[]): boolean {
  return violationsOf(ruleIds.map(asPrinted), state, 1).length === 0;
}

/** Every list of lengths up to a total, with every B up to that list's total. By total, then count, then B. */
export function* smallSettings(mostBytes: number): Generator<Setting> {
  for (let total = 1; total <= mostBytes; total++) {
    for (let count = 1; count <= total; count++) {
      for (let blockSize = 1; blockSize <= total; blockSize++) {
        for (const lengths of compositions(total, count)) yield { lengths, blockSize };
      }
    }
  }
}

/** The small settings that section 6 allows, with pointers of 0 to 2 bytes and each list of probabilities. */
export function* optimalSettings(mostBytes: number, patterns: readonly number[][]): Generator<Setting> {
  for (const setting of smallSettings(mostBytes)) {
    const mostPointer = Math.min(2, setting.blockSize - Math.max(...setting.lengths));
    for (let pointerSize = 0; pointerSize <= mostPointer; pointerSize++) {
      for (const probabilities of patterns) yield { ...setting, pointerSize, probabilities };
    }
  }
}

/** Up to 400 keys, mostly short, with runs of keys of up to 4 blocks. B is from 2 to 300. */
export function* randomSettings(count: number): Generator<Setting> {
  const draw = drawer(1);
  for (let i = 0; i < count; i++) {
    const blockSize = draw(2, draw(2, 300));
    const [mostShort, rarity] = [draw(2, 12), draw(2, 100)];
    let isLong = false;
    const lengths = Array.from({ length: draw(1, 400) }, () => {
      isLong = draw(1, isLong ? 2 : rarity) === 1;
      return draw(2, isLong ? 4 * blockSize : mostShort);
    });
    yield { lengths, blockSize };
  }
}

/** Five runs of 300 keys, each run of 2 or of 64 bytes a key. */
export function* runSettings(blockSizes: readonly number[]): Generator<Setting> {
  for (let longRuns = 0; longRuns < 2 ** 5; longRuns++) {
    const lengths = Array.from({ length: 1500 }, (_, rank) =>
      (longRuns >> Math.floor(rank / 300)) & 1 ? 64 : 2,
    );
    for (const blockSize of blockSizes) yield { lengths, blockSize };
  }
}

/** Keys of 1 byte but for one of 1,000, at any rank, with the least B for which K <= B/3. */
export function* oneLongKeySettings(mostKeys: number): Generator<Setting> {
  for (let count = 4; count <= mostKeys; count++) {
    const blockSize = Math.ceil((3 * (count + 999)) / count);
    for (let rank = 0; rank < count; rank++)
      yield { lengths: new Array(count).fill(1).with(rank, 1000), blockSize };
  }
}

/** Every pair of whole numbers from 1 to `most`. */
export function* wholePairs(most: number): Generator<[number, number]> {
  for (let a = 1; a <= most; a++) for (let b = 1; b <= most; b++) yield [a, b];
}
