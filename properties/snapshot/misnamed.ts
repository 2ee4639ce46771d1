import type { Config } from "../../spec/contract.ts";
import { nameOf } from "../../spec/messages.ts";
import { profiles } from "../../spec/profiles.ts";
import type { Rule } from "../../spec/rule.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import { nearestName, plainName, suggestion } from "../subject/nearest-name.ts";
import { routingCodec } from "../subject/rule-codecs.ts";

// A field under the wrong name is not read, and what is left of the tree may well be valid.

export interface Unread {
  /** Fields that were surely meant for the check. With any of them there is no pass. */
  readonly misnamed: string[];
  /** Fields that may have been. */
  readonly warnings: string[];
}

const NODE_FIELDS = [
  "keys",
  "values",
  "children",
  "deleted",
  "id",
  "parent",
  "prev",
  "next",
  "count",
  "page",
];
const SETTINGS = ["spec", "routing"];
/** Fields that only describe a snapshot, as those of the test vectors do. They get no warning. */
const REMARKS = ["name", "about", "valid", "rule", "path", "alsoBreaks", "description", "comment", "$schema"];

const configFieldsOf = (rules: readonly Rule[]): string[] =>
  rules.flatMap(({ reads = {} }) => Object.keys(reads));
const anyConfigField = configFieldsOf(Object.values(profiles).flat());

/** Looks at the fields beside `root`, and at those of the config. */
export function unreadSettings(
  snapshot: object,
  known: readonly string[],
  config: Config,
  rules: readonly Rule[],
): Unread {
  const unread: Unread = { misnamed: [], warnings: [] };
  const given = snapshot as Record<string, unknown>;
  for (const [name, value] of Object.entries(snapshot)) {
    if (known.includes(name) || value === undefined) continue;
    const meant = nearestName(name, known) ?? (REMARKS.includes(name) ? undefined : settingWithValue(value));
    if (meant && given[meant] === undefined)
      unread.misnamed.push(`\`${name}\` is not read; call it \`${meant}\``);
    else if (anyConfigField.includes(name) && config[name] === undefined)
      unread.misnamed.push(`\`${name}\` is not read; put it in \`config\``);
    else if (!REMARKS.includes(name) && !name.startsWith("_"))
      unread.warnings.push(`\`${name}\` is unknown, and was ignored. ${suggestion(name, known)}`);
  }
  const read = configFieldsOf(rules);
  for (const name of Object.keys(config).filter((each) => !read.includes(each))) {
    const meant = nearestName(name, read);
    if (meant && config[meant] === undefined && !anyConfigField.includes(name))
      unread.misnamed.push(`\`config.${name}\` is not read; call it \`${meant}\``);
    else if (anyConfigField.includes(name) && given.spec === undefined)
      unread.warnings.push(`No rule of the default profile reads \`config.${name}\`; name one in \`spec\`.`);
  }
  return unread;
}

function settingWithValue(value: unknown): string | undefined {
  if (routingCodec.is(value)) return "routing";
  return typeof value === "string" && Object.hasOwn(profiles, value) ? "spec" : undefined;
}

/** Looks at each node's further fields. Each name is reported once, at the first node that has it. */
export function unreadNodeFields(tree: TreeView): Unread {
  const misnamed = new Map<string, string>();
  const warnings = new Map<string, string>();
  const inTree = new Set<unknown>(tree.nodes.map(({ node }) => node));
  const meanings = new Map<string, string | undefined>();
  for (const view of tree.nodes) {
    const fields = dataFields(view.node);
    for (const [name, value] of fields) {
      if (NODE_FIELDS.includes(name) || isBlank(value) || misnamed.has(name)) continue;
      if (!meanings.has(name)) meanings.set(name, nearestName(name, [...NODE_FIELDS, ...SETTINGS]));
      const nearest = meanings.get(name);
      const meant = nearest && isBlank(fields.get(nearest)) ? nearest : undefined;
      const complaint = complaintAbout({ name, value, meant }, view, tree, inTree);
      if (complaint) misnamed.set(name, `\`${name}\` of ${nameOf(view)} ${complaint}`);
      else if (meant && !warnings.has(name))
        warnings.set(name, `\`${name}\` of ${nameOf(view)} was ignored. Did you mean \`${meant}\`?`);
    }
  }
  return { misnamed: [...misnamed.values()], warnings: [...warnings.values()] };
}

function complaintAbout(
  { name, value, meant }: { name: string; value: unknown; meant: string | undefined },
  view: NodeView,
  tree: TreeView,
  inTree: ReadonlySet<unknown>,
): string | undefined {
  const items = Array.isArray(value) ? value : [value];
  if (items.some((item) => !inTree.has(item) && looksLikeNode(item)))
    return "holds nodes that are not read; a node's subtrees all go in `children`";
  if (/^(is)?leaf$/.test(plainName(name)) && value === false && !view.children)
    return "says that it is no leaf, but it has no `children`";
  const setting = view.parent ? undefined : settingWithValue(value);
  if (setting)
    return `is not read there; write { "root": …, "${SETTINGS.includes(name) ? name : setting}": … }`;
  // Where other nodes have `children`, a leaf's `pointers` lead to records.
  const isList =
    Array.isArray(value) && (meant === "values" || (meant === "children" && tree.nodes.length === 1));
  return meant && (isList || plainName(name) === meant) ? `is not read; call it \`${meant}\`` : undefined;
}

function looksLikeNode(value: unknown): boolean {
  return [...dataFields(value)].some(([name, field]) => plainName(name) === "keys" && Array.isArray(field));
}

const isBlank = (value: unknown): boolean => value == null || (Array.isArray(value) && value.length === 0);

/** A node may be any object, even one that throws when it is read. */
function dataFields(value: unknown): Map<string, unknown> {
  try {
    return new Map(
      typeof value === "object" && value !== null && !ArrayBuffer.isView(value) ? Object.entries(value) : [],
    );
  } catch {
    return new Map();
  }
}
