import type { Bounds } from "./bounds.ts";
import type { GraphOptions } from "./object-graph.ts";

/** How two paths are known to have reached one state. With "sequence", they never are. */
export type Identity = "snapshot" | "object graph" | "sequence";

/** How a search reads states and moves between them. */
export interface Method {
  readonly identity: Identity;
  /** With "snapshot" too, as much of the object graph as can be read is part of a state. */
  readonly graph?: GraphOptions;
  /** Where the tree may keep state that is not read, in words for a report. Empty if all of it is. */
  readonly unread: readonly string[];
  /** A move is made on the state's own tree, which is then put back, or else on a tree that replays the path. */
  readonly branching: "restore" | "replay";
}

/** What a search asks of each worker. */
export interface SearchOptions extends Method {
  readonly bounds: Bounds;
  /** The queries that were seen to change the tree, and the changes whose idle calls were. All their calls are moves. */
  readonly changingQueries: readonly string[];
  /** Every key that a path has added is part of its state, even one that is gone. Such a search never closes. */
  readonly remembersKeys?: boolean;
  readonly countsSituations: boolean;
  /** Stop at the first step in this situation. */
  readonly reach?: string;
}

/** What a survey learned of a subject's state. */
export interface Survey {
  /** Absent if nothing can be read but snapshots. */
  readonly graph?: GraphOptions;
  readonly unread: readonly string[];
  /** Whether each stored key is somewhere in the graph. */
  readonly showsKeys: boolean;
  readonly isRestorable: boolean;
  /** The fields that never come back to an earlier value, such as a count of changes. */
  readonly growingFields: readonly string[];
}

export const unreadable = (where: string): Survey => ({
  unread: [where],
  showsKeys: false,
  isRestorable: false,
  growingFields: [],
});

export const fieldNamed = (name: string): string => `the field \`${name}\``;

/** The methods that suit a subject, the one that reads the most first. */
export function methodsFor(survey: Survey, hasSnapshot: boolean): Method[] {
  const { graph, showsKeys, isRestorable } = survey;
  const isWhole = graph !== undefined && showsKeys && survey.unread.length === 0;
  const otherwise = isWhole
    ? "a place that the search could not find"
    : "a form in which keys cannot be told";
  const unread = survey.unread.length > 0 ? survey.unread : [otherwise];
  const branching = isRestorable && showsKeys ? "restore" : "replay";
  const identity = hasSnapshot ? "snapshot" : "object graph";
  const methods: (Method | false)[] = [
    isWhole && { identity: "object graph", graph, unread: [], branching },
    graph !== undefined &&
      (hasSnapshot || showsKeys) && { identity, graph, unread, branching: isWhole ? "replay" : branching },
    hasSnapshot && { identity, unread, branching: "replay" },
    { identity: "sequence", unread, branching: "replay" },
  ];
  return methods.filter((method) => method !== false);
}
