// A classic B-tree: every node holds entries. Insertion splits and deletion refills on the way back up.

package main

import "sort"

type entry struct{ key, value string }

type node struct {
	entries  []entry
	children []*node // none on a leaf
}

type sampleTree struct {
	root             *node
	size             int
	minKeys, maxKeys int
}

func newSampleTree(maxKeys int) *sampleTree {
	return &sampleTree{root: &node{}, minKeys: maxKeys / 2, maxKeys: maxKeys}
}

func (t *sampleTree) get(key string) (value string, found bool) {
	for n := t.root; ; {
		i, found := n.find(key)
		if found {
			return n.entries[i].value, true
		}
		if n.isLeaf() {
			return "", false
		}
		n = n.children[i]
	}
}

func (t *sampleTree) set(key, value string) {
	t.setBelow(t.root, key, value)
	if len(t.root.entries) > t.maxKeys {
		t.root = &node{children: []*node{t.root}}
		t.root.split(0)
	}
}

func (t *sampleTree) delete(key string) bool {
	if !t.deleteBelow(t.root, key) {
		return false
	}
	t.size--
	if len(t.root.entries) == 0 && !t.root.isLeaf() {
		t.root = t.root.children[0]
	}
	return true
}

// setBelow may leave the node with one key too many.
func (t *sampleTree) setBelow(n *node, key, value string) {
	switch i, found := n.find(key); {
	case found:
		n.entries[i].value = value
	case n.isLeaf():
		put(&n.entries, i, entry{key, value})
		t.size++
	default:
		t.setBelow(n.children[i], key, value)
		if len(n.children[i].entries) > t.maxKeys {
			n.split(i)
		}
	}
}

// deleteBelow may leave the node with one key too few.
func (t *sampleTree) deleteBelow(n *node, key string) bool {
	i, found := n.find(key)
	if n.isLeaf() {
		if found {
			take(&n.entries, i)
		}
		return found
	}
	if found {
		n.entries[i] = t.takeLargest(n.children[i])
	} else if !t.deleteBelow(n.children[i], key) {
		return false
	}
	t.refill(n, i)
	return true
}

func (t *sampleTree) takeLargest(n *node) entry {
	if n.isLeaf() {
		return take(&n.entries, len(n.entries)-1)
	}
	last := len(n.children) - 1
	largest := t.takeLargest(n.children[last])
	t.refill(n, last)
	return largest
}

// refill merges a child that is short of keys with a neighbour, and splits the two again if they are too many.
func (t *sampleTree) refill(parent *node, i int) {
	if len(parent.children[i].entries) >= t.minKeys {
		return
	}
	if i > 0 {
		i--
	}
	parent.merge(i)
	if len(parent.children[i].entries) > t.maxKeys {
		parent.split(i)
	}
}

func (n *node) isLeaf() bool { return len(n.children) == 0 }

// find gives the index of the first key that is not below this one, and whether it is this one.
func (n *node) find(key string) (int, bool) {
	i := sort.Search(len(n.entries), func(i int) bool { return n.entries[i].key >= key })
	return i, i < len(n.entries) && n.entries[i].key == key
}

// split moves the middle entry of child i up, and the entries after it to a new child.
func (n *node) split(i int) {
	left, right := n.children[i], &node{}
	cut := len(left.entries)/2 + 1
	left.entries, right.entries = left.entries[:cut], append(right.entries, left.entries[cut:]...)
	if !left.isLeaf() {
		left.children, right.children = left.children[:cut], append(right.children, left.children[cut:]...)
	}
	put(&n.children, i+1, right)
	put(&n.entries, i, take(&left.entries, cut-1))
}

// merge is the reverse of split.
func (n *node) merge(i int) {
	left, right := n.children[i], take(&n.children, i+1)
	left.entries = append(append(left.entries, take(&n.entries, i)), right.entries...)
	left.children = append(left.children, right.children...)
}

// walk visits the entries below the node, ascending.
func (n *node) walk(visit func(entry)) {
	for i := 0; i <= len(n.entries); i++ {
		if !n.isLeaf() {
			n.children[i].walk(visit)
		}
		if i < len(n.entries) {
			visit(n.entries[i])
		}
	}
}

func put[T any](items *[]T, i int, item T) {
	*items = append(*items, item)
	copy((*items)[i+1:], (*items)[i:])
	(*items)[i] = item
}

func take[T any](items *[]T, i int) T {
	item := (*items)[i]
	*items = append((*items)[:i], (*items)[i+1:]...)
	return item
}
