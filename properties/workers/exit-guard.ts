import { SubjectExit } from "../failure.ts";

/** Makes `process.exit` throw, so that a subject which calls it fails a step and ends nothing. Returns the undoing. */
export function guardExit(): () => void {
  const { exit } = process;
  process.exit = (code) => {
    throw new SubjectExit(`called process.exit(${code ?? ""})`);
  };
  return () => {
    process.exit = exit;
  };
}
