// Outside programs are compared on a clock that they all have.
import type { RunRow } from "./run-row.js";

/** Puts every program on its process's clock, unless each gives its own time wherever it found an answer. */
export function onCommonClock(runs: readonly RunRow[], hasAnswer: (run: RunRow) => boolean): readonly RunRow[] {
  if (!runs.some((run) => run.clock === "process" && hasAnswer(run))) return runs;
  return runs.map((run) =>
    run.clock === "own" && run.processSeconds !== undefined
      ? { ...run, clock: "process", seconds: run.processSeconds, ownSeconds: run.seconds }
      : run,
  );
}
