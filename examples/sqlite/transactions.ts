// SQLite's transactions, with answers alone.
//   npx btree-spec verify examples/sqlite/transactions.ts
import type { Subject } from "btree-spec";
import base, { sqlite } from "./subject.ts";
import { TableInTransaction } from "./table.ts";

const { methods, configs, limits, notState, dispose, operations } = base;

export default {
  name: "sqlite-transactions",
  methods: [...methods, "commit", "abort", "reopen"],
  configs,
  limits,
  create: ({ pageSize }) => new TableInTransaction(sqlite, Number(pageSize)),
  notState,
  dispose,
  operations,
} satisfies Subject<string, TableInTransaction>;
