import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rulesOf } from "../../spec/profiles.ts";
import { explore } from "../campaign/explore.ts";
import { replayTrace } from "../campaign/replay.ts";
import { verify } from "../campaign/verify.ts";
import { PIPE } from "../subject/pipe.ts";
import { validateSubject } from "../subject/validate.ts";
import { UsageError } from "../usage-error.ts";
import { attemptsJob } from "../workers/attempts.ts";
import { WorkerContext } from "../workers/context.ts";
import { perform } from "../workers/job.ts";
import { compileOrSkip, isRunning, open, scratchFolder } from "./fixtures/programs.ts";
import { decodeHello } from "./hello.ts";
import { decodeReply } from "./messages.ts";

const faulty = compileOrSkip(join(scratchFolder(), "faulty"), join(import.meta.dirname, "fixtures/faulty.c"));
const config = { minKeys: 1, maxKeys: 2 };
const step = (name, ...args) => ({ name, args, unchecked: true });
const threeSets = ["a", "b", "c"].map((key) => ["set", key, ""]);
const fatalOps = [...threeSets, ["delete", "a"]];

describe("a process that fails in a step", () => {
  // The fixture holds its replies back, so the first request without one is not the one at fault.
  test.each([
    ["signal", "no-exit", "ended the process with SIGKILL"],
    ["exit", "no-exit", "ended the process with status 0"],
    ["close", "no-exit", "closed standard output"],
    ["garbage", "answer", "which is not JSON"],
    ["endless", "returns", /a line that had not ended|got no reply/],
    ["busy", "returns", "got no reply within 400 ms"],
    ["asleep", "returns", "got no reply within 400 ms"],
  ])("%s: the step is named, with standard error, and the process is gone", async (fault, rule, message) => {
    const subject = await open(`export FAULT=${fault}; exec ${faulty}`);
    const trace = { config, ops: [...fatalOps, ["get", "b"]] };
    const { counterexample } = await replayTrace(subject, trace, { stepTimeoutMs: 400 });
    expect(counterexample).toMatchObject({ rule: `ordered-map/${rule}`, ops: fatalOps });
    expect(counterexample.message).toMatch(message);
    const pid = /last words of (\d+)/.exec(counterexample.output)[1];
    await expect.poll(() => isRunning(pid)).toBe(false);
    expect((await replayTrace(subject, { config, ops: threeSets })).verdict).toBe("pass");
  });

  test("with no time to learn which step it was, the trace keeps all that were sent ahead", async () => {
    const subject = await open(`FAULT=signal ${faulty}`);
    const context = await WorkerContext.open({ target: subject, loadTimeoutMs: 60_000 });
    const steps = [...fatalOps, ["get", "b"]].map((op) => step(...op));
    const limits = { timeoutMs: 60_000, deadline: Infinity, known: [], careful: false };
    const onlyOnce = {
      name: "only once",
      run: (...args) => attemptsJob.run(...args).finally(() => context.hurry()),
    };
    const { value } = await perform(
      context,
      onlyOnce,
      { traces: [{ config, steps }], policy: "sparse" },
      limits,
    );
    expect(value.found.trace.steps).toHaveLength(5);
    expect(value.found.failure.message).toContain("or a later step did");
  });

  test("verify and explore both bring a crash down to the shortest trace", async () => {
    const subject = await open(`FAULT=signal ${faulty}`);
    const expected = { rule: "ordered-map/no-exit", minimality: "shortest", ops: { length: 4 } };
    expect((await verify(subject, { seed: 1, runs: 30 })).counterexample).toMatchObject(expected);
    expect((await explore(subject, { maxKeys: 3 })).counterexample).toMatchObject(expected);
  });

  test("explore finds which of the moves that it sent ahead hangs", async () => {
    const subject = await open(`FAULT=asleep ${faulty}`);
    const { counterexample } = await explore(subject, { maxKeys: 3, stepTimeoutMs: 400 });
    expect(counterexample).toMatchObject({ rule: "ordered-map/returns", minimality: "shortest" });
    expect(counterexample.ops.map(([name]) => name)).toEqual(["set", "set", "set", "delete"]);
  });

  test("a loop under a shell is ended with the shell", async () => {
    const subject = await open(`FAULT=busy ${faulty}; true`);
    const { counterexample } = await replayTrace(subject, { config, ops: fatalOps }, { stepTimeoutMs: 400 });
    await expect.poll(() => isRunning(/\d+/.exec(counterexample.output)[0])).toBe(false);
  });

  test("a slow start is not taken for a slow step", async () => {
    const subject = await open(`sleep 0.7; FAULT=none ${faulty}`);
    subject[PIPE].stop();
    const { verdict } = await replayTrace(subject, { config, ops: fatalOps }, { stepTimeoutMs: 400 });
    expect(verdict).toBe("pass");
  });
});

