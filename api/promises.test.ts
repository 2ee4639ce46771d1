import { expect, test } from "vitest";
import { program } from "../cli/program/program.ts";
import * as library from "./index.ts";

// What a release offers, every later release offers too. These lists may grow, and never lose a line.

test("the exports", () => {
  expect(Object.keys(library).sort()).toMatchInlineSnapshot(`
    [
      "AtomicBottomUpTree",
      "AtomicCacheObliviousTree",
      "AtomicCombinedTree",
      "AtomicFixedTopologyTree",
      "AtomicHybridTree",
      "AtomicOptimalTree",
      "AtomicStaticTree",
      "BlockMeter",
      "BoundedEntryTree",
      "DynamicAtomicTree",
      "FixedSlotBTree",
      "LengthBlindTree",
      "MinThirdPivotTree",
      "PracticalMap",
      "PracticalSet",
      "SortedArray",
      "UsageError",
      "assertVerified",
      "atomicSplitRule",
      "atomicVariant",
      "checkSnapshot",
      "compareKeys",
      "costOf",
      "execSubject",
      "explore",
      "mergeReports",
      "profiles",
      "promoteShortest",
      "promotionPolicies",
      "replay",
      "rules",
      "sizeBytes",
      "subjects",
      "verify",
      "violationAt",
      "without",
    ]
  `);
});

test("the subjects and profiles", () => {
  expect([
    Object.keys(library.subjects).sort().join(" "),
    Object.keys(library.profiles).sort().join(" "),
  ]).toMatchInlineSnapshot(`
    [
      "atomic-bottom-up atomic-cache-oblivious atomic-combined atomic-dynamic atomic-fixed-topology atomic-hybrid atomic-optimal atomic-static bounded-entry bounded-entry-relaxed fixed-slot length-blind min-third-pivot paged practical",
      "atomic-bottom-up atomic-cache-oblivious atomic-combined atomic-cost atomic-dynamic atomic-fixed-topology atomic-hybrid atomic-optimal atomic-split atomic-static b-tree bounded-entry bounded-entry-relaxed length-blind min-third-pivot ordered-map paged practical search-tree",
    ]
  `);
});

test("the commands and their flags", () => {
  const usage = (command) =>
    [
      command.name(),
      command.usage().replace("[options]", "").trim(),
      ...command.options.map(({ long }) => long),
    ]
      .filter(Boolean)
      .join(" ");
  expect(program().commands.map(usage)).toMatchInlineSnapshot(`
    [
      "verify [subject] --seed --time --runs --config --keep-going --shard --keys --column --encoding --workers --exec --reference --reference-exec --step-timeout --out --verbose --json --html --svg --dot",
      "explore [subject] --config --max-keys --max-steps --max-cursors --key-sizes --value-sizes --entry-sizes --reach --faults --time --max-states --workers --exec --reference --reference-exec --step-timeout --out --verbose --json --html --svg --dot",
      "replay <report> [subject] --encoding --exec --reference --reference-exec --step-timeout --out --verbose --json --html --svg --dot",
      "shrink <report> [subject] --time --seed --encoding --workers --exec --reference --reference-exec --step-timeout --out --verbose --json --html --svg --dot",
      "merge <reports...> --encoding --out --verbose --json",
      "list --rules --json",
      "claims [id...] --paper --verdict --rerun --json",
      "prove [id...] --export --query-time --json",
      "reproduce [name...] --list --out --json",
      "init [language] --out",
      "check <snapshot> --spec --routing --config --svg --dot --encoding --json",
      "cost [keys] --block-size --pointer-size --order --trees --column --encoding --plot --csv --json",
      "vectors --out --json",
    ]
  `);
});
