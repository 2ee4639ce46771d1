/* Lets btree-spec drive LMDB, with its stock pages. ../README.md has the commands, and explains the flags. */
#define _POSIX_C_SOURCE 200809L

#include <lmdb.h>

#include "../c/protocol.h"
#include "pages.h"

enum { MAX_KEY_BYTES = 511, MAX_CURSORS = 100 };

/* LMDB moves a cursor along with its entry. If that entry is deleted, the cursor stays in the gap, and LMDB does not
 * say on which side of it a new key falls. So after a delete and then a put, the cursor has to seek its key again.
 * It also does so after MDB_LAST and then a put, to avoid a bug: LMDB still takes the cursor to be at the end. */
typedef struct {
  MDB_cursor *handle;
  enum { ON_ENTRY, ON_LAST, IN_GAP, MUST_SEEK } place;
  char key[MAX_KEY_BYTES]; /* the one that it last gave */
  size_t key_length;
} Cursor;

static bool answers_only, small_entries, no_workaround;
static char path[4096];
static MDB_env *env;
static MDB_txn *txn;
static MDB_dbi dbi;
static Cursor cursors[MAX_CURSORS];

/* For a failure that leaves nothing to go on with, or that comes in the middle of a reply. */
static void must(int status) {
  if (!status) return;
  fprintf(stderr, "%s\n", mdb_strerror(status));
  exit(1);
}

static void reply_unless_failed(int status, const char *json) {
  if (status) reply_error(mdb_strerror(status));
  else reply(json);
}

static MDB_val val_of(Bytes bytes) { return (MDB_val){bytes.length, bytes.data}; }

static MDB_val key_of(Cursor *cursor) { return (MDB_val){cursor->key_length, cursor->key}; }

static void emit_entry(MDB_val key, MDB_val value) {
  emit("[");
  emit_hex(key.mv_data, key.mv_size);
  emit(",");
  emit_bytes(value.mv_data, value.mv_size);
  emit("]");
}

static void begin(void) {
  for (Cursor *each = cursors; each < cursors + MAX_CURSORS; each++) each->handle = NULL; /* LMDB has freed them. */
  must(mdb_txn_begin(env, NULL, 0, &txn));
  must(mdb_dbi_open(txn, NULL, 0, &dbi));
}

static void open_file(void) {
  must(mdb_env_create(&env));
  must(mdb_env_set_mapsize(env, (size_t)1 << 30));
  must(mdb_env_open(env, path, MDB_NOSUBDIR | MDB_NOLOCK | MDB_NOSYNC | (answers_only ? 0 : MDB_WRITEMAP), 0600));
  begin();
}

static void remove_file(void) {
  if (env) {
    mdb_txn_abort(txn);
    mdb_env_close(env);
  }
  unlink(path);
}

static int put(char *args, unsigned flags) {
  MDB_val key = val_of(next_hex(&args));
  MDB_val value = val_of(next_bytes(&args));
  for (Cursor *each = cursors; each < cursors + MAX_CURSORS; each++) {
    if (each->place == IN_GAP || each->place == ON_LAST) each->place = MUST_SEEK;
  }
  return mdb_put(txn, dbi, &key, &value, flags);
}

static void note_deleted(MDB_val key) {
  for (Cursor *each = cursors; each < cursors + MAX_CURSORS; each++) {
    MDB_val own = key_of(each);
    if (each->handle && each->place != MUST_SEEK && !mdb_cmp(txn, dbi, &own, &key)) each->place = IN_GAP;
  }
}

/* Moves to the nearest entry above *key, or below it if `reverse`. The key itself counts unless `is_open`. */
static int seek_from(MDB_cursor *handle, MDB_val *key, MDB_val *value, bool is_open, bool reverse) {
  MDB_val bound = *key;
  int status = mdb_cursor_get(handle, key, value, MDB_SET_RANGE);
  if (status == MDB_NOTFOUND && reverse) return mdb_cursor_get(handle, key, value, MDB_LAST);
  if (status) return status;
  bool must_step = mdb_cmp(txn, dbi, key, &bound) == 0 ? is_open : reverse;
  return must_step ? mdb_cursor_get(handle, key, value, reverse ? MDB_PREV : MDB_NEXT) : 0;
}

