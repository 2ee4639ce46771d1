import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { claimsOf } from "../../proofs-notes/ledger/claim.ts";
import { claims } from "../../proofs-notes/ledger/claims.ts";
import { argued, tested } from "../../proofs-notes/ledger/evidence.ts";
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
    lendClaim(tested("Tried.", run));
    const { status, stdout } = await command("claims");
    expect(status).toBe(0);
    for (const { id } of claims) expect(stdout).toContain(`  ${id} `);
    expect(JSON.parse((await command("claims", "--json")).stdout).claims.at(-1)).toEqual({
      id: "edelman/lent",
      paper: "Edelman",
      where: "Lemma 9",
      statement: "It is so.",
      verdict: "holds",
      evidence: [{ grade: "tested", summary: "Tried." }],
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
      tested("Tried.", () => ({ confirmed: true, detail: "12 cases" })),
      argued("By induction.", "README.md", "Add a claim"),
    );
    const { status, stdout } = await command("claims", "edelman/lent");
    expect(status).toBe(0);
    expect(stdout).toContain("confirmed: 12 cases");
    expect(stdout).toContain("Evidence: 1 confirmed, 1 written.");
  });

  test("exits with 1 when evidence no longer gives its result", async () => {
    lendClaim(tested("Tried.", () => ({ confirmed: false, detail: "fails on 7" })));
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

describe("without z3-solver", () => {
  const home = join(scratch, "install");
  const installed = (...args) =>
    spawnSync(process.execPath, ["dist/cli/main.js", ...args], { cwd: home, encoding: "utf8", env: {} });

  beforeAll(() => {
    mkdirSync(join(home, "node_modules"), { recursive: true });
    for (const path of ["dist", "package.json"]) cpSync(path, join(home, path), { recursive: true });
    for (const name of readdirSync("node_modules").filter((name) => name !== "z3-solver")) {
      symlinkSync(resolve("node_modules", name), join(home, "node_modules", name), "junction");
    }
  });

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
