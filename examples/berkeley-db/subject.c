/* Lets btree-spec drive Berkeley DB's B-tree, with answers alone. ../README.md has the commands. */
#define _DEFAULT_SOURCE

#include <db.h>
#include <errno.h>

#include "../c/protocol.h"

enum { MAX_CURSORS = 100, CACHE_BYTES = 1 << 16, LOG_BYTES = 1 << 30 };

/* With `counted`, inner pages count the entries below them, which changes how they split and are removed. */
static const char HELLO[] =
    "{\"name\":\"berkeley-db\",\"keys\":\"bytes\",\"cursors\":\"stable\",\"limits\":{\"minKeyBytes\":0},"
    "\"configs\":[{\"pageBytes\":512,\"counted\":0},{\"pageBytes\":512,\"counted\":1},{\"pageBytes\":4096,\"counted\":0}],"
    "\"methods\":[\"get\",\"set\",\"insert\",\"delete\",\"entries\",\"cursor\",\"cursor.delete\","
    "\"commit\",\"abort\",\"reopen\"]}";

static char path[4096];
static u_int32_t page_bytes, tree_flags;
static DB_ENV *env;
static DB *db;
static DB_TXN *txn;
static DBC *cursors[MAX_CURSORS];

/* The process ends at any error. That is a failure too, and comes with this message. */
static void must(int status) {
  if (!status) return;
  fprintf(stderr, "%s\n", db_strerror(status));
  exit(1);
}

static bool succeeded(int status) {
  if (status != DB_NOTFOUND && status != DB_KEYEXIST) must(status);
  return !status;
}

static DBT dbt_of(Bytes bytes) { return (DBT){.data = bytes.data, .size = (u_int32_t)bytes.length}; }

static void emit_value(DBT value) { emit_bytes(value.size ? value.data : "", value.size); }

static void emit_entry(DBT key, DBT value) {
  emit("[");
  emit_hex(key.data, key.size);
  emit(",");
  emit_value(value);
  emit("]");
}

static void begin(void) { must(env->txn_begin(env, NULL, &txn, 0)); }

static void end(bool commits) {
  for (DBC **each = cursors; each < cursors + MAX_CURSORS; each++) {
    if (*each) must((*each)->close(*each));
    *each = NULL;
  }
  must(commits ? txn->commit(txn, 0) : txn->abort(txn));
}

static void open_environment(void) {
  must(db_env_create(&env, 0));
  must(env->set_cachesize(env, 0, CACHE_BYTES, 1));
  must(env->set_lg_bsize(env, LOG_BYTES));
  must(env->log_set_config(env, DB_LOG_IN_MEMORY, 1));
  must(env->open(env, NULL, DB_CREATE | DB_PRIVATE | DB_INIT_MPOOL | DB_INIT_LOG | DB_INIT_TXN, 0));
}

static void open_file(void) {
  must(db_create(&db, env, 0));
  must(db->set_pagesize(db, page_bytes));
  must(db->set_flags(db, tree_flags));
  must(db->open(db, NULL, path, NULL, DB_BTREE, DB_CREATE | DB_AUTO_COMMIT, 0600));
  begin();
}

static void close_file(bool commits) {
  end(commits);
  must(db->close(db, 0));
}

/* Berkeley DB's own check of the structure. It needs the file closed. */
static void verify_file(void) {
  DB *checker;
  must(db_create(&checker, NULL, 0));
  must(checker->verify(checker, path, NULL, NULL, 0));
}

static void remove_file(void) {
  if (env) {
    close_file(false);
    must(env->close(env, 0));
  }
  unlink(path);
}

static void emit_move(DBC *cursor, u_int32_t move, DBT key) {
  DBT value = {0};
  if (succeeded(cursor->get(cursor, &key, &value, move))) emit_entry(key, value);
  else emit("null");
}

