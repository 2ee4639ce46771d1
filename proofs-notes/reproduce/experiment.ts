import type { Awaitable } from "../../spec/contract.ts";
import type { Paper } from "../ledger/claim.ts";

/** One table or figure of a paper, computed again. It is seeded, so every run gives the same findings. */
export interface Experiment {
  /** What the user types: "drozdek-table-6.1". */
  readonly name: string;
  readonly paper: Paper;
  readonly title: string;
  run(progress: Progress): Awaitable<Findings>;
}

export type Progress = (done: number, total: number) => void;

export interface Findings {
  readonly tables: readonly Table[];
  readonly plots: readonly Plot[];
  /** The setting, every fitted parameter, and what does not match the paper. */
  readonly notes: readonly string[];
  /** What the experiment is meant to show. One that fails makes the command fail. */
  readonly checks: readonly { readonly statement: string; readonly holds: boolean }[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A comparison is shown with both figures and the relative error. */
export type Cell = string | number | { readonly ours: number; readonly paper: number };

export interface Plot {
  /** The file's name, without ".svg". Unique among all experiments. */
  readonly name: string;
  readonly title: string;
  /** Default "line". Bars are grouped by x. */
  readonly kind?: "line" | "bar" | "scatter";
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Axis {
  readonly label: string;
  /** Default "linear". */
  readonly scale?: "linear" | "log2" | "log10";
}

export interface Series {
  readonly label: string;
  /** x may be a name in a bar plot. */
  readonly points: readonly (readonly [x: number | string, y: number])[];
  /** For a bound, or the paper's own figures. */
  readonly dashed?: boolean;
}