static void reply_scan(Scan scan) {
  MDB_val key = val_of(scan.reverse ? scan.high : scan.low), end = val_of(scan.reverse ? scan.low : scan.high), value;
  bool start_is_open = scan.reverse ? scan.high_open : scan.low_open;
  bool end_is_open = scan.reverse ? scan.low_open : scan.high_open;
  MDB_cursor *handle;
  must(mdb_cursor_open(txn, dbi, &handle));
  int status = key.mv_data ? seek_from(handle, &key, &value, start_is_open, scan.reverse)
                           : mdb_cursor_get(handle, &key, &value, scan.reverse ? MDB_LAST : MDB_FIRST);
  emit("{\"ok\":[");
  for (long count = 0; !status; count++) {
    int past_end = !end.mv_data ? -1 : scan.reverse ? mdb_cmp(txn, dbi, &end, &key) : mdb_cmp(txn, dbi, &key, &end);
    if (past_end > 0 || (past_end == 0 && end_is_open)) break;
    if (count) emit(",");
    emit_entry(key, value);
    status = mdb_cursor_get(handle, &key, &value, scan.reverse ? MDB_PREV : MDB_NEXT);
  }
  if (status != MDB_NOTFOUND) must(status);
  emit("]}\n");
  mdb_cursor_close(handle);
}

static void reply_move(Cursor *cursor, MDB_cursor_op move, MDB_val key) {
  MDB_val value;
  bool seeks_again = cursor->place == MUST_SEEK && (move == MDB_NEXT || move == MDB_PREV);
  int status = seeks_again ? seek_from(cursor->handle, &key, &value, true, move == MDB_PREV)
                           : mdb_cursor_get(cursor->handle, &key, &value, move);
  if (status) {
    reply_unless_failed(status == MDB_NOTFOUND ? 0 : status, "null");
    return;
  }
  bool may_be_marked_last = move == MDB_LAST || (seeks_again && move == MDB_PREV);
  cursor->place = may_be_marked_last && !no_workaround ? ON_LAST : ON_ENTRY;
  cursor->key_length = key.mv_size;
  memmove(cursor->key, key.mv_data, key.mv_size);
  emit("{\"ok\":");
  emit_entry(key, value);
  emit("}\n");
}

static void answer_cursor(const char *op, char *args) {
  long long number = next_integer(&args);
  if (number < 0 || number >= MAX_CURSORS) {
    reply_error("this subject has no room for a cursor of that number");
    return;
  }
  Cursor *cursor = &cursors[number];
  MDB_val key = key_of(cursor);
  if (!strcmp(op, "cursor.first")) reply_move(cursor, MDB_FIRST, key);
  else if (!strcmp(op, "cursor.last")) reply_move(cursor, MDB_LAST, key);
  else if (!strcmp(op, "cursor.next")) reply_move(cursor, MDB_NEXT, key);
  else if (!strcmp(op, "cursor.prev")) reply_move(cursor, MDB_PREV, key);
  else if (!strcmp(op, "cursor.seek")) reply_move(cursor, MDB_SET_RANGE, val_of(next_hex(&args)));
  else if (!strcmp(op, "cursor.delete")) {
    if (cursor->place == MUST_SEEK) must(mdb_cursor_get(cursor->handle, &key, NULL, MDB_SET));
    cursor->place = ON_ENTRY;
    note_deleted(key);
    reply_unless_failed(mdb_cursor_del(cursor->handle, 0), "null");
  } else if (!strcmp(op, "cursor.close")) {
    mdb_cursor_close(cursor->handle);
    cursor->handle = NULL;
    reply("null");
  } else {
    reply_unless_failed(mdb_cursor_open(txn, dbi, &cursor->handle), "null");
  }
}

