// Task ids as Slurm's --array takes them.
import { groupBy } from "../study/group-by.js";

/** Slurm refuses an --array of over 4,096 characters. This many ranges of seven-digit ids stay below that. */
const MOST_RANGES = 250;

function rangesOf(ids: readonly number[]): number[][] {
  const ranges: number[][] = [];
  for (const id of ids.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.at(-1) === id - 1) last.push(id);
    else ranges.push([id]);
  }
  return ranges;
}

/** Such as 1-500,502. */
export function rangeText(ids: readonly number[]): string {
  return rangesOf(ids)
    .map((range) => (range.length > 1 ? `${range[0]}-${range.at(-1)}` : range[0]))
    .join();
}

/** The shards as arrays that a cluster accepts. A task's shard is its id, from 1 to `capacity`, plus the offset. */
export function arraysOf(shards: readonly number[], capacity: number): { offset: number; ids: number[] }[] {
  return [...groupBy(shards, (shard) => shard - 1 - ((shard - 1) % capacity))].flatMap(([offset, part]) => {
    const ranges = rangesOf(part.map((shard) => shard - offset));
    return Array.from({ length: Math.ceil(ranges.length / MOST_RANGES) }, (_, at) => ({
      offset,
      ids: ranges.slice(at * MOST_RANGES, (at + 1) * MOST_RANGES).flat(),
    }));
  });
}
