import exported from "sorted-btree-1.2.1";

// The package is CommonJS, and loaders differ in how often they wrap its default export.
const BTree = exported.default ?? exported;

// Fails: a delete loses other keys.
export default {
  name: "sorted-btree-1.2.1",
  keys: "integer",
  create: () => new BTree(undefined, undefined, 4),
};
