// The experiment in section 1 of Bender et al., on Berkeley DB itself.
// Each argument is a rank mod 128 for the long keys. For each, it prints the depth of the tree.

#include <db.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if DB_VERSION_MAJOR != 5 || DB_VERSION_MINOR != 3
#error NOT_5_3
#endif

enum { KEYS = 1000000, PERIOD = 128, SHORT_BYTES = 4, LONG_BYTES = 999, PAGE_BYTES = 4096 };

static void check(int error) {
  if (!error) return;
  fprintf(stderr, "%s\n", db_strerror(error));
  exit(1);
}

// A comparator of one's own turns prefix compression off, so that the keys are atomic.
static int compare_ranks(DB *db, const DBT *a, const DBT *b) {
  (void)db;
  return memcmp(a->data, b->data, SHORT_BYTES);
}

static unsigned depth_with_long_keys_at(unsigned long_rank) {
  DB *db;
  check(db_create(&db, NULL, 0));
  check(db->set_pagesize(db, PAGE_BYTES));
  check(db->set_cachesize(db, 0, 128 << 20, 1)); // The whole tree stays in memory.
  check(db->set_bt_compare(db, compare_ranks));
  check(db->open(db, NULL, NULL, NULL, DB_BTREE, DB_CREATE, 0));

  unsigned char bytes[LONG_BYTES] = {0};
  for (unsigned rank = 0; rank < KEYS; rank++) {
    for (int i = 0; i < SHORT_BYTES; i++) bytes[i] = rank >> 8 * (SHORT_BYTES - 1 - i);
    DBT key = {.data = bytes, .size = rank % PERIOD == long_rank ? LONG_BYTES : SHORT_BYTES};
    DBT empty_value = {0};
    check(db->put(db, NULL, &key, &empty_value, 0));
  }

  DB_BTREE_STAT *stat;
  check(db->stat(db, NULL, &stat, 0));
  unsigned depth = stat->bt_levels;
  free(stat);
  check(db->close(db, 0));
  return depth;
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) printf("%u\n", depth_with_long_keys_at(atoi(argv[i])));
  return 0;
}
