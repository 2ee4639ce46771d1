import type { Entry, Tree } from "btree-spec";
import type { Database, SqlJsStatic, SqlValue } from "sql.js";
import { type Page, readTree } from "./pages.ts";

/** A WITHOUT ROWID table, which SQLite stores as one index b-tree. */
export class Table implements Tree<string> {
  /** Nobody closes a tree, and an open database is never collected, so all but the latest are kept as files. */
  private static open: { table: Table; database: Database } | undefined;
  private readonly sqlite: SqlJsStatic;
  private readonly rootPage: number;
  private saved: Uint8Array | undefined;

  constructor(sqlite: SqlJsStatic, pageSize: number) {
    this.sqlite = sqlite;
    this.rows(`PRAGMA page_size = ${pageSize}`);
    this.rows("CREATE TABLE map (key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID");
    if (this.one("PRAGMA page_size") !== pageSize)
      throw new RangeError(`SQLite has no page size ${pageSize}`);
    this.rootPage = this.one("SELECT rootpage FROM sqlite_schema WHERE name = 'map'") as number;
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

  get size(): number {
    return this.one("SELECT count(*) FROM map") as number;
  }

  snapshot(): Page {
    return readTree(this.database.export(), this.rootPage);
  }

  /** The first column of the first row. */
  one(sql: string, ...parameters: string[]): SqlValue | undefined {
    return this.rows(sql, ...parameters)[0]?.[0];
  }

  private rows(sql: string, ...parameters: string[]): SqlValue[][] {
    return this.database.exec(sql, parameters)[0]?.values ?? [];
  }

  private get database(): Database {
    if (Table.open?.table === this) return Table.open.database;
    if (Table.open) {
      Table.open.table.saved = Table.open.database.export();
      Table.open.database.close();
    }
    const database = new this.sqlite.Database(this.saved);
    database.run("PRAGMA journal_mode = MEMORY");
    Table.open = { table: this, database };
    return database;
  }
}
