/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** A seed that no other shard of any campaign with a 32-bit seed has. */
export function seedOf({ index }: Shard, seed: number): number {
  return seed + (index - 1) * 2 ** 32;
}

/** The configs are dealt out in turn. With more shards than configs, some shards share one. */
export function shareOfConfigs<T>({ index, count }: Shard, configs: readonly T[]): T[] {
  const hands = Math.min(count, configs.length);
  return configs.filter((_, i) => i % hands === (index - 1) % hands);
}

export function shareOfRuns({ index, count }: Shard, runs: number): number {
  return Math.max(1, Math.ceil((runs - index + 1) / count));
}
