// Shows the bug of sorted-btree's `subtract` without btree-spec: the package's own check rejects the result.
const BTree = require("sorted-btree/extended").default;

function treeOf(keys) {
  const tree = new BTree(undefined, undefined, 4);
  for (const key of keys) tree.set(key, "");
  return tree;
}

let tree = treeOf([10, 8, 5, 4, 1, 12, 2, 11, 3]);
tree.delete(4);
for (const key of [7, 9, 6]) tree.set(key, "");
tree = tree.subtract(treeOf([2, 6]));
for (const key of [12, 11, 9]) tree.delete(key);
tree.checkValid();
try {
  tree.subtract(treeOf([1, 7])).checkValid();
} catch (error) {
  console.log(error.message);
}
