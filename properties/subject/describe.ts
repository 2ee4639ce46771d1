import type { Config, Entry, Key, Subject, Tree } from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import { orderedMap } from "../../spec/ordered-map.ts";
import { profiles, rulesOf } from "../../spec/profiles.ts";
import type { Rule } from "../../spec/rule.ts";
import { builtInSituations } from "../../spec/situations.ts";
import { SubjectExit, withOutput } from "../failure.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { isOffered, methodOf, type Operation } from "../operations/operation.ts";
import { listedAs, methods } from "../operations/table.ts";
import { settle, type Task } from "../task.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import type { Description, RuleDescription } from "./description.ts";
import { disposerOf } from "./dispose.ts";
import { blindSpots, unusedMethods } from "./overlooked.ts";
import { PIPE, type PipedSubject } from "./pipe.ts";
import { validateConfig } from "./rule-codecs.ts";
import { scenariosFor } from "./scenarios.ts";
import { type Sizes, sizesFor } from "./sizes.ts";
import { subjectFrames } from "./stack.ts";
import { ignoredFields, ignoredLimits, missingField, validateLimits } from "./validate.ts";

/** The subject's rules, with those that hold for everyone, each once. */
export function rulesFor(subject: Subject): Rule[] {
  const all = [...orderedMap, ...rulesOf(subject.spec ?? "ordered-map")];
  const deferred = (subject.afterCommit ?? []).flatMap((name) => {
    const ids = Object.hasOwn(profiles, name) ? rulesOf(name).map(({ id }) => id) : [name];
    if (all.some(({ id }) => ids.includes(id))) return ids;
    throw new UsageError(
      `the subject: \`afterCommit\` names ${show(name)}, which is none of its rules or profiles`,
    );
  });
  const isDeferred = ({ id }: Rule): boolean => deferred.includes(id);
  return [
    ...new Map(all.map((rule) => [rule.id, isDeferred(rule) ? onlyWhenCommitted(rule) : rule])).values(),
  ];
}

function onlyWhenCommitted(rule: Rule): Rule {
  const { gauge } = rule;
  return {
    ...rule,
    applies: (state) => !state.uncommitted && (rule.applies?.(state) ?? true),
    // A picture must not show a node in breach of a minimum that does not hold yet.
    gauge:
      gauge && ((view, state) => ({ ...gauge(view, state), ...(state.uncommitted && { least: undefined }) })),
  };
}

/** The methods to call, if the tree has them. */
function exercised({ methods: named = [], operations = {} }: Subject): Operation[] {
  return methods.filter(
    (each) => !each.optIn || (named.includes(each.optIn) && !Object.hasOwn(operations, methodOf(each))),
  );
}

type TreeOffer = Pick<Description, "hasSnapshot" | "methods" | "warnings" | "blindSpots">;

/** Makes one tree under each config, to see that it can be made and what it offers. */
export function* describe(subject: Subject, chosen: readonly Config[] | undefined): Task<Description> {
  const rules = rulesFor(subject);
  const configs: { config: Config; sizes: Sizes }[] = [];
  const warnings = [...((subject as PipedSubject)[PIPE]?.warnings ?? []), ...ignoredFields(subject)];
  let offer: TreeOffer | undefined;
  for (const config of chosen ?? subject.configs ?? [{}]) {
    validateConfig(config, rules);
    const own =
      typeof subject.limits === "function" ? validateLimits(subject.limits(config)) : subject.limits;
    warnings.push(...ignoredLimits(own));
    const sizes = sizesFor(subject, rules, config, own ?? {});
    const tree = yield* sampleTree(subject, config, sizes);
    try {
      offer ??= offerOf(tree, subject, rules);
    } finally {
      yield* disposeOf(tree, subject);
    }
    configs.push({ config, sizes });
  }
  const { hasSnapshot, methods, blindSpots, warnings: aboutTree } = offer as TreeOffer;
  const described: Omit<Description, "scenarioCounts"> = {
    name: subject.name,
    keys: subject.keys ?? "string",
    alphabet: subject.alphabet ?? "ascii",
    routing: subject.routing,
    creates: subject.create !== undefined,
    builds: subject.build !== undefined,
    hasSnapshot,
    methods,
    isRemote: PIPE in subject,
    hasStableCursors: subject.cursors === "stable",
    operations: Object.fromEntries(
      Object.entries(subject.operations ?? {}).map(([name, { args }]) => [name, [...args]]),
    ),
    notState: [...(subject.notState ?? [])],
    faults: [...(subject.faults ?? [])],
    refusesOversize: subject.refusesOversize ?? false,
    situations: [
      ...(hasSnapshot ? Object.keys(builtInSituations) : []),
      ...Object.keys(subject.situations ?? {}),
    ],
    rules: rules.map(describeRule),
    configs,
    warnings: [...new Set([...warnings, ...aboutTree])],
    blindSpots,
  };
  const scenarioCounts = configs.map(
    ({ config, sizes }) => scenariosFor(rules, described, config, sizes).length,
  );
  return { ...described, scenarioCounts };
}

