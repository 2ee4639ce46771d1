import { describe, expect, test } from "vitest";
import { prelude, toSmtLib } from "./formula.ts";
import { proofs } from "./proofs.ts";
import { prove, summarize } from "./prove.ts";
import { define, exportProof, queriesOf } from "./queries.ts";
import { solve } from "./solver.ts";

const halving = {
  name: "halving",
  integers: { n: "a size" },
  premises: { positive: "n >= 1" },
  conclusions: ["floor(n / 2) < n"],
  weakened: { positive: "n >= 0" },
};

const proofWith = (changes) => ({ id: "test", statement: "A test.", lemmas: [{ ...halving, ...changes }] });

describe("a proof", () => {
  test("is proved when every query gets its answer", async () => {
    expect((await prove(proofWith({}))).verdict).toBe("proved");
  });

  test("fails on a false conclusion, and shows where", async () => {
    const result = await prove(proofWith({ conclusions: ["ceil(n / 2) < n"] }));
    expect(result.verdict).toBe("failed");
    expect(summarize(result)).toBe("halving: ceil(n / 2) < n: false at n = 1");
  });

  test("fails on premises that contradict each other", async () => {
    const result = await prove(proofWith({ premises: { positive: "n >= 1", small: "n <= 0" } }));
    expect(result.verdict).toBe("failed");
    expect(summarize(result)).toContain("the premises can be met: no such case exists");
  });

  test("fails if a weakened premise is still enough", async () => {
    expect((await prove(proofWith({ weakened: { positive: "n > 0" } }))).verdict).toBe("failed");
  });

  test("fails if a premise is changed rather than weakened", async () => {
    expect((await prove(proofWith({ weakened: { positive: "n <= 0" } }))).verdict).toBe("failed");
  });

  test("is unknown, not proved, when the solver gives up", async () => {
    const cubes = proofWith({
      integers: { x: "", y: "", z: "" },
      premises: { positive: "x >= 1 && y >= 1 && z >= 1" },
      conclusions: ["x * x * x + y * y * y != z * z * z"],
      weakened: { positive: "true" },
    });
    expect((await prove(cubes, 0.3)).verdict).toBe("unknown");
  });

  test("is refused if it is incomplete or names what it does not declare", async () => {
    await expect(prove(proofWith({ weakened: {} }))).rejects.toThrow("needs a conclusion and a weakened");
    await expect(prove(proofWith({ weakened: { other: "true" } }))).rejects.toThrow('no premise "other"');
    await expect(prove(proofWith({ conclusions: ["m < n"] }))).rejects.toThrow("unknown constant m");
  });

  test("exports each query as the solver saw it, with the answer that it needs", () => {
    const script = exportProof(proofWith({}));
    for (const query of queriesOf(proofWith({}))) {
      expect(script).toContain(`(set-info :status ${query.expected})\n${query.script}\n(check-sat)`);
    }
  });
});

/** Whether the solver reads every one of these formulas as true. */
async function allTrue(formulas, definitions = []) {
  const denial = `(assert (not (and true ${formulas.map(toSmtLib).join(" ")})))`;
  return (await solve([...prelude, ...definitions.map(define), denial].join("\n"))).status === "unsat";
}

describe("a formula", () => {
  test("rounds and compares as JavaScript does", async () => {
    const numbers = [-7, -4, -1, 0, 1, 3, 4, 7];
    const facts = numbers.flatMap((a) =>
      numbers
        .filter((b) => b !== 0)
        .flatMap((b) => [
          `floor(${a} / ${b}) == ${Math.floor(a / b)}`,
          `ceil(${a} / ${b}) == ${Math.ceil(a / b)}`,
          `min(${a}, ${b}) - max(${a}, ${b}) == ${-Math.abs(a - b)}`,
          `(0 <= ${a} < ${b} <= 4) == ${0 <= a && a < b && b <= 4}`,
          `implies(${a} > 0, ${b} != 1) == ${a <= 0 || b !== 1}`,
          `(${a} > ${b} ? 1 : 2) == ${a > b ? 1 : 2}`,
        ]),
    );
    expect(await allTrue(facts)).toBe(true);
    expect(await allTrue([...facts, "floor(7 / 2) == 4"])).toBe(false);
  });

  test.each(["n / 2", "floor(n)", "0.5 * n", "n ** 2", "n 2", "n) + (2", "a.b"])(
    "%s is refused",
    (formula) => {
      expect(() => toSmtLib(formula)).toThrow("cannot read the formula");
    },
  );
});

describe("the solver's definitions agree with the spec's", () => {
  const samplesByArity = {
    1: [...Array.from({ length: 300 }, (_, i) => i + 1), 4096, 65_535, 2 ** 40 + 5],
    2: [1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 17, 100, 4097],
  };
  const tuples = (arity) => {
    const samples = samplesByArity[arity] ?? [1, 2, 3, 7, 100];
    let all = [[]];
    for (let i = 0; i < arity; i++) all = all.flatMap((tuple) => samples.map((x) => [...tuple, x]));
    return all;
  };
  const tied = new Map(
    proofs.flatMap(({ definitions = [] }) =>
      definitions.filter(({ spec }) => spec).map((definition) => [definition, definitions]),
    ),
  );

  test.for([...tied].map(([definition, all]) => ({ ...definition, all })))(
    "$name",
    async ({ name, parameters, spec, all }) => {
      const facts = tuples(parameters.length).map((args) => `${name}(${args}) == ${spec(...args)}`);
      expect(await allTrue(facts, all)).toBe(true);
    },
  );
});
