import * as t from "io-ts";
import { decode, object, wholeNumber } from "../decode.ts";
import { UsageError } from "../usage-error.ts";
import { FORMAT, NO_STATS, type Report, reportCodec } from "./report.ts";

const UNEXPLAINED = { rule: "", message: "", minimality: "unreduced", bounds: {} };

/** Fields that this release does not know are kept. */
export function decodeReport(value: unknown, what: string): Report {
  const { format } = decode(object({ format: wholeNumber(1) }, {}), value, what);
  if (format > FORMAT)
    throw new UsageError(
      `${what} has format ${format}, and this release reads format ${FORMAT}; upgrade btree-spec`,
    );
  // A report that was written by hand may leave out whatever a replay does not need.
  const saved = value as Record<string, unknown>;
  const { counterexample, counterexamples, stats = {} } = saved;
  const whole = {
    ...saved,
    ...(counterexample !== undefined && { counterexample: withDefaults(UNEXPLAINED, counterexample) }),
    ...(Array.isArray(counterexamples) && {
      counterexamples: counterexamples.map((one) => withDefaults(UNEXPLAINED, one)),
    }),
    stats: withDefaults(NO_STATS, stats),
  };
  const verdict = counterexample ? "fail" : "inconclusive";
  return decode(reportCodec, withDefaults({ subject: "", source: { object: "" }, verdict }, whole), what);
}

/** What is not an object is left for the codec to refuse. */
function withDefaults(defaults: object, value: unknown): unknown {
  if (!t.UnknownRecord.is(value)) return value;
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)),
  };
}
