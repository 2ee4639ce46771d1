/* Shows LMDB's two bugs without btree-spec: cc -o lmdb lmdb.c -llmdb && ./lmdb NEW-FILE */
#include <lmdb.h>
#include <stdio.h>

static MDB_txn *txn;
static MDB_dbi dbi;

static int put(char key, size_t value_bytes) {
  static char zeros[244];
  return mdb_put(txn, dbi, &(MDB_val){1, &key}, &(MDB_val){value_bytes, zeros}, 0);
}

int main(int argc, char **argv) {
  MDB_env *env;
  if (argc != 2 || mdb_env_create(&env) || mdb_env_open(env, argv[1], MDB_NOSUBDIR, 0600)) return 2;

  MDB_cursor *cursor;
  MDB_val key, value;
  if (mdb_txn_begin(env, NULL, 0, &txn) || mdb_dbi_open(txn, NULL, 0, &dbi) || mdb_cursor_open(txn, dbi, &cursor)) return 2;
  if (put('a', 0) || mdb_cursor_get(cursor, &key, &value, MDB_LAST) || put('b', 0) || mdb_cursor_del(cursor, 0)) return 2;
  printf("next after a, with b stored: %s\n", mdb_strerror(mdb_cursor_get(cursor, &key, &value, MDB_NEXT)));
  mdb_txn_abort(txn);

  if (mdb_txn_begin(env, NULL, 0, &txn)) return 2;
  for (int i = 0; i < 15 + 17; i++) {
    if (put((char)('B' + i), i < 15 ? 244 : 0)) return 2;
  }
  printf("put of 243 bytes: %s\n", mdb_strerror(put('A', 243)));
  return 0;
}
