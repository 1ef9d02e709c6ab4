// Does the runs that a journal lacks, on this machine: all solves in parallel, then the timings one at a time.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { timingKey } from "../folder/compile.js";
import { JOURNAL, type Journal } from "../folder/journal.js";
import { isPassingFault } from "../folder/passing-fault.js";
import { journalledSolution } from "../folder/solutions.js";
import type { Run } from "../planning/plan.js";
import type { PlannedStudy } from "../planning/plan-study.js";
import type { StudyOptions, StudyProgress } from "./options.js";
import { type PoolOptions, runAll } from "./pool.js";

/** The runs that are not done, and those that are not yet timed. */
export function missingRuns({ study, runs }: PlannedStudy, journal: Journal): { unsolved: Run[]; untimed: Run[] } {
  return {
    unsolved: runs.filter(({ key }) => !journal.has(key, study.timeLimit)),
    untimed: study.timing ? runs.filter((run) => !journal.has(timingKey(run, study), study.timeLimit)) : [],
  };
}

/** Adds each missing run to the journal as it ends, so that an interruption loses only the runs under way. */
export async function fillJournal(
  planned: PlannedStudy,
  journal: Journal,
  { workers = availableParallelism(), signal, onProgress }: StudyOptions,
): Promise<void> {
  const { study, folder } = planned;
  const { unsolved, untimed } = missingRuns(planned, journal);
  const pool: PoolOptions = { study, folder, spoolFolder: join(folder, JOURNAL), workers, signal };
  const counter = (pass: StudyProgress["pass"], total: number): (() => void) => {
    let done = 0;
    if (total > 0) onProgress?.({ pass, done, total });
    return () => onProgress?.({ pass, done: ++done, total });
  };
  const cutAt = (status: unknown): number | undefined => (status === "time-limit" ? study.timeLimit : undefined);

  const solved = counter("solving", unsolved.length);
  const solutionPathOf = study.solutions ? ({ key }: Run) => journalledSolution(folder, key) : undefined;
  await runAll({ ...pool, solutionPathOf }, "run", unsolved, ({ key }, record) => {
    journal.add({ key, cutAt: cutAt(record.cells.status), ...record });
    solved();
  });

  const worthTiming = untimed.filter((run) => {
    const { cells, timing } = journal.get(run.key, study.timeLimit ?? Infinity) ?? {};
    // Only a run with a result has these, and a program may give no count.
    if ((cells?.iterations ?? cells?.setup_iterations) !== undefined) return true;
    if (cells && isPassingFault(cells)) return false;
    journal.add({
      key: timingKey(run, study),
      cutAt: cutAt(cells?.status),
      cells: {},
      trace: [],
      claims: "",
      timing: timing ?? {},
    });
    return false;
  });
  const timed = counter("timing", worthTiming.length);
  await runAll({ ...pool, workers: 1 }, "time", worthTiming, (run, record) => {
    journal.add({ key: timingKey(run, study), cutAt: cutAt(record.cells.status), ...record });
    timed();
  });
}
