/* Insertion splits and deletion refills on the way back up. */
#include "sample_tree.h"

#include <stdlib.h>
#include <string.h>

static void *allocate(size_t bytes) {
  void *memory = malloc(bytes);
  if (!memory) abort();
  return memory;
}

static char *copy(const char *text) { return strcpy(allocate(strlen(text) + 1), text); }

/* A node has room for a merge with a full neighbour, which is then split again. */
static Node *node_new(const Tree *tree, bool is_leaf) {
  size_t room = 2 * (size_t)tree->max_keys;
  Node *node = allocate(sizeof *node);
  node->count = 0;
  node->entries = allocate(room * sizeof(Entry));
  node->children = is_leaf ? NULL : allocate((room + 1) * sizeof(Node *));
  return node;
}

static void node_free(Node *node) {
  free(node->entries);
  free(node->children);
  free(node);
}

static void entry_free(Entry entry) {
  free(entry.key);
  free(entry.value);
}

/* Sets *i to the index of the first key that is not below this one, and tells whether it is this one. */
static bool find(const Node *node, const char *key, int *i) {
  for (*i = 0; *i < node->count; ++*i) {
    int order = strcmp(node->entries[*i].key, key);
    if (order >= 0) return order == 0;
  }
  return false;
}

static void put(Node *node, int i, Entry entry) {
  memmove(node->entries + i + 1, node->entries + i, (node->count++ - i) * sizeof(Entry));
  node->entries[i] = entry;
}

static Entry take(Node *node, int i) {
  Entry entry = node->entries[i];
  memmove(node->entries + i, node->entries + i + 1, (--node->count - i) * sizeof(Entry));
  return entry;
}

/* Moves the middle entry of child i up, and the entries after it to a new child. */
static void split(const Tree *tree, Node *parent, int i) {
  Node *left = parent->children[i], *right = node_new(tree, !left->children);
  int middle = left->count / 2;
  right->count = left->count - middle - 1;
  memcpy(right->entries, left->entries + middle + 1, right->count * sizeof(Entry));
  if (left->children) memcpy(right->children, left->children + middle + 1, (right->count + 1) * sizeof(Node *));
  left->count = middle;
  memmove(parent->children + i + 2, parent->children + i + 1, (parent->count - i) * sizeof(Node *));
  parent->children[i + 1] = right;
  put(parent, i, left->entries[middle]);
}

/* The reverse of split. */
static void merge(Node *parent, int i) {
  Node *left = parent->children[i], *right = parent->children[i + 1];
  put(left, left->count, take(parent, i));
  memmove(parent->children + i + 1, parent->children + i + 2, (parent->count - i) * sizeof(Node *));
  memcpy(left->entries + left->count, right->entries, right->count * sizeof(Entry));
  if (left->children) memcpy(left->children + left->count, right->children, (right->count + 1) * sizeof(Node *));
  left->count += right->count;
  node_free(right);
}

/* Merges a child that is short of keys with a neighbour, and splits the two again if they are too many. */
static void refill(const Tree *tree, Node *parent, int i) {
  if (parent->children[i]->count >= tree->max_keys / 2) return;
  int left = i > 0 ? i - 1 : 0;
  merge(parent, left);
  if (parent->children[left]->count > tree->max_keys) split(tree, parent, left);
}

/* May leave the node with one key too many. */
static void set_below(Tree *tree, Node *node, const char *key, const char *value) {
  int i;
  if (find(node, key, &i)) {
    free(node->entries[i].value);
    node->entries[i].value = copy(value);
  } else if (!node->children) {
    put(node, i, (Entry){copy(key), copy(value)});
    tree->size++;
  } else {
    set_below(tree, node->children[i], key, value);
    if (node->children[i]->count > tree->max_keys) split(tree, node, i);
  }
}

static Entry take_largest(const Tree *tree, Node *node) {
  if (!node->children) return take(node, node->count - 1);
  Entry entry = take_largest(tree, node->children[node->count]);
  refill(tree, node, node->count);
  return entry;
}

/* May leave the node with one key too few. */
static bool delete_below(const Tree *tree, Node *node, const char *key) {
  int i;
  if (find(node, key, &i)) {
    entry_free(take(node, i));
    if (node->children) put(node, i, take_largest(tree, node->children[i]));
  } else if (!node->children || !delete_below(tree, node->children[i], key)) {
    return false;
  }
  if (node->children) refill(tree, node, i);
  return true;
}

static void subtree_free(Node *node) {
  for (int i = 0; i < node->count; i++) entry_free(node->entries[i]);
  for (int i = 0; node->children && i <= node->count; i++) subtree_free(node->children[i]);
  node_free(node);
}

Tree *tree_new(int max_keys) {
  Tree *tree = allocate(sizeof *tree);
  *tree = (Tree){.max_keys = max_keys};
  tree->root = node_new(tree, true);
  return tree;
}

void tree_free(Tree *tree) {
  if (tree) subtree_free(tree->root);
  free(tree);
}

const char *tree_get(const Tree *tree, const char *key) {
  int i;
  for (const Node *node = tree->root; node; node = node->children ? node->children[i] : NULL) {
    if (find(node, key, &i)) return node->entries[i].value;
  }
  return NULL;
}

void tree_set(Tree *tree, const char *key, const char *value) {
  set_below(tree, tree->root, key, value);
  if (tree->root->count <= tree->max_keys) return;
  Node *root = node_new(tree, false);
  root->children[0] = tree->root;
  tree->root = root;
  split(tree, root, 0);
}

bool tree_delete(Tree *tree, const char *key) {
  Node *root = tree->root;
  if (!delete_below(tree, root, key)) return false;
  tree->size--;
  if (root->count == 0 && root->children) {
    tree->root = root->children[0];
    node_free(root);
  }
  return true;
}
