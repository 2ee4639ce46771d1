import { type BinaryExpression, type CallExpression, type Expression, parseExpressionAt } from "acorn";
import { match } from "ts-pattern";
import type { Formula } from "./proof.ts";

/** What the translated formulas need beyond SMT-LIB's own integers. */
export const prelude = [
  "(define-fun int-min ((a Int) (b Int)) Int (ite (<= a b) a b))",
  "(define-fun int-max ((a Int) (b Int)) Int (ite (>= a b) a b))",
];

const orderings = new Set(["<", "<=", ">", ">="]);
const builtins = new Map([
  ["min", "int-min"],
  ["max", "int-max"],
  ["implies", "=>"],
]);

export function toSmtLib(formula: Formula): string {
  try {
    const parsed = parseExpressionAt(formula, 0, { ecmaVersion: 2022, preserveParens: true });
    const leftOver = formula.slice(parsed.end).trim();
    if (leftOver) throw new SyntaxError(`"${leftOver}" is left over`);
    return translate(parsed);
  } catch (cause) {
    throw new SyntaxError(`cannot read the formula "${formula}": ${(cause as Error).message}`, { cause });
  }
}

function translate(node: Expression): string {
  return match(node)
    .with({ type: "ParenthesizedExpression" }, ({ expression }) => translate(expression))
    .with({ type: "Identifier" }, ({ name }) => name)
    .with({ type: "Literal" }, ({ raw = "" }) =>
      /^(0|[1-9]\d*|true|false)$/.test(raw) ? raw : unsupported(raw),
    )
    .with({ type: "UnaryExpression", operator: "-" }, ({ argument }) => apply("-", argument))
    .with({ type: "UnaryExpression", operator: "!" }, ({ argument }) => apply("not", argument))
    .with({ type: "LogicalExpression", operator: "&&" }, ({ left, right }) => apply("and", left, right))
    .with({ type: "LogicalExpression", operator: "||" }, ({ left, right }) => apply("or", left, right))
    .with({ type: "ConditionalExpression" }, (choice) =>
      apply("ite", choice.test, choice.consequent, choice.alternate),
    )
    .with({ type: "BinaryExpression" }, translateBinary)
    .with({ type: "CallExpression" }, translateCall)
    .otherwise(({ type }) => unsupported(type));
}

function translateBinary({ operator, left, right }: BinaryExpression): string {
  if (left.type === "PrivateIdentifier") return unsupported(left.type);
  if (orderings.has(operator) && left.type === "BinaryExpression" && orderings.has(left.operator)) {
    return `(and ${translate(left)} ${apply(operator, left.right, right)})`;
  }
  return match(operator)
    .with("+", "-", "*", "<", "<=", ">", ">=", () => apply(operator, left, right))
    .with("%", () => apply("mod", left, right))
    .with("==", () => apply("=", left, right))
    .with("!=", () => apply("distinct", left, right))
    .with("/", () => unsupported("a division outside floor() or ceil()"))
    .otherwise(() => unsupported(operator));
}

function translateCall({ callee, arguments: args }: CallExpression): string {
  if (callee.type !== "Identifier") return unsupported(callee.type);
  const operands = args.map((arg) => (arg.type === "SpreadElement" ? unsupported(arg.type) : arg));
  if (callee.name !== "floor" && callee.name !== "ceil") {
    return apply(builtins.get(callee.name) ?? callee.name, ...operands);
  }
  const [ratio, ...extra] = operands;
  if (ratio?.type !== "BinaryExpression" || ratio.operator !== "/" || extra.length > 0) {
    return unsupported(`${callee.name}() of anything but one division`);
  }
  const dividend = translate(ratio.left as Expression);
  const divisor = translate(ratio.right);
  return callee.name === "floor" ? floorOf(dividend, divisor) : `(- ${floorOf(`(- ${dividend})`, divisor)})`;
}

/** SMT-LIB's `div` rounds down only for a positive divisor. */
function floorOf(dividend: string, divisor: string): string {
  const quotient = `(div ${dividend} ${divisor})`;
  if (/^[1-9]\d*$/.test(divisor)) return quotient;
  return `(ite (> ${divisor} 0) ${quotient} (div (- ${dividend}) (- ${divisor})))`;
}

function apply(operator: string, ...operands: Expression[]): string {
  return `(${operator} ${operands.map(translate).join(" ")})`;
}

function unsupported(what: string): never {
  throw new SyntaxError(`${what} is not supported`);
}
