import BTree from "sorted-btree-1.2.1";

export default {
  name: "sorted-btree-1.2.1",
  keys: "integer",
  create: () => new BTree(undefined, undefined, 4),
};
