import type { Entry, ScanOptions, Tree } from "btree-spec";
import type { Database, SqlJsStatic, SqlValue } from "sql.js";
import { type Page, readTree } from "./pages.ts";

/** A WITHOUT ROWID table, which SQLite stores as one index b-tree. */
export abstract class Rows implements Tree<string> {
  protected readonly database: Database;

  constructor(sqlite: SqlJsStatic, pageSize: number) {
    this.database = new sqlite.Database();
    this.rows(`PRAGMA page_size = ${pageSize}`);
    this.rows("CREATE TABLE map (key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID");
    if (this.one("PRAGMA page_size") !== pageSize)
      throw new RangeError(`SQLite has no page size ${pageSize}`);
  }

  get(key: string): string | undefined {
    return this.one("SELECT value FROM map WHERE key = ?", key) as string | undefined;
  }

  set(key: string, value: string): void {
    this.rows("INSERT OR REPLACE INTO map VALUES (?, ?)", key, value);
  }

  delete(key: string): boolean {
    this.rows("DELETE FROM map WHERE key = ?", key);
    return this.database.getRowsModified() === 1;
  }

  entries(): Entry<string>[] {
    return this.rows("SELECT * FROM map ORDER BY key") as Entry<string>[];
  }

  range(low: string, high: string): Entry<string>[] {
    return this.rows(
      "SELECT * FROM map WHERE key BETWEEN ? AND ? ORDER BY key",
      low,
      high,
    ) as Entry<string>[];
  }

  scan({ low, high, lowOpen, highOpen, reverse }: ScanOptions<string>): Entry<string>[] {
    const above = low === undefined ? "TRUE" : `key ${lowOpen ? ">" : ">="} ?`;
    const below = high === undefined ? "TRUE" : `key ${highOpen ? "<" : "<="} ?`;
    return this.rows(
      `SELECT * FROM map WHERE ${above} AND ${below} ORDER BY key ${reverse ? "DESC" : "ASC"}`,
      ...[low, high].filter((bound) => bound !== undefined),
    ) as Entry<string>[];
  }

  deleteRange(low: string, high: string): number {
    this.rows("DELETE FROM map WHERE key BETWEEN ? AND ?", low, high);
    return this.database.getRowsModified();
  }

  get size(): number {
    return this.one("SELECT count(*) FROM map") as number;
  }

  close(): void {
    this.database.close();
  }

  /** The first column of the first row. */
  one(sql: string, ...parameters: string[]): SqlValue | undefined {
    return this.rows(sql, ...parameters)[0]?.[0];
  }

  protected rows(sql: string, ...parameters: string[]): SqlValue[][] {
    return this.database.exec(sql, parameters)[0]?.values ?? [];
  }
}

/** Each statement commits, so that the pages can be read. */
export class Table extends Rows {
  private readonly rootPage = this.one("SELECT rootpage FROM sqlite_schema WHERE name = 'map'") as number;

  snapshot(): Page {
    return readTree(this.database.export(), this.rootPage);
  }
}

/** It has no snapshot: sql.js gives the bytes of a database only by closing it, which ends the transaction. */
export class TableInTransaction extends Rows {
  constructor(sqlite: SqlJsStatic, pageSize: number) {
    super(sqlite, pageSize);
    this.begin();
  }

  commit(): void {
    this.rows("COMMIT");
    this.begin();
  }

  abort(): void {
    this.rows("ROLLBACK");
    this.begin();
  }

  reopen(): void {
    this.rows("COMMIT");
    this.database.export();
    this.begin();
  }

  /** So small a cache spills uncommitted pages to the file, and an abort must then restore them from the journal. */
  private begin(): void {
    this.rows("PRAGMA cache_size = 2; BEGIN");
  }
}
