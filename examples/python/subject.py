"""Lets btree-spec drive a tree. Put your own tree in place of the sample.

    btree-spec verify --exec "python3 subject.py"

Standard output is for replies alone: print anything else to sys.stderr.
"""

import json
import sys
import traceback

from sample_tree import SampleTree


class Subject:
    """One method for each request. Only hello, create and get are required."""

    def hello(self):
        return {
            "name": "sample-python",
            "keys": "string",
            # The rules to keep. "ordered-map" checks answers alone, and needs no snapshot or routing.
            "spec": "b-tree",
            "routing": "classic",
            # Small nodes split and merge after a few keys.
            "configs": [{"minKeys": most // 2, "maxKeys": most} for most in (2, 3, 4, 15)],
            "methods": ["get", "set", "delete", "entries", "size", "snapshot"],
        }

    def create(self, config):
        self.tree = SampleTree(config["maxKeys"])

    def get(self, key):
        return self.tree.get(key)

    def set(self, key, value):
        self.tree.set(key, value)

    def delete(self, key):
        return self.tree.delete(key)

    def entries(self):
        return list(self.tree.root.entries())

    def size(self):
        return self.tree.size

    def snapshot(self):
        return picture(self.tree.root)


def picture(node):
    fields = {"keys": node.keys, "values": node.values}
    if node.children:
        fields["children"] = [picture(child) for child in node.children]
    return fields


def serve(subject):
    for line in sys.stdin.buffer:
        request = json.loads(line)
        try:
            reply = {"ok": getattr(subject, request["op"])(*request["args"])}
        except Exception as error:
            traceback.print_exc()
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve(Subject())
