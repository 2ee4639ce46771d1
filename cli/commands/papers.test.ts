import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { claimsOf } from "../../proofs-notes/ledger/claim.ts";
import { claims } from "../../proofs-notes/ledger/claims.ts";
import { argued, tested, wrong } from "../../proofs-notes/ledger/evidence.ts";
import { recordedResults } from "../../proofs-notes/ledger/recorded.ts";
import { experiments } from "../../proofs-notes/reproduce/experiments.ts";
import { proofs } from "../../proofs-notes/smt/proofs.ts";
import { program } from "../program/program.ts";

const scratch = mkdtempSync(join(tmpdir(), "btree-spec-papers-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function command(...args) {
  let stdout = "";
  const spies = [
    vi.spyOn(process.stdout, "write").mockImplementation((text) => {
      stdout += text;
      return true;
    }),
    vi.spyOn(process.stderr, "write").mockReturnValue(true),
  ];
  try {
    await program().parseAsync(args, { from: "user" });
    return { status: process.exitCode, stdout };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** Nothing real fails, so a test lends the registry an item that does. */
function lend(registry, item) {
  registry.push(item);
  onTestFinished(() => void registry.pop());
}

describe("claims", () => {
  const tried = (outcome) =>
    tested("Tried.", {
      of: outcome,
      rejects: wrong("a wrong tree", () => ({ confirmed: false, detail: "fails on 3" })),
      check: (run) => run(),
    });
  const lendClaim = (...evidence) => {
    const entry = {
      id: "edelman/lent",
      where: "Lemma 9",
      statement: "It is so.",
      verdict: "holds",
      evidence,
    };
    lend(claims, claimsOf("Edelman", [entry])[0]);
  };

  test("lists every claim and runs no evidence", async () => {
    const run = vi.fn();
    lendClaim(tried(run));
    const { status, stdout } = await command("claims");
    expect(status).toBe(0);
    for (const { id } of claims) expect(stdout).toContain(`  ${id} `);
    expect(JSON.parse((await command("claims", "--json")).stdout).claims.at(-1)).toEqual({
      id: "edelman/lent",
      paper: "Edelman",
      where: "Lemma 9",
      statement: "It is so.",
      verdict: "holds",
      evidence: [{ grade: "tested", summary: "Tried.", rejects: { summary: "a wrong tree" } }],
    });
    expect(run).not.toHaveBeenCalled();
  });

  test("filters by paper and verdict", async () => {
    lendClaim();
    const { stdout } = await command("claims", "--paper", "edelman", "--verdict", "holds", "--json");
    const kinds = JSON.parse(stdout).claims.map(({ paper, verdict }) => `${paper} ${verdict}`);
    expect(new Set(kinds)).toEqual(new Set(["Edelman holds"]));
  });

  test("reruns one claim's evidence, and does not count an argument as confirmed", async () => {
    lendClaim(
      tried(() => ({ confirmed: true, detail: "12 cases" })),
      argued("By induction.", "README.md", "Add a claim"),
    );
    const { status, stdout } = await command("claims", "edelman/lent");
    expect(status).toBe(0);
    expect(stdout).toContain("confirmed: 12 cases");
    expect(stdout).toContain("rejects a wrong tree: fails on 3");
    expect(stdout).toContain("Evidence: 1 confirmed, 1 written.");
  });

  test("exits with 1 when evidence no longer gives its result", async () => {
    lendClaim(tried(() => ({ confirmed: false, detail: "fails on 7" })));
    const { status, stdout } = await command("claims", "edelman/lent", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).claims[0].evidence).toMatchObject([{ status: "failed", detail: "fails on 7" }]);
  });

  test("names what is wrong with an id or a filter", async () => {
    lendClaim();
    await expect(command("claims", "lent")).rejects.toThrow(/no claim is named "lent".*edelman\/lent/);
    await expect(command("claims", "--verdict", "true")).rejects.toThrow('must be one of "holds"');
    await expect(command("claims", "edelman/lent", "--paper", "bender")).rejects.toThrow("does not match");
  });
});

describe("prove", () => {
  const lendProof = (conclusion) => {
    const lemma = {
      name: "cubes",
      integers: { x: "", y: "", z: "" },
      premises: { positive: "x >= 1 && y >= 1 && z >= 1" },
      conclusions: [conclusion],
      weakened: { positive: "true" },
    };
    lend(proofs, { id: "test/lent", statement: "It is so.", lemmas: [lemma] });
  };

  test("shows every query of a proof that is named", async () => {
    const { status, stdout } = await command("prove", "edelman/split");
    expect(status).toBe(0);
    expect(stdout).toMatch(/ok +fails if order >= 3 is weakened to order >= 2: for example order = 2/);
    expect(stdout).toContain("1 proved, 0 failed, 0 unknown.");
  });

  test("counts a paper's Lean proofs as skipped, and not as proved, where there is no Lean", async () => {
    vi.stubEnv("PATH", scratch);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { status, stdout } = await command("prove", "drozdek");
    expect(status).toBe(0);
    expect(stdout).toContain("2 proved, 0 failed, 0 unknown, 1 skipped for lack of Lean.");
  });

  test("exits with 1 on a false conclusion", async () => {
    lendProof("x + y > 2");
    const { status, stdout } = await command("prove", "test");
    expect(status).toBe(1);
    expect(stdout).toContain("false at x = 1, y = 1");
  });

  test("exits with 3 when the solver gives up", async () => {
    lendProof("x * x * x + y * y * y != z * z * z");
    const { status, stdout } = await command("prove", "test", "--query-time", "0.3", "--json");
    expect(status).toBe(3);
    expect(JSON.parse(stdout).proofs).toMatchObject([{ id: "test/lent", verdict: "unknown" }]);
  });
});

describe("installed without z3-solver", () => {
  const home = join(scratch, "node_modules", "btree-spec");
  const cache = join(scratch, "cache");
  const inEnv =
    (env) =>
    (...args) =>
      spawnSync(process.execPath, ["dist/cli/main.js", ...args], { cwd: home, encoding: "utf8", env });
  const installed = inEnv({ PATH: scratch });

  /** A stand-in for Lean's `lake`, which notes where it ran. The real one is for lean/check.slow.test.ts and CI. */
  function withLake(exitStatus) {
    const bin = mkdtempSync(join(scratch, "bin-"));
    writeFileSync(join(bin, "lake"), `#!/bin/sh\nmkdir -p .lake\nexit ${exitStatus}\n`, { mode: 0o755 });
    return inEnv({ PATH: `${bin}:/usr/bin:/bin`, XDG_CACHE_HOME: cache });
  }

  beforeAll(() => {
    mkdirSync(join(home, "node_modules"), { recursive: true });
    for (const path of ["dist", "package.json", "proofs-notes/lean", "proofs-notes/bender/berkeley-db"]) {
      cpSync(path, join(home, path), { recursive: true, filter: (source) => !source.endsWith(".lake") });
    }
    for (const name of readdirSync("node_modules").filter((name) => name !== "z3-solver")) {
      symlinkSync(resolve("node_modules", name), join(home, "node_modules", name), "junction");
    }
  });

  test.for([
    [
      "schwering/theorem-1",
      /recorded, not rerun: \d+ conclusions proved.*to recheck: .*npm install z3-solver/,
    ],
    ["bender/introduction-depths", /recorded, not rerun: depths 8 and 3 to recheck: .*libdb5.3-dev/],
    ["edelman/split", /recorded, not rerun: Lean's kernel.*to recheck: btree-spec prove edelman\/lean/],
  ])("claims %s shows the recorded result, and how to recheck it", ([id, shown]) => {
    const { status, stdout } = installed("claims", id);
    expect(status).toBe(0);
    expect(stdout.replace(/\s+/g, " ")).toMatch(shown);
  });

  test("a recorded result does not satisfy --rerun", () => {
    expect(installed("claims", "edelman/split", "--rerun").status).toBe(3);
  });

  test("prove says how to get Lean", () => {
    const { status, stderr } = installed("prove", "edelman/lean");
    expect(status).toBe(2);
    expect(stderr).toMatch(/conda-forge lean4=\d/);
  });

  test.skipIf(process.platform === "win32")(
    "prove builds the Lean proofs outside the package, and gives their verdict",
    () => {
      const proved = withLake(0)("prove", "edelman/lean", "--json");
      expect(JSON.parse(proved.stdout).lean).toMatchObject([{ id: "edelman/lean", verdict: "proved" }]);
      expect(JSON.parse(proved.stdout).lean[0].detail).toBe(recordedResults.lean);
      const [copy] = readdirSync(join(cache, "btree-spec"));
      expect(readdirSync(join(cache, "btree-spec", copy))).toContain(".lake");
      expect(readdirSync(join(home, "proofs-notes/lean"))).not.toContain(".lake");

      const failed = withLake(1)("prove", "edelman/lean");
      expect(failed.status).toBe(1);
      expect(failed.stdout).toContain("Edelman does not build");
    },
  );

  test("prove says what to install", () => {
    const { status, stdout, stderr } = installed("prove");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: .*npm install z3-solver\n$/);
  });

  test("the proofs can still be exported", () => {
    expect(installed("prove", "--export", "smt").status).toBe(0);
    expect(readdirSync(join(home, "smt"))).toHaveLength(proofs.length);
    expect(readFileSync(join(home, "smt/edelman-split.smt2"), "utf8")).toContain("(check-sat)");
  });
});

describe("reproduce", () => {
  const out = join(scratch, "plots");
  const lendExperiment = (holds) => {
    const findings = {
      tables: [{ title: "Table 9", columns: ["N", "nodes"], rows: [[1000, { ours: 99, paper: 110 }]] }],
      plots: [
        {
          name: "lent-plot",
          title: "Nodes",
          x: { label: "N" },
          y: { label: "nodes" },
          series: [{ label: "ours", points: [[1, 2]] }],
        },
      ],
      notes: ["The header was fitted."],
      checks: [{ statement: "It is near.", holds }],
    };
    lend(experiments, { name: "lent", paper: "Edelman", title: "A loan", run: () => findings });
  };

  test("sets our figure beside the paper's, and writes the plot and a page that shows it", async () => {
    lendExperiment(true);
    const { status, stdout } = await command("reproduce", "lent", "--out", out);
    expect(status).toBe(0);
    expect(stdout).toContain("1,000  99 / 110 (-10.0%)");
    expect(stdout).toContain("The header was fitted.");
    expect(readFileSync(join(out, "lent-plot.svg"), "utf8")).toMatch(/^<svg/);
    expect(readFileSync(join(out, "lent.md"), "utf8")).toContain("![Nodes](lent-plot.svg)");
  });

  test("exits with 1 when a check fails", async () => {
    lendExperiment(false);
    const { status, stdout } = await command("reproduce", "lent", "--out", out, "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).experiments[0].checks).toEqual([{ statement: "It is near.", holds: false }]);
  });

  test("lists the experiments, and refuses a name that is none of them", async () => {
    const { stdout } = await command("reproduce", "--list");
    for (const { name } of experiments) expect(stdout).toContain(name);
    await expect(command("reproduce", "nothing")).rejects.toThrow('no experiment is named "nothing"');
  });
});
