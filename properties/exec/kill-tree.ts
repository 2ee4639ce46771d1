import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Kills a process and its descendants: under a script or `go run`, the one that loops is not the one we started. */
export function killTree(root: number): void {
  if (process.platform === "win32") {
    spawnSync("taskkill", ["/pid", String(root), "/t", "/f"]);
    return;
  }
  const family = new Set([root]);
  for (const member of family) for (const child of childrenOf(member)) family.add(child);
  for (const pid of family) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
  }
}

/** Linux lists them by thread, which is quicker than `pgrep`, and a small container has no `pgrep`. */
function childrenOf(pid: number): number[] {
  let list: string;
  try {
    const threads = readdirSync(`/proc/${pid}/task`);
    list = threads.map((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "latin1")).join(" ");
  } catch {
    list = spawnSync("pgrep", ["-P", String(pid)], { encoding: "latin1" }).stdout ?? "";
  }
  return (list.match(/\d+/g) ?? []).map(Number);
}
