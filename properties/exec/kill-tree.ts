import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

type Link = readonly [pid: number, parent: number];

/** Kills a process and its descendants: under a shell or `cargo run`, the one that loops is not the one we started. */
export function killTree(root: number): void {
  if (process.platform === "win32") {
    spawnSync("taskkill", ["/pid", String(root), "/t", "/f"]);
    return;
  }
  const links = process.platform === "linux" ? linksFromProc() : linksFromPs();
  const family = new Set([root]);
  for (const member of family) for (const [pid, parent] of links) if (parent === member) family.add(pid);
  for (const pid of family) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
  }
}

/** A small container may have no `ps`. */
function linksFromProc(): Link[] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid): Link[] => {
      try {
        // "pid (name) state parent ...", where the name may hold anything.
        const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
        return [[Number(pid), Number(stat.slice(stat.lastIndexOf(")")).split(" ")[2])]];
      } catch {
        return [];
      }
    });
}

function linksFromPs(): Link[] {
  const table = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "";
  return [...table.matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
}