function describeRule(rule: Rule): RuleDescription {
  const { id, statement = "", source = "the subject's own rule", claim, check, scenarios } = rule;
  return {
    id,
    statement,
    source,
    claim,
    structural: check !== undefined,
    hasScenarios: scenarios !== undefined,
  };
}

function* sampleTree(subject: Subject, config: Config, sizes: Sizes): Task<Tree> {
  const noFault = (): void => undefined;
  const keyType = keyTypeWithin(subject.keys ?? "string", sizes);
  const [key] = keyType.ofSizes([sizes.minKeyBytes]) as [Key];
  const entries = [[keyType.encoding?.toSubject(key) ?? key, "v".repeat(sizes.minValueBytes)]] as Entry[];
  const call = `${subject.create ? "create" : "build"}(${JSON.stringify(config)})`;
  let tree: unknown;
  try {
    tree = yield* settle(
      subject.create ? subject.create(config, noFault) : subject.build?.(config, entries, noFault),
    );
  } catch (error) {
    if (error instanceof SubjectExit)
      throw new UsageError(withOutput(`the subject's ${call} ${error.message}`, error.output));
    const [frame] = subjectFrames(error) ?? [];
    throw new UsageError(`the subject's ${call} threw${frame ? ` in ${frame}` : ""}: ${messageOf(error)}`);
  }
  if (typeof (tree as Tree | undefined)?.get === "function") return tree as Tree;
  throw new UsageError(`the subject's ${call} must return a tree with a \`get\` method`);
}

function* disposeOf(tree: Tree, subject: Subject): Task<void> {
  try {
    yield* settle(disposerOf(subject, tree)?.());
  } catch (error) {
    throw new UsageError(`disposing of the subject's first tree threw: ${messageOf(error)}`);
  }
}

function offerOf(tree: Tree, subject: Subject, rules: readonly Rule[]): TreeOffer {
  validateTree(tree, subject, rules);
  const offered = exercised(subject).filter((operation) => isOffered(tree, operation));
  return {
    hasSnapshot: tree.snapshot !== undefined,
    methods: [...new Set(offered.map(listedAs))],
    warnings: unusedMethods(subject, tree),
    blindSpots: blindSpots(subject, tree, offered, rules),
  };
}

function validateTree(tree: Tree, subject: Subject, rules: readonly Rule[]): void {
  const called = exercised(subject)
    .filter(({ isProperty }) => !isProperty)
    .map(methodOf);
  for (const name of [...called, "snapshot"] as const) {
    if (tree[name] === undefined || typeof tree[name] === "function") continue;
    throw new UsageError(`the tree's \`${name}\` must be a method, or left out`);
  }
  if (tree.snapshot && !subject.routing) {
    throw missingField(subject, "the subject: `routing` is missing; a tree with `snapshot()` needs it");
  }
  const structural = rules.find((rule) => rule.check);
  if (structural && !tree.snapshot) {
    throw new UsageError(
      `the subject's \`spec\` has the rule ${structural.id}, so its tree needs \`snapshot()\``,
    );
  }
}