static void reply_hello(void) {
  emit("{\"ok\":{\"name\":\"lmdb\",\"keys\":\"bytes\",\"cursors\":\"stable\",");
  if (small_entries) emit("\"limits\":{\"maxKeyBytes\":32,\"maxValueBytes\":32},");
  else printf("\"limits\":{\"maxKeyBytes\":%d},", MAX_KEY_BYTES);
  if (!answers_only) emit("\"routing\":\"equal-right\",\"spec\":\"paged\",");
  emit("\"methods\":[\"get\",\"set\",\"insert\",\"delete\",\"entries\",\"size\",\"scan\",\"cursor\",\"cursor.delete\","
       "\"commit\",\"abort\",\"reopen\"");
  emit(answers_only ? "]}}\n" : ",\"snapshot\"]}}\n");
}

static void answer(const char *op, char *args) {
  if (!strcmp(op, "snapshot")) {
    emit("{\"ok\":");
    emit_snapshot(txn, dbi);
    emit("}\n");
  } else if (!strcmp(op, "get")) {
    MDB_val key = val_of(next_hex(&args)), value;
    int status = mdb_get(txn, dbi, &key, &value);
    if (status) {
      reply_unless_failed(status == MDB_NOTFOUND ? 0 : status, "null");
      return;
    }
    emit("{\"ok\":");
    emit_bytes(value.mv_data, value.mv_size);
    emit("}\n");
  } else if (!strcmp(op, "set")) {
    reply_unless_failed(put(args, 0), "null");
  } else if (!strcmp(op, "insert")) {
    int status = put(args, MDB_NOOVERWRITE);
    reply_unless_failed(status == MDB_KEYEXIST ? 0 : status, status ? "false" : "true");
  } else if (!strcmp(op, "delete")) {
    MDB_val key = val_of(next_hex(&args));
    note_deleted(key);
    int status = mdb_del(txn, dbi, &key, NULL);
    reply_unless_failed(status == MDB_NOTFOUND ? 0 : status, status ? "false" : "true");
  } else if (!strcmp(op, "entries")) {
    reply_scan((Scan){0});
  } else if (!strcmp(op, "scan")) {
    reply_scan(next_scan(&args, next_hex));
  } else if (!strcmp(op, "size")) {
    MDB_stat stat;
    must(mdb_stat(txn, dbi, &stat));
    printf("{\"ok\":%zu}\n", stat.ms_entries);
  } else if (!strncmp(op, "cursor", strlen("cursor"))) {
    answer_cursor(op, args);
  } else if (!strcmp(op, "commit")) {
    reply_unless_failed(mdb_txn_commit(txn), "null");
    begin();
  } else if (!strcmp(op, "abort")) {
    mdb_txn_abort(txn);
    begin();
    reply("null");
  } else if (!strcmp(op, "reopen")) {
    int status = mdb_txn_commit(txn);
    mdb_env_close(env);
    open_file();
    reply_unless_failed(status, "null");
  } else if (!strcmp(op, "create")) {
    remove_file();
    open_file();
    reply("null");
  } else if (!strcmp(op, "hello")) {
    reply_hello();
  } else {
    reply_error("no such method");
  }
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (!strcmp(argv[i], "--answers-only")) answers_only = true;
    else if (!strcmp(argv[i], "--small-entries")) small_entries = true;
    else if (!strcmp(argv[i], "--no-workaround")) no_workaround = true;
    else {
      fprintf(stderr, "usage: %s [--answers-only] [--small-entries] [--no-workaround]\n", argv[0]);
      return 2;
    }
  }
  const char *scratch = getenv("BTREE_SPEC_SCRATCH");
  snprintf(path, sizeof path, "%s/lmdb-%ld", scratch ? scratch : ".", (long)getpid());
  static char output[1 << 16];
  setvbuf(stdout, output, _IOFBF, sizeof output);
  for (char *request; (request = next_request());) {
    const char *op = open_request(&request);
    answer(op, request);
  }
  remove_file();
  return 0;
}
