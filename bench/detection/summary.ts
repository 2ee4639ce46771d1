import { table } from "../../proofs-notes/ledger/markdown.ts";
import { type Result, TOOLS } from "./trial.ts";

type Results = readonly Result[];

const PROVABLE_STEPS = 12;

/** Real bugs come first and apart. We wrote the mutants, so they are the weaker evidence. */
export function summary(results: Results): string {
  const isMutant = ({ subject }: Result): boolean => subject.startsWith("mutant/");
  const groups = {
    "Real bugs": results.filter((result) => !isMutant(result)),
    Mutants: results.filter(isMutant),
  };
  return Object.entries(groups)
    .filter(([, group]) => group.length > 0)
    .map(([title, group]) => `## ${title}\n\n${summaryOf(group)}`)
    .join("\n\n");
}

function summaryOf(results: Results): string {
  const subjects = [...new Set(results.map(({ subject }) => subject))];
  const tools = TOOLS.filter((tool) => results.some((result) => result.tool === tool));
  const of = (tool: string, subject?: string): Results =>
    results.filter((result) => result.tool === tool && (subject ?? result.subject) === result.subject);

  const bySubject = subjects.map((subject) => [subject, ...tools.map((tool) => cell(of(tool, subject)))]);
  const byTool = tools.map((tool) => {
    const trials = of(tool);
    const tried = subjects.map((subject) => of(tool, subject)).filter((own) => own.length > 0);
    const lengths = figures(trials, "length");
    return [
      tool,
      share(trials, ({ found }) => found),
      share(tried, (own) => own.every(({ found }) => found)),
      seconds(median(figures(trials, "firstMs"))),
      seconds(median(figures(trials, "finalMs"))),
      `${median(lengths) ?? "-"}, ${lengths.at(-1) ?? "-"}`,
    ];
  });

  const provable = of("verify").filter(({ steps = Infinity }) => steps <= PROVABLE_STEPS);
  const isShortest = ({ minimality }: Result): boolean => minimality === "shortest";
  const isReduced = ({ minimality = "unreduced" }: Result): boolean => minimality !== "unreduced";
  const compared = subjects.flatMap((subject) => {
    const [ours, theirs] = [
      figures(of("verify", subject), "length").at(-1),
      figures(of("tuned", subject), "length")[0],
    ];
    return ours === undefined || theirs === undefined ? [] : [{ subject, ours, theirs }];
  });
  const missed = (tool: string, isGood: (result: Result) => boolean): string =>
    list(
      subjects.flatMap((subject) => {
        const trials = of(tool, subject);
        const misses = trials.filter((trial) => !isGood(trial)).length;
        return misses === 0 ? [] : `${subject} (${misses} of ${trials.length})`;
      }),
    );

  return [
    "Found in how many trials; median time to the first failure / to the counterexample; median and worst length.",
    table(["subject", ...tools], bySubject),
    "Medians are over the trials that found a failure, so they flatter a tool that finds only the easy ones.",
    table(
      [
        "tool",
        "trials found",
        "subjects found on every seed",
        "first failure",
        "counterexample",
        "length: median, worst",
      ],
      byTool,
    ),
    `Missed by verify: ${missed("verify", ({ found }) => found)}.`,
    `Found and reduced with --time 2: ${share(of("verify-2s"), isReduced)}; the slowest such command took ${seconds(figures(of("verify-2s").filter(isReduced), "finalMs").at(-1))}. Missed or unreduced: ${missed("verify-2s", isReduced)}.`,
    `Proven shortest, of verify's counterexamples of up to ${PROVABLE_STEPS} steps: ${share(provable, isShortest)}; with each entry of a build counted as a step: ${share(
      provable.filter(({ length = Infinity }) => length <= PROVABLE_STEPS),
      isShortest,
    )}.`,
    `Verify's worst is no longer than tuned's best: ${share(compared, ({ ours, theirs }) => ours <= theirs)}. Longer: ${list(compared.filter(({ ours, theirs }) => ours > theirs).map(({ subject, ours, theirs }) => `${subject} (${ours} against ${theirs})`))}.`,
  ].join("\n\n");
}

function cell(trials: Results): string {
  const found = `${trials.filter((trial) => trial.found).length}/${trials.length}`;
  if (!trials.some((trial) => trial.found)) return found;
  const times = (["firstMs", "finalMs"] as const).map((field) => seconds(median(figures(trials, field))));
  const lengths = figures(trials, "length");
  const spurious = trials.filter((trial) => trial.spurious).length;
  const parts = [found, times.join(" / "), `${median(lengths) ?? "-"}, ${lengths.at(-1) ?? "-"}`];
  return [...parts, ...(spurious > 0 ? [`${spurious} do not replay`] : [])].join("; ");
}

/** Ascending. */
function figures(trials: Results, field: "firstMs" | "finalMs" | "length"): number[] {
  return trials.flatMap((trial) => trial[field] ?? []).sort((a, b) => a - b);
}

function median(ascending: readonly number[]): number | undefined {
  return ascending[ascending.length >> 1];
}

function share<T>(all: readonly T[], counts: (item: T) => boolean): string {
  const part = all.filter(counts).length;
  return all.length === 0
    ? "not measured"
    : `${part} of ${all.length} (${Math.floor((100 * part) / all.length)}%)`;
}

function seconds(ms: number | undefined): string {
  return ms === undefined ? "-" : `${(ms / 1000).toFixed(2)} s`;
}

function list(names: readonly string[]): string {
  return names.join(", ") || "none";
}
