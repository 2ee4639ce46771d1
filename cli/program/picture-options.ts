import { type Command, InvalidArgumentError } from "commander";

/** For every command that ends with a trace. */
export function withPictures(command: Command): Command {
  return command
    .option(
      "--html [file]",
      "write a page that steps through the trace (default: beside the report)",
      fileEnding([".html", ".htm"], " To use --html without a file, put it after the other arguments."),
    )
    .option("--svg <file>", "draw the last tree of the trace as SVG", fileEnding([".svg"]))
    .option("--dot <file>", "write that tree for Graphviz", fileEnding([".dot", ".gv"]));
}

/** In `replay report.json --html ./tree.ts`, the subject must not be taken for the file and overwritten. */
function fileEnding(endings: readonly string[], advice = ""): (file: string) => string {
  return (file) => {
    if (endings.some((ending) => file.toLowerCase().endsWith(ending))) return file;
    throw new InvalidArgumentError(`The file's name must end in ${endings.join(" or ")}.${advice}`);
  };
}
