// What may make one method look better than another when it is not.
import { isSolved, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { minimum } from "./summaries.js";

/** First gaps within this factor set about the same goal. */
export const GAP_FACTOR = 2;
/** The seconds that starting a program, with its interpreter, is taken to cost at most. */
export const LONGEST_START = 1;

/** A program has no strategy and records no first gap: its goal comes from the problem's own start. */
const isProgram = ({ strategy }: RunRow): boolean => strategy === undefined;

/** Whether, under `reduction`, two runs on one problem had different goals for the gap. */
function isApart(a: RunRow, b: RunRow): boolean {
  if (!a.reduction || !b.reduction) return false;
  if (isProgram(a) || isProgram(b))
    return [a, b].some(({ start, initial_gap }) => initial_gap !== undefined && start !== "feasible");
  return Math.abs(Math.log(Number(a.initial_gap) / Number(b.initial_gap))) > Math.log(GAP_FACTOR);
}

/** Whether two methods had different goals on a problem, since they began at different gaps. */
export function startApart(ofA: readonly RunRow[], ofB: readonly RunRow[]): boolean {
  const others = new Map(ofB.map((run) => [run.problem, run]));
  return ofA.some((run) => {
    const other = others.get(run.problem);
    return other !== undefined && isApart(run, other);
  });
}

/**
 * A method's runs at their best against a rival: without the start-up of its process. That is known if it gives its own
 * time, and else is at most its shortest run. Two programs that give no time are left on equal terms.
 */
export function withoutStartUp(own: readonly RunRow[], rival: readonly RunRow[]): RunRow[] {
  const startUp = rival.some((run) => isSolved(run) && run.clock !== "process")
    ? minimum([LONGEST_START, ...numbersIn(own.filter(isSolved), "seconds")])
    : 0;
  return own.map((run) =>
    run.clock === "process" ? { ...run, seconds: run.ownSeconds ?? Number(run.seconds) - startUp } : run,
  );
}
