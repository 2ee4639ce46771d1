#ifndef PAGES_H
#define PAGES_H

#include <lmdb.h>

/* Emits the root of the unnamed database, as the open transaction has it. The environment needs MDB_WRITEMAP. */
void emit_snapshot(MDB_txn *txn, MDB_dbi dbi);

#endif
