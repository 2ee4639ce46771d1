// A classic B-tree: every node holds entries. Insertion splits and deletion refills on the way back up.
// `<` orders ASCII keys as their bytes do. Keys outside ASCII would need `compareKeys` from btree-spec.

export interface SampleNode {
  keys: string[];
  values: string[];
  /** Absent on a leaf. */
  children?: SampleNode[];
}

export class SampleTree {
  root: SampleNode = { keys: [], values: [] };
  size = 0;
  private readonly maxKeys: number;
  private readonly minKeys: number;

  constructor(maxKeys: number) {
    this.maxKeys = maxKeys;
    this.minKeys = Math.floor(maxKeys / 2);
  }

  get(key: string): string | undefined {
    for (let node: SampleNode | undefined = this.root; node; ) {
      const i = position(node, key);
      if (node.keys[i] === key) return node.values[i];
      node = node.children?.[i];
    }
    return undefined;
  }

  set(key: string, value: string): void {
    this.setBelow(this.root, key, value);
    if (this.root.keys.length <= this.maxKeys) return;
    this.root = { keys: [], values: [], children: [this.root] };
    split(this.root, 0);
  }

  delete(key: string): boolean {
    if (!this.deleteBelow(this.root, key)) return false;
    this.size--;
    if (this.root.keys.length === 0 && this.root.children) this.root = child(this.root, 0);
    return true;
  }

  entries(node = this.root, found: Entry[] = []): Entry[] {
    for (let i = 0; i <= node.keys.length; i++) {
      if (node.children) this.entries(child(node, i), found);
      if (i < node.keys.length) found.push([node.keys[i], node.values[i]] as Entry);
    }
    return found;
  }

  /** May leave the node with one key too many. */
  private setBelow(node: SampleNode, key: string, value: string): void {
    const i = position(node, key);
    if (node.keys[i] === key) {
      node.values[i] = value;
    } else if (!node.children) {
      put(node, i, [key, value]);
      this.size++;
    } else {
      this.setBelow(child(node, i), key, value);
      if (child(node, i).keys.length > this.maxKeys) split(node, i);
    }
  }

  /** May leave the node with one key too few. */
  private deleteBelow(node: SampleNode, key: string): boolean {
    const i = position(node, key);
    if (node.keys[i] === key) {
      take(node, i);
      if (node.children) put(node, i, this.takeLargest(child(node, i)));
    } else if (!node.children || !this.deleteBelow(child(node, i), key)) {
      return false;
    }
    if (node.children) this.refill(node, i);
    return true;
  }

  private takeLargest(node: SampleNode): Entry {
    const last = node.keys.length;
    if (!node.children) return take(node, last - 1);
    const entry = this.takeLargest(child(node, last));
    this.refill(node, last);
    return entry;
  }

  /** Merges a child that is short of keys with a neighbour, and splits the two again if they are too many. */
  private refill(parent: SampleNode, i: number): void {
    if (child(parent, i).keys.length >= this.minKeys) return;
    const left = Math.max(0, i - 1);
    merge(parent, left);
    if (child(parent, left).keys.length > this.maxKeys) split(parent, left);
  }
}

type Entry = [key: string, value: string];

/** The index of the first key that is not below this one. */
function position({ keys }: SampleNode, key: string): number {
  let i = 0;
  while (i < keys.length && (keys[i] as string) < key) i++;
  return i;
}

function child(parent: SampleNode, i: number): SampleNode {
  return parent.children?.[i] as SampleNode;
}

function put(node: SampleNode, i: number, [key, value]: Entry): void {
  node.keys.splice(i, 0, key);
  node.values.splice(i, 0, value);
}

function take(node: SampleNode, i: number): Entry {
  return [node.keys.splice(i, 1)[0], node.values.splice(i, 1)[0]] as Entry;
}

/** Moves the middle entry of child i up, and the entries after it to a new child. */
function split(parent: SampleNode, i: number): void {
  const left = child(parent, i);
  const middle = Math.floor(left.keys.length / 2);
  const right: SampleNode = { keys: left.keys.splice(middle + 1), values: left.values.splice(middle + 1) };
  if (left.children) right.children = left.children.splice(middle + 1);
  put(parent, i, take(left, middle));
  parent.children?.splice(i + 1, 0, right);
}

/** The reverse of `split`. */
function merge(parent: SampleNode, i: number): void {
  const [left, right] = [child(parent, i), child(parent, i + 1)];
  put(left, left.keys.length, take(parent, i));
  left.keys.push(...right.keys);
  left.values.push(...right.values);
  left.children?.push(...(right.children ?? []));
  parent.children?.splice(i + 1, 1);
}
