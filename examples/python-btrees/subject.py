"""Lets btree-spec drive OOBTree of the BTrees package, or with --pure its twin in Python. See ../README.md."""

import json
import sys
import traceback

from BTrees.OOBTree import OOBTree, OOBTreePy

BASE = OOBTreePy if "--pure" in sys.argv else OOBTree


class Subject:
    def hello(self):
        return {
            "name": "python-btrees",
            "keys": "integer",
            # A node is removed only when it is empty, and the root never gives way to its only child.
            "spec": ["search-tree", "b-tree/equal-depth"],
            "routing": "equal-right",
            "configs": [{"nodeSize": size} for size in (2, 4, 30)],
            "methods": "get set insert delete entries size at scan scan.crossed floor ceiling snapshot".split(),
        }

    def create(self, config):
        sizes = {"max_leaf_size": config["nodeSize"], "max_internal_size": config["nodeSize"]}
        self.tree = type("Tree", (BASE,), sizes)()

    def get(self, key):
        return self.tree.get(key)

    def set(self, key, value):
        self.tree[key] = value

    def insert(self, key, value):
        return bool(self.tree.insert(key, value))

    def delete(self, key):
        return self.tree.pop(key, None) is not None

    def entries(self):
        return list(self.tree.items())

    def size(self):
        return len(self.tree)

    def at(self, index):
        try:
            return self.tree.items()[index]
        except IndexError:
            return None

    def scan(self, options):
        items = self.tree.items(*map(options.get, ("low", "high")), "lowOpen" in options, "highOpen" in options)
        return list(reversed(items) if options.get("reverse") else items)

    def floor(self, key):
        return self._nearest(self.tree.maxKey, key)

    def ceiling(self, key):
        return self._nearest(self.tree.minKey, key)

    def _nearest(self, find, key):
        try:
            found = find(key)
        except ValueError:
            return None
        return found, self.tree[found]

    def snapshot(self):
        return picture(self.tree) if self.tree else None


def picture(node):
    """Reads a node by the state that it is pickled with."""
    items = node.__getstate__()[0]
    if not isinstance(node, BASE):
        return leaf(items)
    if isinstance(items[0], tuple):  # A node with one leaf holds that leaf's state in place of the leaf.
        return {"keys": [], "children": [leaf(items[0][0])]}
    return {"keys": items[1::2], "children": [picture(child) for child in items[::2]]}


def leaf(items):
    return {"keys": items[::2], "values": items[1::2]}


if __name__ == "__main__":
    subject = Subject()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        try:
            reply = {"ok": getattr(subject, request["op"])(*request["args"])}
        except Exception as error:
            traceback.print_exc()
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)
