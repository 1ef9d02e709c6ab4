import { expect, test } from "vitest";
import { workQueues } from "../../experiments/running/scheduler.js";

test("workers take the largest problems first, keep to them, and share the last", () => {
  const runs = ["0a", "1a", "1b", "1c", "1d", "1e", "2a", "2b"].map((id) => ({
    id,
    source: Number(id[0]),
    instance: 1,
  }));
  const newQueue = workQueues({ sources: [{ n: 1 }, { n: 9 }, { n: 5 }] }, runs);
  const workers = [newQueue(), newQueue()];
  const turns = Array.from({ length: 5 }, () => workers.map((worker) => worker.next().value?.id ?? "none").join());
  expect(turns).toEqual(["1a,2a", "1b,2b", "1c,0a", "1d,1e", "none,none"]);
});
