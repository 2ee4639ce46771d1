/* A classic B-tree: every node holds entries. It keeps its own copies of keys and values. */
#ifndef SAMPLE_TREE_H
#define SAMPLE_TREE_H

#include <stdbool.h>

typedef struct {
  char *key, *value;
} Entry;

typedef struct Node {
  int count;
  Entry *entries;
  struct Node **children; /* count + 1 of them, or NULL on a leaf */
} Node;

typedef struct {
  Node *root;
  int max_keys; /* at least 2; every node but the root keeps half as many */
  long size;
} Tree;

Tree *tree_new(int max_keys);
void tree_free(Tree *tree);
/* NULL if the key is absent. */
const char *tree_get(const Tree *tree, const char *key);
void tree_set(Tree *tree, const char *key, const char *value);
bool tree_delete(Tree *tree, const char *key);

#endif
