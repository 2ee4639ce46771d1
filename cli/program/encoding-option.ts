import { Option } from "commander";

/** For every command that reads a user's file. */
export function encodingOption(): Option {
  return new Option(
    "--encoding <name>",
    "the file's encoding, if not UTF-8 or UTF-16: windows-1252, shift_jis, ...",
  );
}
