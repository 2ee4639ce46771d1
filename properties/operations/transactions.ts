import type { FullTree, Operation } from "./operation.ts";

const ending = (name: "commit" | "abort" | "reopen", oracleCall: "commit" | "abort"): Operation => ({
  name,
  optIn: name,
  args: [],
  effect: "ends a transaction",
  ignoresAnswer: true,
  run(tree: FullTree, _, { cursors }) {
    cursors.clear();
    return tree[name]();
  },
  expect: (oracle) => oracle[oracleCall](),
});

export const commit = ending("commit", "commit");
export const reopen = ending("reopen", "commit");

export const abort: Operation = {
  ...ending("abort", "abort"),
  statePrecondition: ({ lastCommit }) =>
    lastCommit ? undefined : "the clone has had no commit to return to",
};
