/* Lets btree-spec drive a tree. Put your own tree in place of the sample.
 *
 *     cc -O2 -o subject subject.c sample_tree.c
 *     btree-spec verify --exec ./subject
 *
 * Standard output is for replies alone: print anything else to stderr. */
#define _POSIX_C_SOURCE 200809L

#include "protocol.h"
#include "sample_tree.h"

/* The spec "ordered-map" checks answers alone, and needs no snapshot or routing.
 * Small nodes split and merge after a few keys. */
static const char HELLO[] =
    "{\"name\":\"sample-c\",\"keys\":\"string\",\"spec\":\"b-tree\",\"routing\":\"classic\","
    "\"configs\":[{\"minKeys\":1,\"maxKeys\":2},{\"minKeys\":1,\"maxKeys\":3},"
    "{\"minKeys\":2,\"maxKeys\":4},{\"minKeys\":7,\"maxKeys\":15}],"
    "\"methods\":[\"get\",\"set\",\"delete\",\"entries\",\"size\",\"snapshot\"]}";

static Tree *tree;

static void emit_entries(const Node *node, long *emitted) {
  for (int i = 0; i <= node->count; i++) {
    if (node->children) emit_entries(node->children[i], emitted);
    if (i == node->count) break;
    emit((*emitted)++ ? ",[" : "[");
    emit_string(node->entries[i].key);
    emit(",");
    emit_string(node->entries[i].value);
    emit("]");
  }
}

static void emit_node(const Node *node) {
  emit("{\"keys\":[");
  for (int i = 0; i < node->count; i++) {
    if (i) emit(",");
    emit_string(node->entries[i].key);
  }
  emit("],\"values\":[");
  for (int i = 0; i < node->count; i++) {
    if (i) emit(",");
    emit_string(node->entries[i].value);
  }
  for (int i = 0; node->children && i <= node->count; i++) {
    emit(i ? "," : "],\"children\":[");
    emit_node(node->children[i]);
  }
  emit("]}");
}

static void answer(const char *op, char *args) {
  emit("{\"ok\":");
  if (!strcmp(op, "snapshot")) {
    emit_node(tree->root);
  } else if (!strcmp(op, "get")) {
    emit_string(tree_get(tree, next_string(&args)));
  } else if (!strcmp(op, "set")) {
    const char *key = next_string(&args);
    tree_set(tree, key, next_string(&args));
    emit("null");
  } else if (!strcmp(op, "delete")) {
    emit(tree_delete(tree, next_string(&args)) ? "true" : "false");
  } else if (!strcmp(op, "entries")) {
    long emitted = 0;
    emit("[");
    emit_entries(tree->root, &emitted);
    emit("]");
  } else if (!strcmp(op, "size")) {
    printf("%ld", tree->size);
  } else if (!strcmp(op, "create")) {
    tree_free(tree);
    tree = tree_new((int)config_field(args, "\"maxKeys\""));
    emit("null");
  } else if (!strcmp(op, "hello")) {
    emit(HELLO);
  } else {
    fprintf(stderr, "no such method: %s\n", op);
    exit(1);
  }
  emit("}\n");
}

int main(void) {
  static char output[1 << 16];
  setvbuf(stdout, output, _IOFBF, sizeof output);
  for (char *cursor; (cursor = next_request());) {
    const char *op = open_request(&cursor);
    answer(op, cursor);
  }
  tree_free(tree);
  return 0;
}