describe("sending ahead changes no answer", () => {
  test.each(["none", "signal", "asleep"])(
    "a step that is foreseen and not made (fault: %s)",
    async (fault) => {
      const subject = await open(`FLUSHES=1 FAULT=${fault} ${faulty}`);
      const tree = await subject.create(config);
      subject[PIPE].sendAhead(
        config,
        fatalOps.map((op) => step(...op)),
      );
      for (const [, key] of threeSets) await tree.set(key, "");
      expect(await tree.get("a")).toBe("");
      expect(await tree.size).toBe(3);
    },
  );

  test("whatever is foreseen, each of two trees answers as a map does, though the process holds one", async () => {
    const subject = await open(`FAULT=none ${faulty}`);
    const call = fc.record({
      name: fc.constantFrom("set", "set", "delete", "get"),
      key: fc.constantFrom(..."abcd"),
      tree: fc.constantFrom(0, 0, 0, 1),
      isForeseen: fc.constantFrom(true, true, true, false),
      isMade: fc.constantFrom(true, true, true, false),
      unchecked: fc.boolean(),
    });
    const property = fc.asyncProperty(fc.array(fc.array(call), { maxLength: 4 }), async (rounds) => {
      const trees = [await subject.create(config), await subject.create(config)];
      const maps = [new Map(), new Map()];
      for (const round of rounds) {
        const steps = round.map((c, i) => ({ ...c, args: c.name === "set" ? [c.key, `${i}`] : [c.key] }));
        subject[PIPE].sendAhead(
          config,
          steps.filter(({ isForeseen }) => isForeseen),
        );
        for (const { name, args, tree } of steps.filter(({ isMade }) => isMade)) {
          const expected = maps[tree][name](...args);
          expect(await trees[tree][name](...args)).toBe(name === "set" ? undefined : expected);
        }
      }
      for (const i of [0, 1]) expect(new Map(await trees[i].entries())).toEqual(maps[i]);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("a command that does not get as far as a tree", () => {
  const hello = `read line; echo '{"ok":{"name":"x","methods":["get"]}}'`;
  test.each([
    ["no-such-program", /status 127\nIts standard error:\n.*no-such-program/],
    ["echo gone >&2; exit 3", /status 3\nIts standard error:\ngone/],
    ["echo Welcome; cat", /replied "Welcome", which is not JSON/],
    ["cat", /neither \{"ok":…\} nor/],
    ["cat /dev/zero", /had not ended after 8 MB/],
    [`echo '{"error":"no licence"}'`, /the error "no licence"/],
    [`${hello}; echo bye >&2`, /create\(\{\}\) ended the process with status 0\nIts standard error:\nbye/],
    [`${hello}; read line; echo '{"error":"full"}'`, /create\(\{\}\) threw: full/],
    [" ", /is no command/],
  ])("%s", async (command, message) => {
    const error = await open(command)
      .then((subject) => verify(subject, { runs: 1 }))
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(message);
  });

  test("silence gets the advice to flush", async () => {
    await expect(open("sleep 60", 50)).rejects.toThrow(/no reply within .* flush/);
  });

  test("a byte-order mark and CRLF are no fault", async () => {
    const subject = await open(`printf '\\357\\273\\277{"ok":{"name":"x","methods":["get"]}}\\r\\n'; cat`);
    expect(subject.name).toBe("x");
  });
});

describe("decoding", () => {
  test.each(["", "null", "[]", "{}", '{"ok":1,"error":"x"}', '{"error":null}', '{"ok":1}{"ok":2}'])(
    "%j is no reply",
    (line) => expect(decodeReply(line)).toMatch(/^replied /),
  );

  test.each([
    [null, /must be an object/],
    [{ name: "x" }, /`methods` is missing/],
    [{ name: "x", methods: ["set"] }, /must include "get"/],
    [{ name: "x", methods: ["get", "remove"] }, /`methods\[1\]` must be one of/],
    [{ name: "x", methods: ["get"], spec: ["b-tree/nothing"] }, /`spec\[0\]`/],
    [{ name: "x", methods: ["get"], faults: ["allocate"] }, /`faults` is only for/],
  ])("hello %j is refused", (hello, message) =>
    expect(() => validateSubject({ ...decodeHello(hello).fields, create() {} })).toThrow(message),
  );

  test("hello may name rules one by one, and write null for a field left out", () => {
    const spec = ["search-tree", "b-tree/equal-depth"];
    const { fields } = decodeHello({ name: "x", methods: ["get"], spec, keys: null });
    const ids = rulesOf(fields.spec).map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining(["search-tree/arity", "b-tree/equal-depth"]));
    expect(ids).not.toContain("b-tree/min-keys");
    expect(fields).not.toHaveProperty("keys");
  });

  test.each([
    [{ methods: ["get"] }, true],
    [{ methods: ["get", "build"] }, false],
    [{ methods: ["get", "build", "create"] }, true],
    [{ methods: ["get", "build", "set"] }, true],
    [{ methods: ["get", "build", "set"], create: false }, false],
  ])("%j is sent create: %s", (hello, creates) => {
    expect(decodeHello({ name: "x", ...hello }).methods.has("create")).toBe(creates);
  });
});
