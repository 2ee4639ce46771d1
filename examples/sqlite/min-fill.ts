// SQLite, held to a rule that it never promised. A counterexample here is no bug of SQLite's.
import type { Subject } from "btree-spec";
import { minFill } from "./rules.ts";
import sqlite from "./subject.ts";
import type { Table } from "./table.ts";

export default {
  ...sqlite,
  name: "sqlite-with-min-fill",
  methods: [],
  spec: [...sqlite.spec, minFill],
} satisfies Subject<string, Table>;
