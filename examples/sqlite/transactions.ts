// SQLite's transactions, with answers alone.
//   npx btree-spec verify examples/sqlite/transactions.ts
import type { Subject } from "btree-spec";
import base, { sqlite } from "./subject.ts";
import { TableInTransaction } from "./table.ts";

const { methods, configs, limits, dispose, operations } = base;

export default {
  name: "sqlite-transactions",
  methods: [...methods, "commit", "abort", "reopen"],
  configs,
  limits,
  create: ({ pageSize }) => new TableInTransaction(sqlite, Number(pageSize)),
  dispose,
  operations,
} satisfies Subject<string, TableInTransaction>;
