import type { SearchSummary } from "../../properties/report/report.ts";
import type { Field } from "./fields.ts";
import { searchFields } from "./search.ts";

/** A claim means nothing without its bounds, or against a doubt. The rest of what a search rests on is for `--verbose`. */
export function groundsFields(search: SearchSummary, verbose: boolean): Field[] {
  return searchFields(search).filter(([label]) => verbose || label === "bounds" || label === "doubt");
}
