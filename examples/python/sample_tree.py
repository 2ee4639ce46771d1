"""A classic B-tree: every node holds entries. Insertion splits and deletion refills on the way back up."""

from bisect import bisect_left


class Node:
    def __init__(self, keys, values, children):
        self.keys = keys
        self.values = values
        self.children = children  # empty on a leaf

    def find(self, key):
        """The index of the first key that is not below this one, and whether it is this one."""
        i = bisect_left(self.keys, key)
        return i, i < len(self.keys) and self.keys[i] == key

    def put(self, i, entry):
        self.keys.insert(i, entry[0])
        self.values.insert(i, entry[1])

    def take(self, i):
        return self.keys.pop(i), self.values.pop(i)

    def split(self, i):
        """Moves the middle entry of child i up, and the entries after it to a new child."""
        left = self.children[i]
        cut = len(left.keys) // 2 + 1
        self.children.insert(i + 1, Node(left.keys[cut:], left.values[cut:], left.children[cut:]))
        del left.keys[cut:], left.values[cut:], left.children[cut:]
        self.put(i, left.take(-1))

    def merge(self, i):
        """The reverse of split."""
        left, right = self.children[i], self.children.pop(i + 1)
        left.put(len(left.keys), self.take(i))
        left.keys += right.keys
        left.values += right.values
        left.children += right.children

    def entries(self):
        for i, entry in enumerate(zip(self.keys, self.values)):
            if self.children:
                yield from self.children[i].entries()
            yield entry
        if self.children:
            yield from self.children[-1].entries()


class SampleTree:
    def __init__(self, max_keys):
        self.max_keys = max_keys
        self.min_keys = max_keys // 2
        self.root = Node([], [], [])
        self.size = 0

    def get(self, key):
        node = self.root
        while True:
            i, found = node.find(key)
            if found:
                return node.values[i]
            if not node.children:
                return None
            node = node.children[i]

    def set(self, key, value):
        self._set_below(self.root, key, value)
        if len(self.root.keys) > self.max_keys:
            self.root = Node([], [], [self.root])
            self.root.split(0)

    def delete(self, key):
        if not self._delete_below(self.root, key):
            return False
        self.size -= 1
        if not self.root.keys and self.root.children:
            self.root = self.root.children[0]
        return True

    def _set_below(self, node, key, value):
        """May leave the node with one key too many."""
        i, found = node.find(key)
        if found:
            node.values[i] = value
        elif not node.children:
            node.put(i, (key, value))
            self.size += 1
        else:
            self._set_below(node.children[i], key, value)
            if len(node.children[i].keys) > self.max_keys:
                node.split(i)

    def _delete_below(self, node, key):
        """May leave the node with one key too few."""
        i, found = node.find(key)
        if found:
            node.take(i)
            if node.children:
                node.put(i, self._take_largest(node.children[i]))
        elif not node.children or not self._delete_below(node.children[i], key):
            return False
        if node.children:
            self._refill(node, i)
        return True

    def _take_largest(self, node):
        if not node.children:
            return node.take(-1)
        entry = self._take_largest(node.children[-1])
        self._refill(node, len(node.keys))
        return entry

    def _refill(self, parent, i):
        """Merges a child that is short of keys with a neighbour, and splits the two again if they are too many."""
        if len(parent.children[i].keys) >= self.min_keys:
            return
        left = max(0, i - 1)
        parent.merge(left)
        if len(parent.children[left].keys) > self.max_keys:
            parent.split(left)
