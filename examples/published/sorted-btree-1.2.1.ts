import BTree from "sorted-btree-1.2.1";
import { sortedBTree } from "./sorted-btree.ts";

// Fails: a delete loses other keys.
export default sortedBTree("sorted-btree-1.2.1", BTree);
