import BTree from "sorted-btree";
import { sortedBTree } from "./sorted-btree.ts";

// Passes.
export default sortedBTree("sorted-btree-2.1.0", BTree);
