import BTree from "sorted-btree-1.6.0";
import { sortedBTree } from "./sorted-btree.ts";

// Fails: a merge in one tree corrupts its clone.
export default sortedBTree("sorted-btree-1.6.0", BTree);