static void emit_cursor_answer(const char *op, char *args) {
  long long number = next_integer(&args);
  if (number < 0 || number >= MAX_CURSORS) must(EMFILE);
  DBC *cursor = cursors[number];
  if (!strcmp(op, "cursor.first")) emit_move(cursor, DB_FIRST, (DBT){0});
  else if (!strcmp(op, "cursor.last")) emit_move(cursor, DB_LAST, (DBT){0});
  else if (!strcmp(op, "cursor.next")) emit_move(cursor, DB_NEXT, (DBT){0});
  else if (!strcmp(op, "cursor.prev")) emit_move(cursor, DB_PREV, (DBT){0});
  else if (!strcmp(op, "cursor.seek")) emit_move(cursor, DB_SET_RANGE, dbt_of(next_hex(&args)));
  else {
    if (!strcmp(op, "cursor")) must(db->cursor(db, txn, &cursors[number], 0));
    if (!strcmp(op, "cursor.delete")) must(cursor->del(cursor, 0));
    if (!strcmp(op, "cursor.close")) {
      must(cursor->close(cursor));
      cursors[number] = NULL;
    }
    emit("null");
  }
}

static void emit_entries(void) {
  DBC *cursor;
  DBT key = {0}, value = {0};
  must(db->cursor(db, txn, &cursor, 0));
  emit("[");
  for (long count = 0; succeeded(cursor->get(cursor, &key, &value, DB_NEXT)); count++) {
    if (count) emit(",");
    emit_entry(key, value);
  }
  emit("]");
  must(cursor->close(cursor));
}

static void answer(const char *op, char *args) {
  emit("{\"ok\":");
  if (!strcmp(op, "get")) {
    DBT key = dbt_of(next_hex(&args)), value = {0};
    if (succeeded(db->get(db, txn, &key, &value, 0))) emit_value(value);
    else emit("null");
  } else if (!strcmp(op, "set") || !strcmp(op, "insert")) {
    DBT key = dbt_of(next_hex(&args));
    DBT value = dbt_of(next_bytes(&args));
    emit(succeeded(db->put(db, txn, &key, &value, strcmp(op, "set") ? DB_NOOVERWRITE : 0)) ? "true" : "false");
  } else if (!strcmp(op, "delete")) {
    DBT key = dbt_of(next_hex(&args));
    emit(succeeded(db->del(db, txn, &key, 0)) ? "true" : "false");
  } else if (!strcmp(op, "entries")) {
    emit_entries();
  } else if (!strncmp(op, "cursor", strlen("cursor"))) {
    emit_cursor_answer(op, args);
  } else if (!strcmp(op, "commit") || !strcmp(op, "abort")) {
    end(!strcmp(op, "commit"));
    begin();
    emit("null");
  } else if (!strcmp(op, "reopen")) {
    close_file(true);
    verify_file();
    open_file();
    emit("null");
  } else if (!strcmp(op, "create")) {
    remove_file();
    page_bytes = (u_int32_t)config_field(args, "\"pageBytes\"");
    tree_flags = config_field(args, "\"counted\"") ? DB_RECNUM : 0;
    open_environment();
    open_file();
    emit("null");
  } else if (!strcmp(op, "hello")) {
    emit(HELLO);
  } else {
    fprintf(stderr, "no such method: %s\n", op);
    exit(1);
  }
  emit("}\n");
}

static int skip_sync(int file) {
  (void)file;
  return 0;
}

int main(void) {
  const char *scratch = getenv("BTREE_SPEC_SCRATCH");
  snprintf(path, sizeof path, "%s/berkeley-db-%ld", scratch ? scratch : ".", (long)getpid());
  must(db_env_set_func_fsync(skip_sync));
  static char output[1 << 16];
  setvbuf(stdout, output, _IOFBF, sizeof output);
  for (char *request; (request = next_request());) {
    const char *op = open_request(&request);
    answer(op, request);
  }
  remove_file();
  return 0;
}
