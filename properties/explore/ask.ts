import type { Found } from "../failure.ts";
import type { Session } from "../run/session.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";

/** Asks queries one after another, and gives the trace of a failure among them. */
export function* askAll(session: Session, queries: readonly Step[]): Task<Found | undefined> {
  const failure = yield* session.ask(queries);
  return failure && (yield* withQueriesNeeded(session, session.found(failure), queries));
}

/** A query that fails only after earlier ones, as through a cache, has those put before it in the trace. */
export function* withQueriesNeeded(session: Session, found: Found, asked: readonly Step[]): Task<Found> {
  const { config, steps } = found.trace;
  const [path, query] = [steps.slice(0, -1), steps.at(-1) as Step];
  const earlier = asked.slice(0, asked.indexOf(query));
  const twin = earlier.length > 0 && (yield* session.twin(path));
  if (!twin) return found;
  const failsAlone = (yield* twin.ask([query])) !== undefined;
  yield* twin.close();
  return failsAlone ? found : { ...found, trace: { config, steps: [...path, ...earlier, query] } };
}
