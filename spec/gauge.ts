import { sizeBytes } from "./keys.ts";
import type { Gauge, Rule, State } from "./rule.ts";
import type { NodeView } from "./tree-view.ts";

export function keyCountGauge(view: NodeView, limits: Pick<Gauge, "least" | "most">): Gauge {
  return { unit: "keys", parts: view.keys.map(() => 1), ...limits };
}

/** The first rule's gauge, with the limits that later ones add in the same unit. Without any, plain bytes. */
export function gaugeOf(rules: readonly Rule[], view: NodeView, state: State): Gauge {
  const gauges = rules.flatMap((rule) => {
    try {
      return rule.gauge?.(view, state) ?? [];
    } catch {
      // A gauge may rely on a sound tree, and it is the unsound ones that most need drawing.
      return [];
    }
  });
  const first = gauges[0];
  if (!first) {
    const parts = view.keys.map((key, i) => sizeBytes(key) + sizeBytes(view.values?.[i] ?? ""));
    return { unit: "bytes", parts };
  }
  const limit = (side: "least" | "most"): number | undefined =>
    gauges.find((gauge) => gauge.unit === first.unit && gauge[side] !== undefined)?.[side];
  return { ...first, least: limit("least"), most: limit("most") };
}
