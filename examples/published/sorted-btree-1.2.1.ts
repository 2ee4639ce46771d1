import BTree from "sorted-btree-1.2.1";

// Fails: a delete loses other keys.
export default {
  name: "sorted-btree-1.2.1",
  keys: "integer",
  create: () => new BTree.default(undefined, undefined, 4),
};
