// SQLite, held to the rules that it keeps.
//   npx btree-spec verify examples/sqlite/subject.ts
import { type Subject, without } from "btree-spec";
import initSqlJs from "sql.js";
import { accounted, notEmpty, quarter } from "./rules.ts";
import { type Rows, Table } from "./table.ts";

export const sqlite = await initSqlJs();

export default {
  name: "sqlite",
  methods: ["scan", "scan.crossed", "deleteRange"],
  routing: "classic",
  spec: [...without("b-tree", "b-tree/min-keys", "b-tree/max-keys"), accounted, quarter, notEmpty],
  configs: [{ pageSize: 512 }],
  // A row of over 102 bytes spills, and one of over 610 needs a second overflow page.
  limits: { maxKeyBytes: 160, maxValueBytes: 700, maxEntries: 2000 },
  create: ({ pageSize }) => new Table(sqlite, Number(pageSize)),
  dispose: (table: Rows) => table.close(),
  operations: {
    integrityCheck: {
      args: [],
      run: (table: Rows) => table.one("PRAGMA integrity_check"),
      expect: () => "ok",
    },
  },
} satisfies Subject<string, Table>;
