import { runInThisContext } from "node:vm";

// No program can read the variables that a function closes over, but the debugger's protocol can. It is too slow to use
// in each state. It is enough to learn whether a tree keeps any state there.

type Inspector = typeof import("node:inspector");
type Scope = { readonly description: string; readonly object: Record<string, unknown> };

const BOX = "btree-spec/closures";

/** Reads what functions close over. It must be closed. */
export class ClosureReader {
  private readonly session: InstanceType<Inspector["Session"]>;
  /** Values cross between this code and the debugger through its one field. */
  private readonly box: { item?: unknown } = {};
  private readonly boxId: string;

  constructor({ Session }: Inspector) {
    this.session = new Session();
    this.session.connect();
    // A test runner may give this file a `globalThis` that is not the debugger's.
    const global = runInThisContext("globalThis");
    global[BOX] = this.box;
    this.boxId = this.post("Runtime.evaluate", { expression: `globalThis["${BOX}"]` }).result.objectId;
    delete global[BOX];
  }

  /** The variables of enclosing functions and of its module that a function names, as they are now. */
  variablesOf(fn: object): Map<string, unknown> {
    const names = new Set(Function.prototype.toString.call(fn).match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g));
    const variables = new Map<string, unknown>();
    for (const { description, object } of this.scopesOf(fn)) {
      if (description === "Global") continue;
      for (const name of Object.keys(object)) if (names.delete(name)) variables.set(name, object[name]);
    }
    return variables;
  }

  close(): void {
    this.session.disconnect();
  }

  private scopesOf(fn: object): Scope[] {
    this.box.item = fn;
    const { objectId } = this.callOnBox("function () { return this.item; }").result;
    const { internalProperties = [] } = this.post("Runtime.getProperties", { objectId, ownProperties: true });
    const scopes = internalProperties.find(({ name }) => name === "[[Scopes]]");
    if (!scopes) return [];
    this.callOnBox("function (item) { this.item = item; }", { objectId: scopes.value.objectId });
    return Array.from(this.box.item as ArrayLike<Scope>);
  }

  private callOnBox(functionDeclaration: string, ...args: object[]): Reply {
    return this.post("Runtime.callFunctionOn", {
      objectId: this.boxId,
      functionDeclaration,
      arguments: args,
    });
  }

  /** A session on its own thread answers before `post` returns. */
  private post(method: string, params: object): Reply {
    let outcome: { error: Error | null; reply: unknown } | undefined;
    this.session.post(method, params, (error, reply) => {
      outcome = { error, reply };
    });
    if (!outcome || outcome.error) throw outcome?.error ?? new Error(`${method} was not answered`);
    return outcome.reply as Reply;
  }
}

interface Reply {
  readonly result: { readonly objectId: string };
  readonly internalProperties?: readonly { readonly name: string; readonly value: { objectId: string } }[];
}
