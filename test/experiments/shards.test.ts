import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOfShard } from "../../experiments/planning/shards.js";

test("shards share out all runs, evenly in count and within one run's cost", () => {
  const runs = fc.array(fc.record({ cost: fc.constantFrom(0, 1, 8, 64, 512), solver: fc.nat(4) }), {
    size: "large",
    maxLength: 120,
  });
  fc.assert(
    fc.property(runs, fc.integer({ min: 1, max: 50 }), (all, count) => {
      const shards = Array.from({ length: count }, (_, at) => runsOfShard(all, { index: at + 1, count }));
      const spread = (values) => Math.max(...values) - Math.min(...values);
      expect([new Set(shards.flat()).size, shards.flat().length]).toEqual([all.length, all.length]);
      expect(spread(shards.map(({ length }) => length))).toBeLessThanOrEqual(1);
      const loads = shards.map((shard) => shard.reduce((total, { cost }) => total + cost, 0));
      expect(spread(loads)).toBeLessThanOrEqual(Math.max(0, ...all.map(({ cost }) => cost)));
    }),
  );
});

test("each shard gets its share of each solver", () => {
  const all = Array.from({ length: 40 }, (_, at) => ({ cost: 1, solver: at % 4 }));
  for (const index of [1, 2])
    expect(runsOfShard(all, { index, count: 2 }).filter(({ solver }) => solver === 0)).toHaveLength(5);
});
