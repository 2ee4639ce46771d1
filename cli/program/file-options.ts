import { Option } from "commander";

/** For every command that reads a user's file. */
export function encodingOption(): Option {
  return new Option(
    "--encoding <name>",
    "the file's encoding, if not UTF-8 or UTF-16: windows-1252, shift_jis, ...",
  );
}

/** For every command that reads a file of keys. */
export function columnOption(): Option {
  return new Option(
    "--column <heading|n>",
    "the file is a CSV or TSV table, and the keys are in this column",
  );
}
