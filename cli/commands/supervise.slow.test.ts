import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { IMPORT_SMALL_TREE } from "../../properties/fixtures/small-tree-import.ts";
import { sandbox } from "../fixtures/sandbox.ts";

const { folder, run, start, read, write } = sandbox();
const eventually = (look) => expect.poll(look, { timeout: 60_000 });
const has = (name) => () => existsSync(join(folder, name));
const list = (name) => readdirSync(join(folder, name));
const ENDLESS = ["--runs", "1000000", "--seed", "1", "--workers", "1"];

function writeSubject(name, body) {
  write(name, `${IMPORT_SMALL_TREE}\nimport fs from "node:fs";\n${body}`);
}

// It fails at six entries. Once the file "stall" exists and it has failed, no shrinking gets anywhere.
writeSubject(
  "faulty.mjs",
  `let stalls = false;
  export default subjectOf(class extends SmallTree {
    async set(key, value) {
      if (stalls) await new Promise((resolve) => setTimeout(resolve, 100));
      super.set(key, value);
      if (this.entries().length < 6) return;
      stalls = fs.existsSync("stall");
      throw new RangeError("too many");
    }
  });`,
);

test("a failure is saved and announced at once, kept through a signal, and shrunk later", async () => {
  write("stall", "");
  const { child, output, status } = start(["verify", "faulty.mjs", ...ENDLESS, "--step-timeout", "20"]);
  await eventually(() => output.stderr).toMatch(/Found a failure: ordered-map\/no-throw .* Saved as/);
  const [file] = /btree-spec-out\S+\.json/.exec(output.stderr);
  expect(JSON.parse(read(file))).toMatchObject({
    verdict: "fail",
    counterexample: { minimality: "unreduced" },
  });

  child.kill("SIGINT");
  expect(await status).toBe(1);
  expect(output.stdout).toMatch(new RegExp(`Unreduced.*\\n\\nShrink +npx btree-spec shrink ${file} --time`));
  expect(output.stdout).toMatch(/^ +at .*set \(faulty\.mjs:10:\d+\)$/m);
  expect(list("btree-spec-out")).toHaveLength(2);

  writeSubject("quick.mjs", read("faulty.mjs").split("\n").slice(2).join("\n").replace('"stall"', '"none"'));
  const shrunk = run([
    "shrink",
    file,
    "quick.mjs",
    "--time",
    "10",
    "--workers",
    "1",
    "--json",
    "--html",
    "page.html",
  ]);
  const { counterexample, seed } = JSON.parse(shrunk.stdout);
  expect([shrunk.status, seed, counterexample.ops.length]).toEqual([1, 1, 6]);
  expect(counterexample.minimality).not.toBe("unreduced");
  expect(counterexample.stack).toEqual([expect.stringContaining("quick.mjs:10:")]);
  expect(read("page.html")).toContain("quick.mjs:10:");
});

writeSubject(
  "on-disk.mjs",
  `let made = 0;
  export default subjectOf(SmallTree, {
    create(config) {
      const file = process.env.BTREE_SPEC_SCRATCH + "/" + ++made;
      fs.writeFileSync(file, "", { flag: "wx" });
      if (fs.readdirSync(process.env.BTREE_SPEC_SCRATCH).length > 10) throw new Error("trees are left open");
      if (made === 200) fs.writeFileSync(process.env.READY, String(process.pid));
      return Object.defineProperty(new SmallTree(config), Symbol.dispose, { value: () => fs.rmSync(file) });
    },
  });`,
);

async function startOnDisk(name, args) {
  mkdirSync(join(folder, name));
  const started = start([...args, "on-disk.mjs"], { TMPDIR: join(folder, name), READY: `${name}.pid` });
  await eventually(has(`${name}.pid`)).toBe(true);
  expect(list(name)).toEqual([expect.stringContaining("btree-spec-scratch")]);
  return started;
}

test.each([
  ["verify", "SIGTERM", ENDLESS, "steps"],
  ["explore", "SIGINT", ["--max-keys", "60", "--max-states", "100000000", "--workers", "1"], "transitions"],
])("%s gives an inconclusive report of its work at a %s", async (command, signal, flags, count) => {
  const { child, output, status } = await startOnDisk(command, [
    command,
    ...flags,
    "--json",
    "--out",
    signal,
  ]);
  child.kill(signal);
  expect(await status).toBe(3);
  const report = JSON.parse(output.stdout);
  expect(report).toMatchObject({ verdict: "inconclusive", interrupted: signal, stats: { complete: false } });
  expect(report.stats[count]).toBeGreaterThan(0);
  expect(JSON.parse(read(join(signal, list(signal)[0])))).toEqual(report);
  expect(list(command)).toEqual([]);
  if (command === "verify") expect(run(["merge", join(signal, list(signal)[0])]).status).toBe(3);
});

test("a worker removes its scratch folder when the command is killed", async () => {
  const { child } = await startOnDisk("killed", ["verify", ...ENDLESS]);
  child.kill("SIGKILL");
  await eventually(() => list("killed")).toEqual([]);
});

test("the next run removes it when both are killed", async () => {
  const { child, status } = await startOnDisk("both", ["verify", ...ENDLESS]);
  child.kill("SIGSTOP");
  process.kill(Number(read("both.pid")), "SIGKILL");
  child.kill("SIGKILL");
  await status;
  expect(list("both")).toHaveLength(1);
  await start(["verify", "fixed-slot", "--runs", "1", "--workers", "1"], { TMPDIR: join(folder, "both") })
    .status;
  expect(list("both")).toEqual([]);
});

test("a subject that never loads gives valid JSON at one signal, and a second ends the command at once", async () => {
  writeSubject(
    "stuck.mjs",
    `fs.writeFileSync(process.env.READY, ""); await new Promise(() => setInterval(() => {}, 1000));`,
  );
  const args = ["verify", "stuck.mjs", "--time", "60", "--workers", "1", "--json"];
  const [once, twice] = ["once", "twice"].map((READY) => start(args, { READY }));
  await eventually(() => has("once")() && has("twice")()).toBe(true);
  once.child.kill("SIGINT");
  const again = setInterval(() => twice.child.kill("SIGINT"), 200);
  expect([await twice.status.finally(() => clearInterval(again)), twice.output.stdout]).toEqual([130, ""]);
  expect([await once.status, JSON.parse(once.output.stdout).verdict]).toEqual([3, "inconclusive"]);
});
