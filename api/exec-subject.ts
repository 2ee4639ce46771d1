import type { RemoteTree } from "../properties/exec/remote-tree.ts";
import type { Key, Subject, SubjectKey } from "../spec/contract.ts";

const START_MS = 10_000;

/** A command that speaks the protocol, as a subject that a module can extend: `{ ...(await execSubject(…)), spec }`. */
export async function execSubject<K extends SubjectKey = Key>(
  command: string,
): Promise<Subject<K, RemoteTree<K>>> {
  const { commandSubject } = await import("../properties/exec/adapter.ts");
  return (await commandSubject(command, START_MS)) as unknown as Subject<K, RemoteTree<K>>;
}
