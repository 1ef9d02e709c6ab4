// The order in which workers take runs. Large problems go first, so that no core idles at the end.

import type { Task } from "../planning/plan.js";
import { groupBy } from "../study/group-by.js";
import type { Study } from "../study/study.js";

/**
 * Each call of the result gives one worker its runs. A worker keeps to one problem, which it then generates or reads
 * only once; when no problem is left it helps with another worker's.
 */
export function workQueues<T extends Task>({ sources }: Study, runs: readonly T[]): () => Iterable<T> {
  const largestFirst = runs.toSorted((a, b) => sources[b.source].n - sources[a.source].n);
  const untouched = groupBy(largestFirst, ({ source, instance }) => `${source} ${instance}`).values();
  const begun = new Set<Iterable<T>>();
  return function* () {
    for (const own of untouched) {
      const shared = own.values();
      begun.add(shared);
      yield* shared;
      begun.delete(shared);
    }
    for (const shared of begun) yield* shared;
  };
}
