"""Shows the bug of BTrees without btree-spec, at its stock node sizes."""

from BTrees.OOBTree import OOBTree, OOBTreePy

for kind in OOBTree, OOBTreePy:
    tree = kind({key: "" for key in range(0, 100, 2)})
    try:
        print(f"{kind.__name__}: minKey(29) is {tree.minKey(29)}")
    except ValueError as error:
        print(f"{kind.__name__}: minKey(29) raises {error!r}")
