import { ToolMissingError } from "../tool-missing.ts";

export type Answer =
  | { readonly status: "sat"; readonly model: Readonly<Record<string, string>> }
  | { readonly status: "unsat" }
  | { readonly status: "unknown"; readonly reason: string };

const NO_SOLVER = "the SMT proofs need the optional package z3-solver; add it with: npm install z3-solver";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Z3 reads its timeout as a 32-bit number. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

type Z3Api = Awaited<ReturnType<typeof import("z3-solver").init>>["Z3"];

let loaded: Promise<Z3Api> | undefined;
let lastQuery: Promise<unknown> = Promise.resolve();

async function loadZ3(): Promise<Z3Api> {
  const z3 = await import("z3-solver").catch((error: NodeJS.ErrnoException) => {
    throw error.code?.endsWith("MODULE_NOT_FOUND") ? new ToolMissingError(NO_SOLVER) : error;
  });
  return (await z3.init()).Z3;
}

/** Decides SMT-LIB 2 assertions. A model gives the values of `variables`. */
export function solve(
  script: string,
  variables: readonly string[] = [],
  timeoutSeconds = DEFAULT_TIMEOUT_SECONDS,
): Promise<Answer> {
  loaded ??= loadZ3();
  const z3 = loaded;
  // Z3's WebAssembly build answers one query at a time.
  const answer = lastQuery.then(async () => ask(await z3, script, variables, timeoutSeconds));
  lastQuery = answer.catch(() => undefined);
  return answer;
}

async function ask(
  z3: Z3Api,
  script: string,
  variables: readonly string[],
  timeoutSeconds: number,
): Promise<Answer> {
  const config = z3.mk_config();
  z3.set_param_value(
    config,
    "timeout",
    String(Math.min(Math.ceil(timeoutSeconds * 1000), LONGEST_TIMEOUT_MS)),
  );
  const context = z3.mk_context(config);
  z3.del_config(config);
  const solver = z3.mk_solver(context);
  z3.solver_inc_ref(context, solver);
  try {
    z3.solver_from_string(context, solver, script);
    // Z3 skips an assertion that it cannot read, which would change the question.
    const errorCode = z3.get_error_code(context);
    if (errorCode !== 0) throw new SyntaxError(z3.get_error_msg(context, errorCode).trim());

    const status: number = await z3.solver_check(context, solver);
    if (status === -1) return { status: "unsat" };
    if (status !== 1) return { status: "unknown", reason: z3.solver_get_reason_unknown(context, solver) };

    const model = z3.solver_get_model(context, solver);
    z3.model_inc_ref(context, model);
    const values = variables.map((name) => {
      const variable = z3.mk_const(context, z3.mk_string_symbol(context, name), z3.mk_int_sort(context));
      const value = z3.model_eval(context, model, variable, true);
      return [name, value ? z3.get_numeral_string(context, value) : "?"];
    });
    z3.model_dec_ref(context, model);
    return { status: "sat", model: Object.fromEntries(values) };
  } finally {
    z3.solver_dec_ref(context, solver);
    z3.del_context(context);
  }
}
