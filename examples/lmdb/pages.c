/* Reads a snapshot from LMDB's data file, in the format of version 0.9 on a 64-bit, little-endian machine.
 * With MDB_WRITEMAP, LMDB changes pages in its map of that file, so uncommitted pages are there too. */
#define _POSIX_C_SOURCE 200809L

#include "pages.h"

#include <stdint.h>

#include "../c/protocol.h"

/* A page is a header, an array of its cells' offsets, free space, and then the cells. */
typedef struct {
  uint64_t number;
  uint16_t unused, flags;
  uint16_t free_start, free_end;
  uint16_t offsets[];
} Page;

/* A cell is a header and a key. In a leaf the value follows, or else the number of the page that it overflows to. */
typedef struct {
  uint16_t words[3]; /* In a branch, the child's page number. In a leaf, two for the value's length, and flags. */
  uint16_t key_length;
  char key[];
} Cell;

enum { PAGE_IS_BRANCH = 1, VALUE_OVERFLOWS = 1 };

static const char *file;
static size_t page_size;

static const Page *page_at(uint64_t number) { return (const Page *)(file + number * page_size); }

static size_t cell_count(const Page *page) { return (page->free_start - sizeof *page) / sizeof *page->offsets; }

static const Cell *cell_at(const Page *page, size_t i) { return (const Cell *)((const char *)page + page->offsets[i]); }

static size_t value_length(const Cell *cell) { return cell->words[0] | (size_t)cell->words[1] << 16; }

static const char *value_of(const Cell *cell) {
  const char *after_key = cell->key + cell->key_length;
  if (!(cell->words[2] & VALUE_OVERFLOWS)) return after_key;
  uint64_t number;
  memcpy(&number, after_key, sizeof number);
  return (const char *)page_at(number) + sizeof(Page);
}

static const Page *child_of(const Cell *cell) {
  return page_at(cell->words[0] | (uint64_t)cell->words[1] << 16 | (uint64_t)cell->words[2] << 32);
}

/* With its offset, and the padding to an even address. */
static size_t cell_bytes(const Cell *cell, bool is_branch) {
  size_t payload = is_branch ? 0 : cell->words[2] & VALUE_OVERFLOWS ? sizeof(uint64_t) : value_length(cell);
  return sizeof(uint16_t) + (sizeof *cell + cell->key_length + payload + 1) / 2 * 2;
}

static void emit_node(const Page *page) {
  bool is_branch = page->flags & PAGE_IS_BRANCH;
  size_t first_key = is_branch ? 1 : 0; /* A branch's first cell is a child with no separator. */
  printf("{\"id\":%llu,\"keys\":[", (unsigned long long)page->number);
  for (size_t i = first_key; i < cell_count(page); i++) {
    if (i > first_key) emit(",");
    emit_hex(cell_at(page, i)->key, cell_at(page, i)->key_length);
  }
  emit(is_branch ? "],\"children\":[" : "],\"values\":[");
  for (size_t i = 0; i < cell_count(page); i++) {
    const Cell *cell = cell_at(page, i);
    if (i) emit(",");
    if (is_branch) emit_node(child_of(cell));
    else emit_bytes(value_of(cell), value_length(cell));
  }
  printf("],\"page\":{\"sizeBytes\":%zu,\"headerBytes\":%zu,\"freeBytes\":%d,\"cellBytes\":[", page_size, sizeof *page,
         page->free_end - page->free_start);
  for (size_t i = 0; i < cell_count(page); i++) printf(i ? ",%zu" : "%zu", cell_bytes(cell_at(page, i), is_branch));
  emit("]}}");
}

static const void *first_compared;

static int note_first_compared(const MDB_val *sought, const MDB_val *stored) {
  (void)sought;
  if (!first_compared) first_compared = stored->mv_data;
  return 0;
}

/* The file names the root only after a commit. But a search starts there, and hands a comparison function the keys
 * where they lie. Returns NULL for an empty tree. */
static const Page *find_root(MDB_txn *txn, MDB_dbi dbi) {
  MDB_val any_key = {1, "k"}, value;
  first_compared = NULL;
  mdb_set_compare(txn, dbi, note_first_compared);
  mdb_get(txn, dbi, &any_key, &value);
  mdb_dbi_open(txn, NULL, 0, &dbi); /* This puts LMDB's own comparison back. */
  return (const Page *)((uintptr_t)first_compared / page_size * page_size);
}

void emit_snapshot(MDB_txn *txn, MDB_dbi dbi) {
  MDB_stat stat;
  mdb_stat(txn, dbi, &stat);
  page_size = stat.ms_psize;
  const Page *root = find_root(txn, dbi);
  if (!root) {
    emit("null");
    return;
  }
  file = (const char *)root - root->number * page_size;
  emit_node(root);
}
