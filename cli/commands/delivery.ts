import type { OpTrace, Report } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import type { Target } from "../../properties/subject/target.ts";
import type { ExportOptions } from "./export-tree.ts";
import type { ReportFile } from "./report-file.ts";

export interface DeliveryFlags extends ExportOptions {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly out?: string;
  readonly html?: string | true;
}

export interface Delivery {
  readonly report: Report;
  /** The trees around the last step of each counterexample. */
  readonly frames: readonly (readonly Frame[])[];
  readonly file: ReportFile;
  /** Without `--out`, only a new failure is saved, or a new run that was interrupted. */
  readonly isNew: boolean;
  /** To run a trace again for its pictures. */
  readonly subject?: { readonly target: Target; readonly stepTimeoutMs?: number };
  readonly replayed?: { readonly file: string; readonly traces: readonly OpTrace[] };
}
