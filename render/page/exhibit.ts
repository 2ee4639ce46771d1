import { counterexamplesOf, type OpTrace, type Report } from "../../properties/report/report.ts";
import { evidence, minimalityText } from "../report/counterexample.ts";
import type { Field } from "../report/fields.ts";
import { reachClaim } from "../report/report.ts";
import { searchFields } from "../report/search.ts";
import type { Recording } from "./recording.ts";

/** A trace, with the words that go above it. */
export interface Exhibit extends OpTrace {
  readonly verdict: "FAIL" | "REACHED" | "PASS";
  readonly title: string;
  readonly failure?: Recording["failure"];
  readonly facts: readonly Field[];
  /** What the claim about the trace's length rests on. It is folded away at first. */
  readonly grounds?: { readonly claim: string; readonly facts: readonly Field[] };
}

/** A report's counterexamples; or else the trace that it reached; or else the traces that were replayed and passed. */
export function exhibitsOf(report: Report, replayed: readonly OpTrace[] = []): Exhibit[] {
  const { subject, reached, seed } = report;
  const traceOf = (
    { config, ops, keys }: OpTrace,
    ...facts: Field[]
  ): Pick<Exhibit, "config" | "ops" | "keys" | "facts"> => {
    return {
      config,
      ops,
      keys,
      facts: [...facts, ["config", Object.keys(config).length > 0 ? JSON.stringify(config) : ""]],
    };
  };
  if (reached) {
    const title = `${subject} reaches ${reached.situation}`;
    const facts = report.searches?.flatMap(searchFields) ?? [];
    return [
      {
        verdict: "REACHED",
        title,
        ...traceOf(reached),
        grounds: { claim: reachClaim(reached, report.searches?.[0]), facts },
      },
    ];
  }
  if (report.verdict !== "fail") {
    return replayed.map((trace) => ({
      verdict: "PASS",
      title: `${subject} breaks no rule in these steps`,
      ...traceOf(trace),
    }));
  }
  return counterexamplesOf(report).map((counterexample) => {
    const { rule, message, path, tree = 0, statement, ruleSource, claim, output, stack } = counterexample;
    const grounds = {
      claim: minimalityText(counterexample),
      facts: [...evidence(counterexample), ["seed", seed?.toString()] as const],
    };
    return {
      verdict: "FAIL",
      title: `${subject} breaks ${rule}`,
      failure: { rule, message, path, tree },
      ...traceOf(
        counterexample,
        ["rule", statement],
        ["source", claim ? `${ruleSource} · claim ${claim}` : ruleSource],
        ["thrown at", stack?.join("\n")],
        ["output", output],
        [
          "warning",
          counterexample.confirmed === "no"
            ? "The failure did not recur, so these trees may not show it."
            : "",
        ],
      ),
      // A replay tries no other trace.
      grounds: replayed.length > 0 ? undefined : grounds,
    };
  });
}
