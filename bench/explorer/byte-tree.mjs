// A B+ tree as a user might write one: nodes of a size in bytes, plain fields, a deep clone, and nothing of this project.
// A separator is the smallest key on its right, so the peer can name every state by its stored keys.

const CHILD_BYTES = 1;

const bytesOf = ({ keys, values }) =>
  keys.reduce((sum, key, i) => sum + key.length + (values ? values[i].length : CHILD_BYTES), 0);

const smallest = (node) => (node.children ? smallest(node.children[0]) : node.keys[0]);

const copyOf = ({ keys, values, children }) =>
  children ? { keys: [...keys], children: children.map(copyOf) } : { keys: [...keys], values: [...values] };

function slotOf({ keys }, key) {
  let slot = 0;
  while (slot < keys.length && keys[slot] <= key) slot++;
  return slot;
}

class ByteTree {
  constructor(capacity, root = { keys: [], values: [] }) {
    this.capacity = capacity;
    this.root = root;
  }

  get(key) {
    let node = this.root;
    while (node.children) node = node.children[slotOf(node, key)];
    return node.values[node.keys.indexOf(key)];
  }

  set(key, value) {
    this.change(key, (leaf, slot, isThere) => {
      leaf.keys.splice(slot - isThere, isThere, key);
      leaf.values.splice(slot - isThere, isThere, value);
    });
  }

  delete(key) {
    if (this.get(key) === undefined) return false;
    this.change(key, (leaf, slot) => {
      leaf.keys.splice(slot - 1, 1);
      leaf.values.splice(slot - 1, 1);
    });
    return true;
  }

  entries() {
    return this.range("", "\x7f");
  }

  range(low, high, node = this.root, found = []) {
    if (node.children) {
      for (let i = slotOf(node, low); i <= slotOf(node, high); i++)
        this.range(low, high, node.children[i], found);
    } else {
      for (const [i, key] of node.keys.entries())
        if (key >= low && key <= high) found.push([key, node.values[i]]);
    }
    return found;
  }

  clone() {
    return new ByteTree(this.capacity, copyOf(this.root));
  }

  snapshot() {
    return this.root;
  }

  change(key, edit) {
    const top = { keys: [], children: [this.root] };
    this.descend(top, key, edit);
    for (this.root = top; this.root.children?.length === 1; ) this.root = this.root.children[0];
  }

  /** Makes the edit below a node, and mends the child that it was in. */
  descend(node, key, edit) {
    let slot = slotOf(node, key);
    if (!node.children) return edit(node, slot, Number(node.keys[slot - 1] === key));
    const { keys, children } = node;
    this.descend(children[slot], key, edit);
    if (children.length > 1 && 3 * bytesOf(children[slot]) < this.capacity) {
      slot = Math.min(slot, children.length - 2);
      merge(children[slot], children.splice(slot + 1, 1)[0]);
      keys.splice(slot, 1);
    }
    if (bytesOf(children[slot]) > this.capacity) {
      children.splice(slot + 1, 0, split(children[slot]));
      keys.splice(slot, 0, smallest(children[slot + 1]));
    }
    if (slot > 0) keys[slot - 1] = smallest(children[slot]);
  }
}

function merge(left, right) {
  if (left.children) left.keys.push(smallest(right));
  left.keys.push(...right.keys);
  (left.children ?? left.values).push(...(right.children ?? right.values));
}

/** Returns the right half. */
function split(node) {
  const { keys, values, children } = node;
  let cut = 1;
  while (2 * bytesOf({ keys: keys.slice(0, cut + 1), values }) <= bytesOf(node)) cut++;
  if (children) return { keys: keys.splice(cut).slice(1), children: children.splice(cut + 1) };
  return { keys: keys.splice(cut), values: values.splice(cut) };
}

export default {
  name: "byte-tree",
  spec: "search-tree",
  routing: "equal-right",
  configs: [{ capacity: 12 }],
  limits: { maxEntryBytes: 4 },
  create: ({ capacity }) => new ByteTree(capacity),
};
