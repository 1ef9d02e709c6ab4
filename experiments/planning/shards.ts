// Deals a study's runs to shards. It depends on the plan alone, so every machine deals alike.

import type { Run } from "./plan.js";

/** Part `index` of a study whose runs are split into `count` parts. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/**
 * The shard of each run, from 1. Each round takes the costliest runs that are left, one for each shard, and gives the
 * costliest to the shard with the least so far. So the counts are even too, which helps where a cost is misjudged.
 */
function deal(runs: readonly Run[], count: number): Map<Run, number> {
  // The runs of one solver follow each other, so that a slow one is spread over all shards.
  const queue = runs.toSorted((a, b) => b.cost - a.cost || a.solver - b.solver);
  const shards = Array.from({ length: Math.min(count, runs.length) }, (_, at) => ({ index: at + 1, load: 0 }));
  const dealt = new Map<Run, number>();
  for (const [at, run] of queue.entries()) {
    if (at > 0 && at % count === 0) shards.reverse().sort((a, b) => a.load - b.load);
    const shard = shards[at % count];
    shard.load += run.cost;
    dealt.set(run, shard.index);
  }
  return dealt;
}

/** Which of `count` shards of all the runs hold some of them, in ascending order. */
export function shardsHolding(all: readonly Run[], some: readonly Run[], count: number): number[] {
  const dealt = deal(all, count);
  return [...new Set(some.flatMap((run) => dealt.get(run) ?? []))].sort((a, b) => a - b);
}

/** The runs that fall to a shard; without one, all. */
export function runsOfShard(runs: readonly Run[], shard?: Shard): readonly Run[] {
  const dealt = shard && deal(runs, shard.count);
  return dealt ? runs.filter((run) => dealt.get(run) === shard.index) : runs;
}
