import { bytesOf, leafOf, type Slot, type SlotNode } from "./node.ts";

/** Picks, in ascending order, the indexes of the keys for a node whose keys do not all fit in it. */
export type ChooseSeparators = (slots: readonly Slot<unknown>[], capacity: number) => number[];

/** Section 2: builds a tree from the top down, out of slots in key order. */
export function buildStatic<V>(
  sorted: Slot<V>[],
  capacity: number,
  chooseSeparators: ChooseSeparators = separatorsThatFit,
): SlotNode<V> | null {
  const top: (SlotNode<V> | null)[] = [];
  // First in, first out: so the children of a node join its list from left to right.
  const queue: [slots: Slot<V>[], siblings: (SlotNode<V> | null)[]][] = [[sorted, top]];
  for (const [slots, siblings] of queue) {
    if (bytesOf(slots) <= capacity) {
      siblings.push(leafOf(slots));
      continue;
    }
    const separators = chooseSeparators(slots, capacity);
    const children: (SlotNode<V> | null)[] = [];
    siblings.push({ slots: separators.map((index) => slots[index] as Slot<V>), children });
    let start = 0;
    for (const end of [...separators, slots.length]) {
      queue.push([slots.slice(start, end), children]);
      start = end + 1;
    }
  }
  return top[0] ?? null;
}

/** Cuts the keys into f groups, the larger ones last, and takes the shortest of each inner group. */
export const shortestOfEachGroup: ChooseSeparators = (slots, capacity) => {
  const groups = Math.max(3, Math.floor((capacity * slots.length) / bytesOf(slots)));
  const smallGroups = groups - (slots.length % groups);
  const startOf = (group: number): number =>
    group * Math.floor(slots.length / groups) + Math.max(0, group - smallGroups);
  const separators: number[] = [];
  for (let group = 1; group < groups - 1; group++) {
    let shortest = startOf(group);
    for (let index = shortest + 1; index < startOf(group + 1); index++) {
      if (bytesAt(slots, index) < bytesAt(slots, shortest)) shortest = index;
    }
    separators.push(shortest);
  }
  return separators;
};

/** Groups of unequal size can offer more bytes than a node holds. The longest then stay below. */
const separatorsThatFit: ChooseSeparators = (slots, capacity) => {
  let room = capacity;
  return shortestOfEachGroup(slots, capacity)
    .sort((a, b) => bytesAt(slots, a) - bytesAt(slots, b))
    .filter((index) => {
      room -= bytesAt(slots, index);
      return room >= 0;
    })
    .sort((a, b) => a - b);
};

function bytesAt(slots: readonly Slot<unknown>[], index: number): number {
  return (slots[index] as Slot<unknown>).sizeBytes;
}
